package org.ebitnet.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ebitnet.model.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuantitiesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5MHz",
        "1.5 MHz",
        "1,5MHz",
        "1.5e6Hz",
        "1500 khz",
        "1.5\u00A0MHZ",
        "1,500,000Hz",
        "1 500 kHz",
        "1.500,0kHz",
        "1_500_000Hz"
      })
  void aRateHasManySpellings(String text) {
    assertThat(Quantities.parseRate(text)).isEqualTo(1.5e6);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"1,500kHz", "5mHz", "5", "MHz", "NaNHz", "1e999Hz", "-1Hz", "1.2.3Hz", "inf"})
  void anAmbiguousOrImpossibleRateIsRefused(String text) {
    assertThatThrownBy(() -> Quantities.parseRate(text)).isInstanceOf(BadInputException.class);
  }

  @Test
  void aUnitAddsNoRoundingError() {
    assertThat(Stream.of("10us", "10 µs", "10μs", "0.01ms", "10000ns").map(Quantities::parseTime))
        .containsOnly(1e-5);
    assertThat(Quantities.formatTime(1e-5)).isEqualTo("10us");
    assertThat(Quantities.formatRate(62_500)).isEqualTo("62.5kHz");
    assertThat(Quantities.formatLength(999)).isEqualTo("999m");
  }

  @Property(tries = 1000, seed = "1")
  void everyDoubleReadsBackExactly(@ForAll Random random) {
    double value = Double.longBitsToDouble(random.nextLong(0x7FF0000000000000L));
    assertThat(Quantities.parseTime(Quantities.formatTime(value))).isEqualTo(value);
    assertThat(Quantities.parseRate(Quantities.formatRate(value))).isEqualTo(value);
    assertThat(Quantities.parseLength(Quantities.formatLength(value))).isEqualTo(value);
  }
}
