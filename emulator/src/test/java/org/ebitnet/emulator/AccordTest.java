package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ebitnet.emulator.Fixtures.reference;
import static org.ebitnet.emulator.Fixtures.run;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccordTest {
  /** At 0.12 a step, two thirds of FI's capacity on this network. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{delay: 0}",
        "{delay: 10}",
        "{perHop: 1}",
        "{loss: 0.2}",
        "{period: 4, jitter: 3}"
      })
  void itCarriesALoadOnLongRoutesThatLiCannot(String staleness) {
    String[] settings = {
      "staleness=" + staleness, "demands.0.rate=120kHz", "demands.1.rate=120kHz"
    };
    assertThat(backlog("holed-grid", "accord", settings)).isLessThan(2);
    assertThat(backlog("holed-grid", "maxweight-li", settings)).isGreaterThan(2);
  }

  /** At 95% and 85% of the 0.65 a step that undelayed FI is expected to carry. */
  @ParameterizedTest
  @CsvSource({"0, 618kHz", "10, 553kHz"})
  void itComesCloseToFullInformationOnTheGrid(int delay, String rate) {
    assertThat(
            backlog(
                "grid",
                "accord",
                "staleness.delay=" + delay,
                "demands.0.rate=" + rate,
                "demands.1.rate=" + rate))
        .isLessThan(2);
  }

  /**
   * Three links lose ebits; the demand is 0.5 of their rate, or 0.2 where a fifth of swaps fail.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "step=100ns",
        "step=1ms network.lifetime=10ms",
        "network.lifetime=inf",
        "staleness.delay=400",
        "staleness.radius=0",
        "staleness.demandDelay=8",
        "network.swapSuccess=0.8 demands.0.rate=200kHz",
        "demands.0.batch=20"
      })
  void itServesALoneChainAtAnyScale(String settings) {
    List<String> all = new ArrayList<>(List.of("policy=accord", "steps=6000", "warmup=1000"));
    all.addAll(List.of(settings.split(" ", -1)));
    RunResult result = run(reference("chain4", all.toArray(String[]::new)));
    assertThat((double) result.demands().served()).isGreaterThan(0.95 * result.demands().arrived());
  }

  @Test
  void itTurnsToAnotherRouteWhileALinkIsDown() {
    RunResult result =
        run(
            Fixtures.parse(
                """
            steps: 2000
            policy: accord
            network:
              links: [{between: [A, B], outages: [{from: 300}]}, [B, C], [A, X], [X, Y], [Y, C]]
            demands: [{pair: [A, C], rate: 500kHz, routes: [[A, B, C], [A, X, Y, C]]}]
            """));
    assertThat(result.meanBacklogPerPair()).isLessThan(5);
  }

  @Test
  void itKeepsToARouteThatGoesRoundWeakLinks() {
    RunResult result =
        run(
            Fixtures.parse(
                """
            steps: 2000
            policy: accord
            network:
              links: [[A, B], [B, C], [C, D], {between: [A, C], rate: 1kHz}, {between: [B, D], rate: 0Hz}]
            demands: [{pair: [A, D], rate: 500kHz, routes: [[A, B, C, D]]}]
            """));
    assertThat(result.meanBacklogPerPair()).isLessThan(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 10})
  void itOrdersByMeasureWhereAShortfallBurns(int delay) {
    assertThat(
            backlog(
                "grid",
                "accord",
                "network.shortfall=burn",
                "staleness.delay=" + delay,
                "demands.0.rate=400kHz",
                "demands.1.rate=400kHz"))
        .isLessThan(2);
  }

  private static double backlog(String network, String policy, String... settings) {
    return run(reference(network, settings).withPolicy(policy).withSteps(2000, 200))
        .meanBacklogPerPair();
  }
}
