package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ebitnet.emulator.Fixtures.parse;
import static org.ebitnet.emulator.Fixtures.run;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Scenario;
import org.ebitnet.protocol.wire.Checkpoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccordOnHardwareTest {
  private static final String CHAIN =
      """
      step: 100us
      steps: 1500
      policy: accord
      staleness: {heralding: fibre, fibre: true}
      network:
        links: [[A, B], [B, C], [C, D]]
        length: 30km
        rate: 2kHz
        qubits: 4
        lifetime: inf
        fidelity: 0.98
        coherence: 1s
      demands: [{pair: [A, D], rate: saturated}]
      """;

  /** Two pairs compete for the link from M to N, whose ebits are swapped at both its ends. */
  private static final String DUMBBELL =
      """
      step: 100us
      steps: 2000
      policy: accord
      execution: parallel
      staleness: {heralding: fibre, fibre: true}
      network:
        links: [[A, M], [B, M], [M, N], [N, C], [N, D]]
        length: 40km
        rate: 2kHz
        qubits: 2
        lifetime: 1s
        fidelity: 0.98
        coherence: 40ms
        pick: youngest
      demands:
        - {pair: [A, C], rate: 350Hz, minFidelity: 0.85}
        - {pair: [B, D], rate: 350Hz, minFidelity: 0.85}
      """;

  @Test
  void itKeepsUpWithALoadThatThePapersLocalPolicyDoesNot() {
    Scenario scenario =
        parse(DUMBBELL, "network.swapSuccess=0.8", "demands.*.rate=200Hz", "steps=5000");

    RunResult accord = run(scenario);

    assertThat(accord.lowestFidelity()).isGreaterThanOrEqualTo(0.85);
    assertThat(run(scenario.withPolicy("maxweight-li")).meanBacklogPerPair())
        .isGreaterThan(2 * accord.meanBacklogPerPair());
  }

  @ParameterizedTest
  @ValueSource(strings = {"delay=0", "delay=7", "period=5", "radius=0"})
  void bothEndsOfALinkDealAlikeWhateverTheAgeOfTheirNews(String staleness) {
    RunResult result = run(parse(DUMBBELL, "staleness." + staleness));

    assertThat(result.pairs()).allMatch(pair -> pair.served() > 50);
    assertThat(qubits(result).discardedBy().stray()).isZero();
  }

  @Test
  void theScarceLinkGoesToThePairWithTheBacklog() {
    // The plan expects equal rates, but only the first pair's demands come.
    RunResult result =
        run(
            parse(
                DUMBBELL,
                "demands.0.arrivals=[[0, 1000]]",
                "demands.1.arrivals=[[2999, 1]]",
                "steps=3000"));
    RunResult alone =
        run(parse(DUMBBELL, "demands=[{pair: [A, C], rate: saturated, minFidelity: 0.85}]"));

    assertThat(result.throughputHz()).isGreaterThan(0.85 * alone.throughputHz());
  }

  @ParameterizedTest
  @CsvSource({"1, swap-asap, nested", "0.5, nested, swap-asap"})
  void itSwapsAtOnceOrInATreeAsTheSwapsDeserve(double swapSuccess, String better, String worse) {
    Scenario chain =
        parse(
            CHAIN,
            "network.links=[[A, B], [B, C], [C, D], [D, E]]",
            "demands.0.pair=[A, E]",
            "network.qubits=1",
            "network.swapSuccess=" + swapSuccess);

    assertThat(run(chain).digest())
        .isEqualTo(run(chain.withPolicy(better)).digest())
        .isNotEqualTo(run(chain.withPolicy(worse)).digest());
  }

  @Test
  void itSwapsAtOnceWhereATreeCouldNotBeatTheCutoff() {
    // News takes 2 steps a link. The ends hear at age 6 of swaps made at once, and at 8 of a tree.
    Scenario chain =
        parse(
            CHAIN,
            "network.swapSuccess=0.5",
            "network.cutoff=6",
            "network.rate=20kHz",
            "steps=1000");

    assertThat(run(chain).throughputHz())
        .isGreaterThan(0.9 * run(chain.withPolicy("swap-asap")).throughputHz())
        .isGreaterThan(run(chain.withPolicy("nested")).throughputHz());
  }

  @Test
  void itGivesUpEarlyWhereFidelityIsShort() {
    Scenario chain =
        parse(
            CHAIN,
            "network.coherence=50ms",
            "demands.0.minFidelity=0.9",
            "network.qubits=1",
            "network.rate=700Hz",
            "steps=6000");

    RunResult accord = run(chain);

    assertThat(qubits(accord).discardedBy().policy()).isPositive();
    assertThat(accord.throughputHz())
        .isGreaterThan(1.25 * run(chain.withPolicy("greedy")).throughputHz());
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "fibre"})
  void itPurifiesOnlyForAFidelityThatItCannotReachOtherwise(String heralding) {
    String news = "staleness.heralding=" + heralding;

    // Three links of fidelity 0.98 give 0.94.
    RunResult modest = run(parse(CHAIN, news, "demands.0.minFidelity=0.9"));
    RunResult demanding = run(parse(CHAIN, news, "demands.0.minFidelity=0.95"));

    assertThat(qubits(modest).discardedBy().purification()).isZero();
    assertThat(demanding.demands().served()).isGreaterThan(50);
    assertThat(demanding.lowestFidelity()).isGreaterThanOrEqualTo(0.95);
  }

  @Test
  void aFidelityBeyondOneRoundOfPurificationIsRefused() {
    Scenario scenario =
        parse(
            CHAIN,
            "demands.0.minFidelity=0.95",
            "demands.1={pair: [B, D], rate: 1Hz, minFidelity: 0.99}");

    assertThatThrownBy(() -> run(scenario))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("B–D asks for minFidelity 0.99");
  }

  @Test
  void withInstantHeraldingAWholePathIsSwappedInOneStep() {
    RunResult result =
        run(
            parse(
                CHAIN,
                "staleness={}",
                "network.qubits=1",
                "network.rate=10kHz",
                "demands.0.minFidelity=0.9",
                "steps=200"));

    assertThat(result.throughputPerStep()).isEqualTo(1);
  }

  @Test
  void itUsesASecondRoute() {
    String[] ring = {"network.links=[[A, B], [B, D], [A, C], [C, D]]", "routing.routes=1"};

    double byOne = run(parse(CHAIN, ring)).throughputHz();
    double byTwo = run(parse(CHAIN, ring[0])).throughputHz();

    assertThat(byTwo).isGreaterThan(1.7 * byOne);
  }

  @Test
  void queuesStayShortWhereNothingIsLostOrLimited() {
    RunResult result = run(parse(CHAIN, "network.qubits=inf", "demands.0.rate=10Hz"));

    assertThat(qubits(result).made()).isGreaterThan(1500);
    assertThat(qubits(result).stored()).isLessThan(600);
  }

  @Test
  void fidelityThatNobodyAsksForLeavesItsDigestAlone() {
    String[] counted = {"staleness={}", "network.qubits=inf", "network.lifetime=1ms", "steps=300"};
    String[] perfect =
        Stream.concat(Stream.of(counted), Stream.of("network.fidelity=1", "network.coherence=inf"))
            .toArray(String[]::new);

    assertThat(run(parse(CHAIN, counted)).digest()).isEqualTo(run(parse(CHAIN, perfect)).digest());
  }

  @Test
  void aRunGoesOnAlikeFromACheckpointInAnyOrderOfMessages() {
    Scenario scenario = parse(DUMBBELL, "steps=600", "staleness.jitter=3", "staleness.loss=0.2");
    Emulation emulation = new Emulation(scenario, Fixtures.POLICIES.named("accord"));
    Checkpoint middle =
        new ShuffledHost(1)
            .run(emulation, Checkpoint.getDefaultInstance(), 250, RunOptions.QUIET)
            .get(0);

    List<Checkpoint> rest = new ShuffledHost(2).run(emulation, middle, 250, RunOptions.QUIET);

    assertThat(
            Fixtures.essence(emulation.summarise(rest.get(rest.size() - 1), "shuffled", null, 1)))
        .isEqualTo(Fixtures.essence(run(scenario)));
  }

  private static RunResult.Qubits qubits(RunResult result) {
    return Objects.requireNonNull(result.qubits());
  }
}
