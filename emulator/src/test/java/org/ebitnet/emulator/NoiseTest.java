package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.Function;
import org.ebitnet.model.BestFidelity;
import org.ebitnet.model.NetworkModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Noise that is not white, in cases that Werner states of the same fidelity would get wrong. */
class NoiseTest {
  /**
   * Phase flips cancel in twos, so the chain gives (1 + 0.7³) / 2 = 0.6715, and white noise 0.634.
   */
  private static final String CHAIN =
      """
      step: 1ms
      steps: 600
      warmup: 0
      policy: greedy
      network:
        links: [[A, B], [B, C], [C, D]]
        rate: 500Hz
        qubits: 1
        lifetime: inf
        errors: {z: 0.15}
      demands: [{pair: [A, D], rate: saturated}]
      """;

  @ParameterizedTest
  @CsvSource({
    "swap-asap, 0",
    "swap-asap, 1",
    "nested, 1",
    "longest-queue, 1",
    "buffer-space, 0",
    "accord, 0",
    "accord, 1"
  })
  void aPolicyServesAFidelityThatOnlyTheTrueStateReaches(String policy, int heralding) {
    RunResult result =
        run(
            "policy=" + policy,
            "staleness.heralding=" + heralding,
            "network.dephasing=300ms",
            "demands.0.minFidelity=0.655");

    assertThat(result.pairs().get(0).served()).isGreaterThan(20);
    assertThat(result.lowestFidelity()).isBetween(0.655, 0.6715 + 1e-12);
  }

  /**
   * The slow link's bit flips leave little of the Z correlation, which dephasing spares. So the
   * other link's ebit gives 0.4 + 0.4·exp(−age / 100), and is useless from age 14. Werner states of
   * the same fidelities would still pass at that age.
   */
  @ParameterizedTest
  @ValueSource(strings = {"swap-asap", "longest-queue"})
  void aBaselineKeepsAnEbitForJustAsLongAsThePathCanUseIt(String policy) {
    RunResult result =
        run(
            "policy=" + policy,
            "policyOptions.giveUp=1",
            "steps=3000",
            "network.errors=null",
            "network.links=[[A, B], {between: [B, D], rate: 60Hz, errors: {x: 0.2}}]",
            "network.nodes=[{name: B, dephasing: 100ms}]",
            "demands.0.minFidelity=0.75");

    assertThat(result.lowestFidelity()).isCloseTo(0.4 + 0.4 * Math.exp(-0.13), within(1e-12));
    assertThat(result.qubits().discardedBy().policy()).isPositive();
    assertThat(result.qubits().discardedBy().lowFidelity()).isZero();
  }

  /** One round leaves z = 0.01 / 0.82 under DEJMPS, and a fidelity of 0.926 under BBPSSW. */
  @ParameterizedTest
  @CsvSource({"accord, 0, 0", "accord, 1, 0", "accord, 1, 1", "swap-asap, 0, 1", "swap-asap, 1, 1"})
  void aPolicyPlansWithTheProtocolInUse(String policy, int heralding, int pairRounds) {
    RunResult result =
        run(
            "policy=" + policy,
            "staleness.heralding=" + heralding,
            "network={links: [[A, B], [B, D]], rate: 1kHz, qubits: 4, lifetime: inf, dephasing: 2s, purification: dejmps}",
            "network.links.0={between: [A, B], errors: {z: 0.1}}",
            "demands.0.purify=" + pairRounds,
            "demands.0.minFidelity=0.97");

    assertThat(result.pairs().get(0).served()).isGreaterThan(40);
    assertThat(result.lowestFidelity()).isBetween(0.97, 0.81 / 0.82 + 1e-12);
  }

