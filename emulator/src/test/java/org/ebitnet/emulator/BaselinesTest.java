package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ebitnet.emulator.Fixtures.parse;
import static org.ebitnet.emulator.Fixtures.run;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Werner;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;
import org.ebitnet.testkit.Reference;
import org.ebitnet.testkit.TestNetworks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BaselinesTest {
  private static final String CHAIN =
      """
      step: 1ms
      steps: 2000
      network: {generate: {kind: chain, nodes: 5}, rate: 300Hz, lifetime: 1s}
      demands: [{pair: [n0, n4], rate: saturated}]
      """;

  /** Two pairs whose routes share the slow link from M to N. */
  private static final String SHARED_LINK =
      """
      step: 1ms
      steps: 6000
      network:
        rate: 500Hz
        lifetime: inf
        links: [[A, M], [B, M], {between: [M, N], rate: 200Hz}, [N, C], [N, D]]
        qubits: 4
      demands:
        - {pair: [A, C], rate: 900Hz}
        - {pair: [B, D], rate: 300Hz}
      """;

  static Stream<String> baselines() {
    return Stream.of("swap-asap", "nested", "buffer-space", "longest-queue");
  }

  private static Scenario fault(String name, String... settings) throws IOException {
    return parse(
        Files.readString(
            Reference.root()
                .resolve("emulator/src/test/resources/policy-faults/" + name + ".yaml")),
        settings);
  }

  private static double hertz(String fault, String... settings) throws IOException {
    return run(fault(fault, settings)).throughputHz();
  }

  /** A plain simulator in which each switch joins its oldest qubits gives 580 Hz. */
  @ParameterizedTest
  @CsvSource({"1s, oldest", "inf, oldest", "inf, youngest", "inf, random"})
  void swapAsapDoesNotStallOnAChainWithTwoQubits(String lifetime, String pick) throws IOException {
    assertThat(
            hertz(
                "stalled-chain",
                "duration=2s",
                "network.lifetime=" + lifetime,
                "network.pick=" + pick))
        .isCloseTo(580, within(50.0));
  }

  @ParameterizedTest
  @CsvSource({"nested, 2", "nested, 8", "swap-asap, 2", "accord, 2", "accord, 8"})
  void aSecondRouteThatOverlapsTheFirstCostsLessThanATenth(String policy, int qubits)
      throws IOException {
    Scenario two =
        fault("two-routes", "policy=" + policy, "network.qubits=" + qubits, "duration=1s");
    double one =
        hertz(
            "two-routes",
            "policy=" + policy,
            "network.qubits=" + qubits,
            "duration=1s",
            "routing.routes=1");

    assertThat(two.demands().get(0).routes()).hasSize(2);
    assertThat(one).isGreaterThan(500);
    assertThat(run(two).throughputHz()).isGreaterThan(0.9 * one);
  }

  /** The first pair's other way round the ring takes two of the second pair's three links. */
  @ParameterizedTest
  @ValueSource(ints = {100, 444, 445})
  void aSlowLinkDoesNotMoveASaturatedPairOfAccordOntoAnothersLinks(int slowHz) {
    String ring =
        """
        step: 100us
        steps: 5000
        policy: accord
        staleness: {heralding: 2, perHop: 2}
        network:
          {generate: {kind: ring, nodes: 7}, rate: 1500Hz, lifetime: 300ms, qubits: 2, swapSuccess: 0.8,
           fidelity: 0.985, coherence: 100ms, links: [{between: [n1, n2], rate: %dHz}]}
        demands:
          - {pair: [n0, n3], rate: saturated, minFidelity: 0.85}
          - {pair: [n1, n5], rate: saturated, minFidelity: 0.85}
        """
            .formatted(slowHz);

    assertThat(run(parse(ring)).throughputHz())
        .isGreaterThan(0.9 * run(parse(ring, "routing.routes=1")).throughputHz());
  }

  @ParameterizedTest
  @CsvSource({"nested, 50", "longest-queue, 200"})
  void longPairsThatOverlapOnSingleQubitsTakeTurns(String policy, double leastHz)
      throws IOException {
    RunResult result = run(fault("overlapping-pairs", "policy=" + policy));

    assertThat(result.throughputHz()).isGreaterThan(leastHz);
    assertThat(result.pairs()).allMatch(pair -> pair.throughputHz() > 0.4 * result.throughputHz());
  }

  @Test
  void swapAsapCrossesThirteenNodesUnderAMinFidelity() throws IOException {
    assertThat(hertz("thirteen-nodes", "policy=swap-asap")).isGreaterThan(141);
  }

  @Test
  void accordMakesNoJumpAtHalfAnEbitAStep() throws IOException {
    assertThat(hertz("half-an-ebit", "policy=accord", "network.rate=5010Hz"))
        .isCloseTo(hertz("half-an-ebit", "policy=accord"), withinPercentage(10))
        .isGreaterThan(800);
  }

  /** With a ring and three pairs, every way of sharing a link comes up. */
  @ParameterizedTest
  @MethodSource("baselines")
  void noPairStallsWithoutALossOrACutOffToRescueIt(String policy) {
    Random random = new Random(policy.hashCode());
    for (int trial = 0; trial < 9; trial++) {
      String[] settings = {
        "policy=" + policy,
        "steps=2400",
        "warmup=1800",
        "network.generate={kind: %s, nodes: %d}"
            .formatted(random.nextBoolean() ? "chain" : "ring", 6 + random.nextInt(3)),
        "network.lifetime=inf",
        "network.qubits=" + (1 + random.nextInt(4)),
        "network.pick=" + List.of("oldest", "youngest", "random").get(trial % 3),
        "network.swapSuccess=" + (random.nextBoolean() ? 1 : 0.8),
        "staleness.heralding=" + random.nextInt(3),
        "demands=[{pair: [n0, n5], rate: saturated}%s]"
            .formatted(
                trial < 3
                    ? ""
                    : ", {pair: [n1, n4], rate: saturated}, {pair: [n2, n5], rate: saturated}")
      };

      assertThat(run(parse(CHAIN, settings)).pairs())
          .as(String.join(" ", settings))
          .allMatch(pair -> pair.throughputPerStep() > 0);
    }
  }

  /** The left link is ten times as fast as the right, so its oldest ebits are always too poor. */
  @ParameterizedTest
  @MethodSource("baselines")
  void anEbitIsGivenUpBeforeItCanSpoilASwap(String policy) {
    String[] settings = {
      "policy=" + policy,
      "steps=6000",
      "network={links: [{between: [A, B], rate: 500Hz}, [B, C]], rate: 50Hz, qubits: 1, lifetime: inf, fidelity: 0.95, coherence: 100ms}",
      "demands=[{pair: [A, C], rate: saturated, minFidelity: 0.85}]"
    };

    RunResult result = run(parse(CHAIN, settings));

    assertThat(result.demands().served()).isEqualTo(result.ebits().swapped());
    assertThat(result.throughputHz())
        .isGreaterThan(1.3 * run(parse(CHAIN, settings).withPolicy("greedy")).throughputHz());
  }

  /** Only one of a repeater's two ebits waits, and it loses a hundredth of its parameter a step. */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.25})
  void aLinksEbitMayUseTheGivenShareOfTheRoomAboveMinFidelity(double share) {
    RunResult result =
        run(
            parse(
                CHAIN,
                "policy=swap-asap",
                "policyOptions.giveUp=" + share,
                "network.qubits=1",
                "network.rate=100Hz",
                "network.coherence=200ms",
                "demands=[{pair: [n0, n2], rate: saturated, minFidelity: 0.7}]"));

    double least = Math.pow(Werner.parameter(0.7), share);
    assertThat(Werner.parameter(result.lowestFidelity())).isBetween(least, least * Math.exp(0.01));
  }

  /** A route's channels are never empty for want of its other links, which are far faster. */
  @Test
  void bufferSpaceGivesEachRouteWholeChannelsInProportionToItsNeed() {
    RunResult result =
        run(parse(SHARED_LINK, "policy=buffer-space", "network.rate=4kHz", "demands.0.rate=2kHz"));

    // The needs are as 20 to 3, which gives the second route the one channel that it must have.
    assertThat(result.pairs().get(0).throughputHz()).isCloseTo(150, withinPercentage(14));
    assertThat(result.pairs().get(1).throughputHz()).isCloseTo(50, withinPercentage(24));
  }

  @ParameterizedTest
  @ValueSource(strings = {"swap-asap", "buffer-space"})
  void aRouteWithADeadLinkLeavesTheSharedLinkToTheOthers(String policy) {
    RunResult result =
        run(parse(SHARED_LINK, "policy=" + policy, "steps=3000", "network.links.0.rate=0Hz"));

    assertThat(result.pairs().get(1).throughputHz()).isGreaterThan(120);
  }

  /** The first route crosses the two others, which are apart, so no single change gains. */
  @ParameterizedTest
  @MethodSource("baselines")
  void aPairTradesOneRouteForTwoThatAreApart(String policy) {
    String grid =
        """
        step: 200us
        steps: 3000
        routing: {routes: 4}
        network: {rate: 900Hz, lifetime: 200ms, qubits: 2, generate: {kind: grid, rows: 3, columns: 4}}
        demands: [{pair: [r0c0, r2c3], rate: saturated}]
        """;
    String crossing = "demands.1={pair: [r2c0, r0c3], rate: saturated}";
    double oneRoute = run(parse(grid, "policy=" + policy, "routing.routes=1")).throughputHz();

    assertThat(run(parse(grid, "policy=" + policy)).throughputHz()).isGreaterThan(1.7 * oneRoute);
    assertThat(run(parse(grid, "policy=" + policy, crossing)).throughputHz())
        .isGreaterThan(1.7 * oneRoute);
  }

  /** The rates say nothing of who is behind, since one pair's demands all come at the start. */
  @Test
  void longestQueueServesTheLongestBacklogFirst() {
    RunResult result =
        run(
            parse(
                SHARED_LINK,
                "policy=longest-queue",
                "steps=1500",
                "warmup=0",
                "demands.0={pair: [A, C], rate: 1Hz, arrivals: [[0, 1000]]}",
                "demands.1.rate=100Hz"));

    assertThat(result.pairs().get(0).served()).isGreaterThan(240);
    assertThat(result.pairs().get(1).served()).isLessThan(10);
  }

  /** A swap for one pair at M and for the other at N would leave a stray. */
  @ParameterizedTest
  @ValueSource(
      strings = {"delay: 0", "delay: 25", "perHop: 7", "jitter: 12, perHop: 2", "period: 9"})
  void theSwitchesOfLongestQueueAgreeHoweverLateTheStatusesAre(String lateness) {
    RunResult result =
        run(
            parse(
                SHARED_LINK,
                "policy=longest-queue",
                "steps=3000",
                "policyOptions.turn=4",
                "demands.*.rate=60Hz",
                "staleness={heralding: 3, " + lateness + "}"));

    assertThat(Objects.requireNonNull(result.qubits()).discardedBy().stray()).isZero();
    assertThat(result.pairs()).allMatch(pair -> pair.throughputHz() > 40);
  }

  @ParameterizedTest
  @MethodSource("baselines")
  void noDeliveryOrderOrRestartChangesARun(String policy) {
    for (int seed = 0; seed < 4; seed++) {
      Scenario scenario =
          parse(
              SHARED_LINK,
              "steps=60",
              "network.qubits=" + (1 + seed),
              "network.pick=random",
              "network.coherence=100ms",
              "demands.0.minFidelity=0.8",
              "staleness={heralding: %d, perHop: 2, loss: 0.1}".formatted(2 * (seed % 2)));

      Fixtures.assertNoDeliveryOrderOrRestartMatters(
          scenario, Fixtures.POLICIES.named(policy), seed);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "swap-asap, swapOrder=asap",
    "nested, giveUp=2",
    "buffer-space, routes=some",
    "longest-queue, turn=0"
  })
  void aBadOptionIsRefusedByName(String policy, String option) {
    assertThatThrownBy(() -> run(parse(CHAIN, "policy=" + policy, "policyOptions." + option)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("policyOptions." + option.split("=", 2)[0]);
  }

  @Test
  void swappingAtOnceWinsWhereSwapsAreCertainAndNestingWhereTheyFail() {
    var certain = parse(CHAIN, "staleness.heralding=4", "network.qubits=1");
    var failing =
        parse(
            CHAIN,
            "steps=10000",
            "staleness.heralding=1",
            "network={generate: {kind: chain, nodes: 5}, rate: 100Hz, lifetime: 1s, qubits: 4}",
            "network.swapSuccess=0.5");

    assertThat(run(certain.withPolicy("swap-asap")).throughputPerStep())
        .isGreaterThan(run(certain.withPolicy("nested")).throughputPerStep());
    assertThat(run(failing.withPolicy("nested")).throughputPerStep())
        .isGreaterThan(run(failing.withPolicy("swap-asap")).throughputPerStep());
  }

  @ParameterizedTest
  @CsvSource({"swap-asap, 0", "swap-asap, 1", "nested, 0", "nested, 1"})
  void aSharedLinkIsDealtInProportionToDemand(String policy, int heralding) {
    RunResult result =
        run(parse(SHARED_LINK, "policy=" + policy, "staleness.heralding=" + heralding));

    // About a thousand ebits are dealt, so the share has a standard deviation of 0.014.
    assertThat(result.pairs().get(0).throughputPerStep() / result.throughputPerStep())
        .isCloseTo(0.75, within(0.055));
    assertThat(Objects.requireNonNull(result.qubits()).discardedBy().stray()).isZero();
    assertThat(result.information().statusesPerStep()).isZero();
  }

  @ParameterizedTest
  @MethodSource("baselines")
  void routesThatHoldEachOthersOnlyQubitsDoNotStopForGood(String policy) {
    RunResult result =
        run(
            parse(
                CHAIN,
                "policy=" + policy,
                "warmup=1000",
                "network.lifetime=inf",
                "network.qubits=1",
                "staleness.heralding=1",
                "demands.1={pair: [n1, n3], rate: saturated}"));

    assertThat(result.pairs()).allMatch(pair -> pair.throughputPerStep() > 0);
  }

  @ParameterizedTest
  @MethodSource("baselines")
  void everyPairIsServedOnRandomNetworksWithIdealHardware(String policy) {
    for (long seed = 0; seed < 15; seed++) {
      RunResult result = run(TestNetworks.random(seed).withPolicy(policy));

      assertThat(result.pairs()).as("seed %d", seed).allMatch(pair -> pair.served() > 0);
    }
  }

  @Test
  void aUsersPolicyMayKeepTheNameOfABaseline() {
    Policy own =
        new Policy() {
          @Override
          public String name() {
            return "Swap-ASAP";
          }

          @Override
          public Sight sight() {
            return Sight.OWN_QUEUES;
          }

          @Override
          public Decision decide(View view) {
            return Decision.NONE;
          }
        };

    PolicyCatalog catalog = Fixtures.POLICIES.with(own);

    assertThat(catalog.named("swap-asap")).isSameAs(own);
    assertThatThrownBy(() -> catalog.with(own)).hasMessageContaining("two policies are named");
  }
}
