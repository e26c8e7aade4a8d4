package org.ebitnet.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Profile;
import org.ebitnet.model.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Profiles and failures as users write them, and routes that are chosen for their quality. */
class LinkChangesTest {
  private static final Profile PASS =
      new Profile(
          List.of(
              new Profile.Point(0, 0), new Profile.Point(1500, 0.5), new Profile.Point(2000, 1)),
          0);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time_s,factor\n0,0\n1.5,0.5\n2,1\n",
        "\uFEFF# a pass\r\nElevation (deg);Time [ms];Transmission (%)\r\n5;0;0\r\n30;1500;50\r\n80;2000;100\r\n",
        "A pass over Graz\nt (s);factor\n0;0\n1,5;0,5\n2;1\n",
        "0s 0\n1500ms 50%\n2s 1\n",
        "step\tfactor\n0\t0\n1500\t0.5\n\n2000\t1\n",
        "\"Time (EpSec)\",\"Elevation (deg)\",factor_pct\n0,5,0\n1.5,30,50\n2,80,100\n",
        "0,0\n1500,0.5\n2000,1\n"
      })
  void aTableMayBeWrittenInManyWays(String table) throws IOException {
    assertThat(fromFile(table).network().links().get(0).profile()).hasValue(PASS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time,factor\\n0,0\\n2,1 | unit",
        "when,how much\\n0,0\\n2,1 | name the columns in a header",
        "time_s,loss_dB\\n0,30 | which column holds the factors",
        "time_s;factor\\n0;0\\n0,5;1\\n1.500;0 | 1.500",
        "time_s,factor\\n0,0\\n2,1\\n1,0 | pass.csv:4: the profile's times are out of order",
        "time_s,factor\\n1,1 | first time must be 0",
        "time_s,factor\\n0,-1 | is not a factor",
        "time_s,factor\\n0, | is not a factor",
        "time_s,factor\\n0,30 | has qubits: 2",
        "time_s,factor | found no profile"
      })
  void aDoubtfulOrImpossibleTableIsRefused(String table, String words) {
    assertThatThrownBy(() -> fromFile(table.replace("\\n", "\n")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void aProfileRepeatsAndHasAMeanOverAnySteps() {
    Profile passes = new Profile(PASS.points(), 3000);

    assertThat(IntStream.of(1499, 1500, 2999, 3000, 4500).mapToDouble(passes::factorIn))
        .containsExactly(0.0, 0.5, 1.0, 0.0, 0.5);
    assertThat(IntStream.of(0, 2000, 3000).map(passes::nextPointAfter))
        .containsExactly(1500, 3000, 4500);
    assertThat(passes.meanFactor(1750, 7750)).isEqualTo(1250.0 / 3000);
  }

  /** By A the ebits are the best, by B the most, and by C they give the most key. */
  @ParameterizedTest
  @CsvSource({"fidelity, 0.09, 0.1, 0.2", "key, 0.049, 0.05, 0.1"})
  void aRouteWithTheSameKindOfErrorAsTheRestWins(String by, double z, double x, double shared) {
    Scenario scenario =
        parse(
            """
        network:
          links: [{between: [A, Z], errors: {z: %s}}, [Z, M], {between: [A, X], errors: {x: %s}}, [X, M], {between: [M, D], errors: {x: %s}}]
        demands: [{pair: [A, D], rate: 1Hz}]
        routing: {routes: 1, by: %s}
        """
                .formatted(z, x, shared, by));

    assertThat(scenario.network().name(scenario.demands().get(0).routes().get(0).get(1)))
        .isEqualTo("X");
  }

  @ParameterizedTest
  @CsvSource({"fidelity, A", "rate, B", "key, C"})
  void routesCanBeChosenForQuality(String by, String via) {
    Scenario scenario =
        parse(
            """
        network:
          links:
            - {between: [S, A], rate: 10Hz}
            - {between: [A, T], rate: 10Hz}
            - {between: [S, B], rate: 9kHz, fidelity: 0.9}
            - {between: [B, T], rate: 9kHz, fidelity: 0.9}
            - {between: [S, C], rate: 1kHz, fidelity: 0.98}
            - {between: [C, T], rate: 1kHz, fidelity: 0.98}
            - {between: [S, D], rate: 2kHz}
            - {between: [D, T], rate: 2kHz}
          nodes: [{name: D, swapNoise: 0.2}]
        demands: [{pair: [S, T], rate: 1Hz}]
        routing: {routes: 1, by: %s}
        """
                .formatted(by));

    assertThat(scenario.network().name(scenario.demands().get(0).routes().get(0).get(1)))
        .isEqualTo(via);
  }

  private Scenario fromFile(String table) throws IOException {
    Files.writeString(folder.resolve("pass.csv"), table);
    return parse(
        "{step: 1ms, network: {rate: 100Hz, qubits: 2, links: [{between: [A, B], profile: {file: pass.csv}}]}, demands: [{pair: [A, B], rate: 1Hz}]}");
  }

  private Scenario parse(String yaml) {
    return ScenarioDocument.parse(yaml, "test", folder, List.of()).resolve();
  }
}