  /** A–X–C has the higher fidelity, but the phase flips of A–B–C cancel some of C–D's. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void theBestFidelityMayComeFromTheWorsePartOfARoute(int heralding) {
    String[] settings = {
      "staleness.heralding=" + heralding,
      "network.errors=null",
      "network.links=[{between: [A, B], errors: {z: 0.11}}, [B, C], {between: [A, X], errors: {x: 0.1}}, [X, C], {between: [C, D], errors: {z: 0.2}}]",
      "demands.0.routes=[[A, X, C, D], [A, B, C, D]]"
    };
    NetworkModel model = NetworkModel.of(Fixtures.parse(CHAIN, settings));
    BestFidelity best = new BestFidelity(model);

    assertThat(best.withShortcuts(0, model.routes(0).get(0))).isCloseTo(0.9 * 0.8, within(1e-12));
    assertThat(best.ofPair(0)).isCloseTo(0.89 * 0.8 + 0.11 * 0.2, within(1e-12));
  }

  @Test
  void aFidelityAboveTheTrueBestIsRefused() {
    assertThatThrownBy(() -> run("demands.0.minFidelity=0.672"))
        .hasMessageContaining("no route can give more than 0.6715");
  }

  @ParameterizedTest
  @CsvSource({"greedy, 0", "greedy, 1", "swap-asap, 1", "accord, 1"})
  void aPairWithNoMinFidelityTakesAnEbitThatIsWorseThanWhiteNoise(String policy, int heralding) {
    RunResult result =
        run(
            "policy=" + policy,
            "staleness.heralding=" + heralding,
            "network.errors=null",
            "network.links=[{between: [A, B], errors: {z: 0.7}}, {between: [B, C], errors: {x: 0.7}}, [C, D]]");

    assertThat(result.meanFidelity()).isCloseTo(0.3 * 0.3, within(1e-12));
  }

  @Test
  void theErrorRatesAreEachPairsOwnAndTheRunsMean() {
    RunResult result =
        run(
            "network.links=[{between: [A, B], errors: {x: 0.01, y: 0.02, z: 0.04}}, [C, D]]",
            "demands=[{pair: [A, B], rate: saturated}, {pair: [C, D], rate: 50Hz}]");
    double share = result.pairs().get(0).throughputHz() / result.throughputHz();

    assertThat(Figures.PAIR_ERROR_RATE_X.of(result).toArray())
        .containsExactly(new double[] {0.06, 0.15}, within(1e-12));
    assertThat(Figures.PAIR_ERROR_RATE_Z.of(result).toArray())
        .containsExactly(new double[] {0.03, 0}, within(1e-12));
    assertThat(Figures.ERROR_RATE_X.of(result, 0))
        .isCloseTo(0.06 * share + 0.15 * (1 - share), within(1e-12));
    assertThat(Figures.ERROR_RATE_Z.of(result, 0)).isCloseTo(0.03 * share, within(1e-12));
  }

  @Test
  void equalErrorsAreWhiteNoiseAndTakeNoMoreBytes() {
    RunResult white = run("staleness.heralding=1", "network.errors=null", "network.fidelity=0.97");
    RunResult equal = run("staleness.heralding=1", "network.errors={x: 0.01, y: 0.01, z: 0.01}");

    assertThat(equal.messages()).isEqualTo(white.messages());
    assertThat(equal.secretKeyHz()).isPositive().isCloseTo(white.secretKeyHz(), within(1e-9));
  }

  private static RunResult run(String... settings) {
    return Fixtures.run(Fixtures.parse(CHAIN, settings));
  }

  @Test
  void errorsThatDefeatPurificationOrFloorsAreWarnedOf() {
    String text =
        """
        policy: swap-asap
        network: {purification: dejmps, links: [{between: [A, B], errors: {x: 0.2}}, [B, D], {between: [A, C], errors: %s}, [C, D]]}
        demands: [{pair: [A, D], rate: saturated, purify: 2}]
        """;
    Function<String, String> warnings =
        errors ->
            RunWarnings.of(
                    Fixtures.parse(text.formatted(errors)), Fixtures.POLICIES.named("swap-asap"))
                .toString();

    assertThat(warnings.apply("{z: 0.2}")).contains("unlike errors");
    assertThat(warnings.apply("{z: 0.7}")).contains("more often than not");
    assertThat(warnings.apply("{x: 0.1}")).doesNotContain("unlike errors", "more often than not");
  }
}
