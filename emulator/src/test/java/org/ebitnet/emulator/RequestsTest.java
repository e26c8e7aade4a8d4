package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ebitnet.emulator.Fixtures.parse;
import static org.ebitnet.emulator.Fixtures.run;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.ebitnet.emulator.host.MailLoop;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Sight;
import org.ebitnet.protocol.wire.Checkpoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Requests with deadlines, windows, admission and weights. The one-table tests check their every
 * step.
 */
class RequestsTest {
  private static final String CHAIN =
      """
      step: 1ms
      steps: 20000
      policy: swap-asap
      network: {links: [[A, B], [B, C]], rate: 300Hz, lifetime: inf, qubits: 3}
      demands: [{pair: [A, C], rate: 150Hz, batch: 2}]
      """;

  /**
   * Any difference that arose while the pair asked must be gone once both ends have been served.
   */
  @Test
  void withLateHeraldingTheTwoEndsDoNotDriftApart() {
    int differed = 0;
    for (long seed = 0; seed < 24; seed++) {
      RandomHardware random = new RandomHardware(seed);
      String rules =
          random.oneOf(
              "deadline: 30",
              "maxWaiting: 2",
              "window: 12",
              "deadline: 40, window: 9, maxWaiting: 3");
      Scenario scenario =
          parse(
              CHAIN,
              "seed=" + seed,
              "steps=2400",
              "staleness.heralding=1",
              "network.links.0={between: [A, B], heralding: %s}".formatted(random.oneOf(2, 4)),
              "policy=" + random.oneOf("swap-asap", "greedy", "accord"),
              "demands.0={pair: [A, C], rate: %s, batch: 2, until: 1500, %s}"
                  .formatted(
                      rules.startsWith("window") ? "50Hz" : random.oneOf("100Hz", "500Hz"), rules));
      Emulation emulation = new Emulation(scenario, Fixtures.POLICIES.of(scenario));
      List<Checkpoint> checkpoints = new ArrayList<>();
      Attempt attempt =
          new Attempt(Checkpoint.getDefaultInstance(), 10, RunOptions.QUIET, checkpoints::add);
      MailLoop loop =
          new MailLoop(emulation.addresses(), address -> emulation.machine(address, attempt));
      loop.post(Emulation.START);
      loop.run(envelope -> MailLoop.Handling.DELIVER);

      List<Long> differences =
          checkpoints.stream()
              .map(
                  at ->
                      Math.abs(
                          Fixtures.pairAt(at, 0, 0).getWaiting()
                              - Fixtures.pairAt(at, 2, 0).getWaiting()))
              .toList();
      assertThat(differences)
          .as("seed %d", seed)
          .allMatch(difference -> difference <= 8)
          .endsWith(0L);
      differed += Collections.max(differences) > 0 ? 1 : 0;
      JsonNode demands =
          ResultJson.toTree(
                  emulation.summarise(checkpoints.get(checkpoints.size() - 1), "", null, 1))
              .get("demands");
      assertThat(demands.get("arrived").asLong() + demands.get("lapsed").asLong())
          .isEqualTo(demands.get("served").asLong() + demands.get("withdrawn").asLong());
    }
    assertThat(differed).isGreaterThan(12);
  }

  @Test
  void aSaturatedPairHasRequestsOnlyWithADeadlineOrAWindow() {
    RunResult result =
        run(
            parse(
                CHAIN,
                "steps=3000",
                "demands=[{pair: [A, B], rate: saturated, until: 1000}, {pair: [B, C], rate: saturated, batch: 4, deadline: 12}]"));
    JsonNode json = ResultJson.toTree(result);
    double first = json.at("/pairs/0/goodputHz").asDouble();
    double second = json.at("/pairs/1/goodputHz").asDouble();

    assertThat(json.at("/pairs/0/requests").isNull()).isTrue();
    assertThat(first).isCloseTo(300.0 * 700 / 2700, within(25.0));
    assertThat(second)
        .isCloseTo(4 * json.at("/requests/completedHz").asDouble(), within(1e-9))
        .isLessThan(result.pairs().get(1).throughputHz());
    assertThat(json.get("jainIndex").asDouble())
        .isCloseTo(
            Math.pow(first + second, 2) / 2 / (first * first + second * second), within(1e-12));
    assertThat(FigureList.COMPLETION_TIMES.of(result)).hasSize(101).isSorted().endsWith(0.012);
    assertThat(ResultJson.read(json.toString())).isEqualTo(result);
  }

  /**
   * Two overloaded pairs share a link. Where weighted backlogs are kept level, the heavier has the
   * shorter.
   */
  @ParameterizedTest
  @ValueSource(strings = {"maxweight-fi", "quadratic-fi", "longest-queue", "accord"})
  void aPairOfThreeTimesTheWeightKeepsAThirdOfTheBacklog(String policy) {
    RunResult result =
        run(
            parse(
                CHAIN,
                "policy=" + policy,
                "steps=10000",
                "network.links=[{between: [A, B], rate: 200Hz}, [B, C], [B, D]]",
                "network.rate=900Hz",
                "demands=[{pair: [A, C], rate: 200Hz, weight: 3}, {pair: [A, D], rate: 200Hz}]"));

    assertThat((double) result.pairs().get(1).waiting() / result.pairs().get(0).waiting())
        .isCloseTo(3, within(0.45));
  }

  @Test
  void aPairThatOnlyEverExpiresIsStalled() {
    Scenario scenario = parse(CHAIN, "steps=5000", "demands.0.deadline=20");

    assertThat(
            Figures.STALLED.of(
                new InlineEngine()
                    .run(scenario, new Fixtures.Rule(Sight.OWN_QUEUES, view -> Decision.NONE)),
                0))
        .isEqualTo(1);
    assertThat(
            Figures.STALLED.of(
                run(
                    parse(
                        CHAIN,
                        "steps=5000",
                        "demands.0.deadline=20",
                        "network.links.0={between: [A, B], profile: {points: [[0, 1], [900, 0]]}}")),
                0))
        .isZero();
  }

  @Test
  void aDeadlineOrWindowThatNoRequestCouldMeetIsRefused() {
    assertThatThrownBy(() -> parse(CHAIN, "staleness.heralding=3", "demands.0.deadline=5"))
        .hasMessageContainingAll("deadline of 5 steps", "needs 6");
    assertThatThrownBy(() -> parse(CHAIN, "demands.0.batch=7", "demands.0.window=1"))
        .hasMessageContainingAll("batch: 7", "at most 6 within its window");
    assertThat(
            run(parse(
                    CHAIN,
                    "steps=4000",
                    "network.rate=3kHz",
                    "demands.0.batch=6",
                    "demands.0.window=1"))
                .demands()
                .served())
        .isPositive();
  }
}
