package org.ebitnet.study.capacity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import org.ebitnet.emulator.InlineEngine;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.GreedyPolicy;
import org.ebitnet.scenarios.ScenarioDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fluid bound of a saturated repeater whose links make 1 MHz at w = 0.8. */
class PurificationBoundTest {
  @Test
  void aRoundTakesTwoEbitsAndMayFail() {
    assertThat(bound(repeater(1, 0, ""))).isCloseTo(1e6 * 0.82 / 2, withinPercentage(1e-4));
    // After the swap w is 0.64, and a round succeeds with probability (1 + 0.64²) / 2.
    assertThat(bound(repeater(0, 1, ""))).isCloseTo(1e6 * 0.7048 / 2, withinPercentage(1e-4));
  }

  /** Y errors pass DEJMPS's first round, as Z errors with the chance 2 × 0.85 × 0.15 = 0.255. */
  @ParameterizedTest
  @CsvSource({"2, 0", "1, 1", "0, 2"})
  void theBoundAllowsForTheProtocolAndTheErrors(int onLinks, int onPair) {
    Scenario scenario =
        document(onLinks, onPair, "purification: dejmps, errors: {y: 0.15},")
            .with("network.fidelity", "null")
            .with("demands.0.pair", "[A, B]")
            .resolve();

    assertThat(bound(scenario))
        .isCloseTo(1e6 / 4 * (0.745 * 0.745 + 0.255 * 0.255), withinPercentage(1e-4));
    assertThat(served(scenario)).isCloseTo(bound(scenario), withinPercentage(10));
  }

  /** Each run delivers 700 ebits or more, so 10% is over three standard deviations. */
  @ParameterizedTest
  @CsvSource({"1, 0", "2, 0", "0, 1", "0, 2", "1, 1"})
  void memoriesThatLoseNothingReachTheBound(int onLinks, int onPair) {
    Scenario scenario = repeater(onLinks, onPair, "");
    assertThat(served(scenario)).isCloseTo(bound(scenario), withinPercentage(10));
  }

  @ParameterizedTest
  @CsvSource({"'coherence: 20us,', 0", "'qubits: 3,', 0", "'qubits: 4,', 2"})
  void decayFewQubitsAndLateHeraldsStayUnderIt(String hardware, int heralding) {
    Scenario scenario =
        document(1, 1, hardware).with("staleness.heralding", "" + heralding).resolve();
    assertThat(bound(scenario)).isEqualTo(bound(repeater(1, 1, "")));
    assertThat(served(scenario)).isPositive().isLessThan(bound(scenario));
  }

  private static double bound(Scenario scenario) {
    return FluidBound.commonRateHz(scenario).orElseThrow();
  }

  private static double served(Scenario scenario) {
    return new InlineEngine().run(scenario, new GreedyPolicy()).throughputHz();
  }

  private static Scenario repeater(int onLinks, int onPair, String hardware) {
    return document(onLinks, onPair, hardware).resolve();
  }

  private static ScenarioDocument document(int onLinks, int onPair, String hardware) {
    String yaml =
        """
        steps: 8000
        policy: greedy
        network: {%s rate: 1MHz, lifetime: inf, fidelity: 0.85, purify: %d, links: [[A, B], [B, C]]}
        demands: [{pair: [A, C], rate: saturated, purify: %d}]
        """
            .formatted(hardware, onLinks, onPair);
    return ScenarioDocument.parse(yaml, "test", Path.of("."), List.of("greedy"));
  }
}
