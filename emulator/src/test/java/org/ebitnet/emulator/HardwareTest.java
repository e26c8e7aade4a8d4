package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ebitnet.emulator.Fixtures.reference;
import static org.ebitnet.emulator.Fixtures.run;

import java.util.List;
import java.util.stream.IntStream;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Traffic;
import org.ebitnet.protocol.wire.Checkpoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HardwareTest {
  private static final String LINK =
      """
      step: 1us
      steps: 200000
      policy: maxweight-fi
      network: {rate: 1MHz, lifetime: 10us, links: [[A, B]]}
      demands: [{pair: [A, B], rate: 0Hz}]
      """;

  /**
   * The stock is Poisson with mean 10.5, and forgets in 10 steps, so the mean's error is about
   * 0.035.
   */
  @Test
  void anUnusedLinkHoldsAlphaOverOneMinusEta() {
    RunResult.Memory memory = run(Fixtures.parse(LINK)).switches().get(0);
    assertThat(memory.meanStored()).isCloseTo(1 / (1 - Math.exp(-0.1)), within(0.18));
    assertThat(memory.p99Qubits()).isEqualTo(19);
    assertThat(memory.peakQubits()).isGreaterThan(memory.p99Qubits());
  }

  @Test
  void aQueueTakesTheShorterLifetimeOfItsEnds() {
    RunResult result = run(Fixtures.parse(LINK, "network.nodes=[{name: B, lifetime: 2us}]"));
    assertThat(result.switches())
        .allSatisfy(
            memory ->
                assertThat(memory.meanStored()).isCloseTo(1 / (1 - Math.exp(-0.5)), within(0.04)));
  }

  /**
   * A step serves 0 or 1, so with the buffer's memory the error of 180,000 steps is about 0.0012.
   */
  @ParameterizedTest
  @CsvSource({"0.5, 0, 1", "0.5, 1, 1", "0.3, 2, 0.8", "0.7, 4, 0.5"})
  void aBufferedRepeaterServesItsClosedForm(double p, int buffer, double success) {
    RunResult result =
        run(
            reference(
                "repeater-saturated",
                "policy=greedy",
                "network.arrivals=bernoulli",
                "network.lifetime=inf",
                "network.rate=" + p + "MHz",
                "network.buffer=" + buffer,
                "network.swapSuccess=" + success));
    assertThat(result.throughputPerStep())
        .isCloseTo(success * p * (2 * buffer + p) / (2 * buffer + 1), within(0.006));
  }

  @Test
  void noSwitchKeepsMoreThanItsSlots() {
    Scenario scenario = reference("grid", "steps=60", "network.slots=5");
    Emulation emulation = new Emulation(scenario, Fixtures.POLICIES.named("greedy"));
    List<Long> kept =
        new ShuffledHost(1)
            .run(emulation, Checkpoint.getDefaultInstance(), 1, RunOptions.QUIET).stream()
                .flatMap(checkpoint -> checkpoint.getStatesMap().values().stream())
                .map(
                    state ->
                        state.getSwitch().getEbitsList().stream().mapToLong(Long::longValue).sum())
                .toList();
    assertThat(kept.stream().max(Long::compare)).contains(5L);
  }

  @Test
  void aFailedLinkMakesNothingUntilItReturns() {
    RunResult result =
        run(
            Fixtures.parse(
                LINK,
                "steps=100",
                "network.arrivals=bernoulli",
                "network.links=[{between: [A, B], outages: [{from: 10, until: 30}, {from: 95}]}]"));
    assertThat(result.ebits().generated()).isEqualTo(75);
  }

  @Test
  void replayedDemandsWaitInTurnForOneEbitAStep() {
    Scenario link =
        Fixtures.parse(
            LINK, "steps=200", "warmup=0", "network.arrivals=bernoulli", "network.buffer=0");
    RunResult.Pair pair =
        run(with(link, new Traffic.Replay(5e5, List.of(new Traffic.Arrival(50, 100)))))
            .pairs()
            .get(0);
    assertThat(
            List.of(
                pair.served(),
                pair.p50WaitSteps(),
                pair.p90WaitSteps(),
                pair.p99WaitSteps(),
                pair.maxWaitSteps()))
        .containsExactly(100L, 49L, 89L, 98L, 99L);
    assertThat(pair.meanWaitSteps()).isEqualTo(49.5);
  }

  /** With no ebits the backlog counts arrivals. The totals' errors are about 0.8% and 2%. */
  @Test
  void batchesAndBurstsKeepTheMeanRate() {
    Scenario dark = Fixtures.parse(LINK, "network.rate=0Hz");
    RunResult batches = run(with(dark, new Traffic.Poisson(4e5, 5)));
    assertThat(batches.backlog().max()).allMatch(waiting -> waiting % 5 == 0);
    assertThat(batches.demands().arrived() / 80_000.0).isCloseTo(1, within(0.04));
    RunResult bursts = run(with(dark, new Traffic.OnOff(4e5, 1, 50, 150)));
    assertThat(bursts.demands().arrived() / 80_000.0).isCloseTo(1, within(0.15));
    List<Long> waiting = bursts.backlog().max();
    double silentShare =
        IntStream.range(1, waiting.size())
                .filter(point -> waiting.get(point).equals(waiting.get(point - 1)))
                .count()
            / 9999.0;
    assertThat(silentShare)
        .as("20 steps in a row off")
        .isCloseTo(0.75 * Math.pow(1 - 1 / 150.0, 19), within(0.06));
  }

  @Test
  void whatARunHoldsDoesNotGrowWithItsSteps() {
    Emulation emulation =
        new Emulation(
            reference("dumbbell", "steps=20000", "warmup=0"),
            Fixtures.POLICIES.named("maxweight-li"));
    List<Integer> bytes =
        new ShuffledHost(1)
            .run(emulation, Checkpoint.getDefaultInstance(), 1900, RunOptions.QUIET).stream()
                .map(
                    checkpoint -> checkpoint.toBuilder().clearBacklog().build().getSerializedSize())
                .toList();
    assertThat(bytes.get(9)).isLessThan(bytes.get(0) * 3 / 2);
  }

  private static Scenario with(Scenario scenario, Traffic traffic) {
    return scenario.withDemands(List.of(scenario.demands().get(0).withTraffic(traffic)));
  }
}
