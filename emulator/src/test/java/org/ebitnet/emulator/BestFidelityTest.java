package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.ebitnet.model.BestFidelity;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No ebit beats the best fidelity, and where nothing waits but for news, ebits have it. */
class BestFidelityTest {
  /** Each link makes an ebit as soon as it can. */
  private static final String CHAIN =
      """
      step: 1ms
      steps: 100
      warmup: 0
      policy: greedy
      network:
        generate: {kind: chain, nodes: 3}
        rate: 2kHz
        qubits: 2
        lifetime: inf
        fidelity: 0.97
        swapNoise: 0.01
        coherence: 200ms
      demands: [{pair: farthest, rate: saturated}]
      """;

  private static final int SCENARIOS = 120;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noEbitIsBelowItsMinFidelityOrAboveTheBest(boolean late) {
    int servedPairs = 0;
    for (long seed = 0; seed < SCENARIOS; seed++) {
      RandomHardware random = new RandomHardware(seed);
      Scenario scenario = random.elaborate(late).withSteps(200, 0);
      BestFidelity best = new BestFidelity(NetworkModel.of(scenario));
      RunResult result = new InlineEngine().run(scenario, Fixtures.countingPolicy(random));
      for (int pair = 0; pair < result.pairs().size(); pair++) {
        RunResult.Pair figures = result.pairs().get(pair);
        if (figures.served() > 0) {
          servedPairs++;
          assertThat(figures.lowestFidelity())
              .as("seed %d", seed)
              .isGreaterThan(scenario.demands().get(pair).minFidelity() - 1e-9);
          assertThat(highest(figures)).as("seed %d", seed).isLessThan(best.ofPair(pair) + 1e-9);
        }
      }
    }
    assertThat(servedPairs).isGreaterThan(SCENARIOS / 2);
  }

  @ParameterizedTest
  @CsvSource({
    "2, 0, 0", "5, 0, 0", "4, 0, 1", "2, 3, 0", "3, 3, 0", "4, 2, 0", "6, 1, 0", "3, 2, 1"
  })
  void aChainThatWaitsOnlyForNewsDeliversAtTheBest(int nodes, int heralding, int purify) {
    Scenario scenario =
        Fixtures.parse(
            CHAIN,
            "network.generate.nodes=" + nodes,
            "staleness.heralding=" + heralding,
            "network.purify=" + purify);
    NetworkModel model = NetworkModel.of(scenario);
    double best = new BestFidelity(model).ofPair(0);

    assertThat(highest(Fixtures.run(scenario).pairs().get(0))).isBetween(best - 1e-3, best + 1e-9);
    assertThat(new BestFidelity(model).withShortcuts(0, model.routes(0).get(0)))
        .isCloseTo(best, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void aLinkThatLeadsPastANodeOfTheRouteCounts(int heralding) {
    Scenario scenario =
        Fixtures.parse(
            CHAIN,
            "network.generate=null",
            "network.links=[[A, B], {between: [B, C], rate: 100Hz}, [C, D], [A, C]]",
            "network.pick=youngest",
            "demands=[{pair: [A, D], rate: saturated, routes: [[A, B, C, D]]}]",
            "staleness.heralding=" + heralding);
    List<Integer> route = scenario.demands().get(0).routes().get(0);
    BestFidelity best = new BestFidelity(NetworkModel.of(scenario));

    assertThat(highest(Fixtures.run(scenario).pairs().get(0)))
        .isGreaterThan(best.ofRoute(0, route))
        .isBetween(best.withShortcuts(0, route) - 1e-3, best.withShortcuts(0, route) + 1e-9);
  }

  /** B swaps for A–C and C for B–D, in one step. No transition makes A–D of those links. */
  @Test
  void swapsThatDoNotKnowOfEachOtherMeetAFidelityThatNoRouteGives() {
    Scenario scenario =
        Fixtures.parse(
            CHAIN,
            "network.generate=null",
            "network.links=[[A, B], [B, C], [C, D], {between: [A, X], fidelity: 0.7}, [X, D]]",
            "demands=[{pair: [A, D], rate: saturated, minFidelity: 0.8, routes: [[A, X, D]]},"
                + " {pair: [A, C], rate: 0Hz, routes: [[A, B, C]]},"
                + " {pair: [B, D], rate: 0Hz, routes: [[B, C, D]]}]",
            "network.qubits=1",
            "network.rate=1kHz",
            "staleness.heralding=1");

    RunResult.Pair pair = Fixtures.run(scenario).pairs().get(0);

    assertThat(pair.served()).isPositive();
    assertThat(pair.meanFidelity())
        .isBetween(0.8, new BestFidelity(NetworkModel.of(scenario)).ofPair(0) + 1e-9);
  }

  /** The ends take different ebits for the first demand. The slow route's is purified twice. */
  @Test
  void aSpareEbitThatIsPurifiedAgainStaysUnderTheBest() {
    Scenario scenario =
        Fixtures.parse(
            """
            step: 1ms
            steps: 300
            warmup: 0
            policy: greedy
            network:
              rate: 1kHz
              arrivals: bernoulli
              lifetime: inf
              fidelity: 0.98
              links:
                - {between: [A, B], outages: [{until: 2}, {from: 4, until: 100}, {from: 101}]}
                - {between: [B, C], outages: [{until: 2}, {from: 4, until: 100}, {from: 101}]}
                - {between: [A, D], outages: [{from: 2}]}
                - {between: [D, C], outages: [{from: 2}], heralding: 20}
            demands:
              - pair: [A, C]
                rate: 5Hz
                arrivals: [[0, 1], [200, 1]]
                purify: 1
                routes: [[A, B, C], [A, D, C]]
            staleness: {heralding: 1}
            """);
    BestFidelity best = new BestFidelity(NetworkModel.of(scenario));

    assertThat(highest(Fixtures.run(scenario).pairs().get(0)))
        .isGreaterThan(best.ofRoute(0, scenario.demands().get(0).routes().get(0)))
        .isLessThan(best.ofPair(0));
  }

  /** A lower limit on the fidelity of the pair's best ebit, within a thousandth of it. */
  private static double highest(RunResult.Pair pair) {
    return Math.max(
        pair.meanFidelity(),
        pair.fidelityHistogram().get(pair.fidelityHistogram().size() - 1).from());
  }
}
