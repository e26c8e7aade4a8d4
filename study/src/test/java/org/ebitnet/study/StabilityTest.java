package org.ebitnet.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.ebitnet.emulator.InlineEngine;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.study.Stability.Verdict;
import org.ebitnet.study.capacity.StabilityCheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StabilityTest {
  private static final int SEEDS = 200;

  /**
   * A repeater with no memory serves a demand when both links make an ebit in one step. Its
   * capacity of 0.9² a step is under the fluid bound, so the statistics alone must find it.
   */
  private static final String REPEATER =
      """
      policy: greedy
      network:
        rate: 900kHz
        arrivals: bernoulli
        buffer: 0
        lifetime: 10us
        links: [[A, B], [B, C], [C, D], [D, E], [E, F]]
      demands: [{pair: [A, C], rate: 540kHz}]
      """;

  @Test
  void twoThirdsOfTheCapacityIsStableAndFivePercentOverItIsNot() {
    assertThat(stableRuns(repeater())).isGreaterThanOrEqualTo(SEEDS * 90 / 100);
    assertThat(stableRuns(repeater("demands.0.rate=850.5kHz")))
        .isLessThanOrEqualTo(SEEDS * 5 / 100);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          demands.0.rate=10kHz                         | demands arrived after the warm-up
          demands.0.batch=50                           | batches or bursts
          network.lifetime=1ms                         | the memory's life of 1 ms
          policy=maxweight-li;staleness.delay=200      | the delays of 200 µs
          """)
  void aRunThatIsTooShortSaysHowLongWouldDo(String settings, String reason) {
    Scenario scenario = repeater(settings.split(";", -1));
    Stability first = judge(scenario);
    assertThat(first.verdict()).isEqualTo(Verdict.UNCLEAR);
    assertThat(first.reason()).contains(reason);
    int steps = (int) first.stepsNeeded();
    assertThat(judge(scenario.withSteps(steps, steps / 10)).verdict()).isEqualTo(Verdict.STABLE);
  }

  @Test
  void aQuietPairThatIsNeverServedIsNotHiddenByABusyOne() {
    String pairs = "demands=[{pair: [A, C], rate: 400kHz}, {pair: [D, F], rate: 5kHz}]";
    String links =
        "network.links=[[A, B], [B, C], {between: [D, E], outages: [{from: 0}]}, [E, F]]";
    Stability stability = judge(repeater(pairs, links));
    assertThat(stability.verdict()).isEqualTo(Verdict.UNCLEAR);
    assertThat(stability.reason()).contains("D–F");
  }

  @Test
  void aSaturatedPairAddsNoLoadAndNoDemandIsStable() {
    String pairs = "demands=[{pair: [A, C], rate: 400kHz}, {pair: [D, F], rate: saturated}]";
    assertThat(judge(repeater(pairs)).verdict()).isEqualTo(Verdict.STABLE);
    assertThat(judge(repeater("demands.0.rate=saturated")).applies()).isFalse();
    assertThat(judge(repeater("demands.0.rate=0Hz")).verdict()).isEqualTo(Verdict.STABLE);
  }

  @ParameterizedTest
  @CsvSource({"0.5, 1000", "0.9, 1000", "0.98, 1000", "0.995, 1000", "0.99, 5000"})
  void aStableQueueIsNeverSeenToGrow(double load, int steps) {
    assertThat(queues(load, steps)).noneMatch(BacklogTrend::grows);
  }

  @ParameterizedTest
  @CsvSource({"1.1, 1000", "1.05, 5000"})
  void anOverloadedQueueHardlyEverKeepsItsLevel(double load, int steps) {
    double spread = Math.sqrt(2 * load * 0.9 * steps);
    assertThat(queues(load, steps).stream().filter(queue -> queue.keepsItsLevel(spread)))
        .hasSizeLessThan(SEEDS / 50);
  }

  @Test
  void aClearOverloadIsSeenToGrow() {
    assertThat(queues(1.3, 1000).stream().filter(BacklogTrend::grows))
        .hasSizeGreaterThan(SEEDS * 95 / 100);
  }

  @Test
  void theSlopeIsInDemandsAStepWhateverAPointCovers() {
    List<Double> ramp = IntStream.range(0, 333).mapToObj(point -> 5.0 * point).toList();
    assertThat(new BacklogTrend(ramp, 20).grows()).isTrue();
    assertThat(new BacklogTrend(ramp, 20).slopePerStep()).isCloseTo(0.25, within(1e-9));
    assertThat(new BacklogTrend(List.of(1.0), 1).slopePerStep()).isZero();
    assertThat(new BacklogTrend(List.of(), 1).grows()).isFalse();
  }

  @Test
  void aClimbToAPlateauNeitherGrowsNorKeepsItsLevel() {
    List<Double> plateau =
        IntStream.range(0, 1000).mapToObj(step -> Math.min(step, 600.0)).toList();
    assertThat(new BacklogTrend(plateau, 1).grows()).isFalse();
    assertThat(new BacklogTrend(plateau, 1).keepsItsLevel(Math.sqrt(2_000))).isFalse();
    assertThat(new BacklogTrend(Collections.nCopies(100, 600.0), 1).keepsItsLevel(1)).isTrue();
  }

  @Test
  void anIntervalIsStudents() {
    // s = √2.5, and t at 97.5% with 4 degrees of freedom is 2.7764.
    Mean mean = Mean.of(1, 2, 3, 4, 5);
    assertThat(mean.value()).isEqualTo(3);
    assertThat(mean.margin().orElseThrow()).isCloseTo(2.7764 * Math.sqrt(0.5), within(1e-4));
    assertThat(Mean.of(7).margin()).isEmpty();
  }

  private static long stableRuns(Scenario scenario) {
    return LongStream.rangeClosed(1, SEEDS)
        .filter(seed -> judge(scenario.withSeed(seed)).verdict() == Verdict.STABLE)
        .count();
  }

  private static Stability judge(Scenario scenario) {
    return StabilityCheck.of(
        scenario,
        new InlineEngine().run(scenario, PolicyCatalog.builtIn().named(scenario.policy())));
  }

  private static Scenario repeater(String... settings) {
    ScenarioDocument document =
        ScenarioDocument.parse(REPEATER, "test", Path.of("."), PolicyCatalog.builtIn().names());
    for (String setting : settings) {
      String[] parts = setting.split("=", 2);
      document = document.with(parts[0], parts[1]);
    }
    return document.resolve();
  }

  /** Queues that serve one demand a step, which are stable exactly below a load of 1. */
  private static List<BacklogTrend> queues(double load, int steps) {
    List<BacklogTrend> queues = new ArrayList<>();
    for (int seed = 0; seed < SEEDS; seed++) {
      PoissonDistribution arrivals =
          new PoissonDistribution(new Well19937c(seed), load, 1e-12, 1000);
      List<Double> backlog = new ArrayList<>();
      double waiting = 0;
      for (int step = 0; step < steps; step++) {
        waiting = Math.max(0, waiting + arrivals.sample() - 1);
        backlog.add(waiting);
      }
      queues.add(new BacklogTrend(backlog.subList(steps / 10, steps), 1));
    }
    return queues;
  }
}
