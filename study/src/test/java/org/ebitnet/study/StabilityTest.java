package org.ebitnet.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.ebitnet.study.Stability.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Judges queues that serve one demand a step, which are stable exactly below a load of 1. */
class StabilityTest {
  private static final int SEEDS = 200;

  @ParameterizedTest
  @CsvSource({"0.5, 1000", "0.9, 1000", "0.98, 1000", "0.995, 1000", "0.99, 5000"})
  void aStableQueueIsNeverCalledUnstable(double load, int steps) {
    assertThat(verdicts(load, steps)).doesNotContain(Verdict.UNSTABLE);
  }

  @ParameterizedTest
  @CsvSource({"1.1, 1000", "1.05, 5000"})
  void anOverloadedQueueIsHardlyEverCalledStable(double load, int steps) {
    assertThat(Collections.frequency(verdicts(load, steps), Verdict.STABLE)).isLessThan(SEEDS / 50);
  }

  @ParameterizedTest
  @CsvSource({"0.05, STABLE", "0.7, STABLE", "1.3, UNSTABLE"})
  void clearCasesGetAVerdict(double load, Verdict expected) {
    assertThat(Collections.frequency(verdicts(load, 1000), expected))
        .isGreaterThan(SEEDS * 95 / 100);
  }

  @Test
  void theSlopeIsInDemandsAStepWhateverAPointCovers() {
    List<Double> ramp = IntStream.range(0, 333).mapToObj(point -> 5.0 * point).toList();
    Stability stability = Stability.of(ramp, 20, 1);
    assertThat(stability.verdict()).isEqualTo(Verdict.UNSTABLE);
    assertThat(stability.slopePerStep()).isCloseTo(0.25, within(1e-9));
  }

  @Test
  void aClimbToAPlateauIsUnclear() {
    List<Double> plateau =
        IntStream.range(0, 1000).mapToObj(step -> Math.min(step, 600.0)).toList();
    assertThat(Stability.of(plateau, 1, 1).verdict()).isEqualTo(Verdict.UNCLEAR);
  }

  @Test
  void noDemandIsStableAndAFewStepsAreUnclear() {
    assertThat(Stability.of(Collections.nCopies(100, 0.0), 1, 0))
        .isEqualTo(new Stability(Verdict.STABLE, 0));
    assertThat(Stability.of(List.of(1.0), 1, 1)).isEqualTo(new Stability(Verdict.UNCLEAR, 0));
    assertThat(Stability.of(List.of(), 1, 1)).isEqualTo(new Stability(Verdict.UNCLEAR, 0));
  }

  @Test
  void anIntervalIsStudents() {
    // s = √2.5, and t at 97.5% with 4 degrees of freedom is 2.7764.
    Mean mean = Mean.of(1, 2, 3, 4, 5);
    assertThat(mean.value()).isEqualTo(3);
    assertThat(mean.margin().orElseThrow()).isCloseTo(2.7764 * Math.sqrt(0.5), within(1e-4));
    assertThat(Mean.of(7).margin()).isEmpty();
  }

  private static List<Verdict> verdicts(double load, int steps) {
    List<Verdict> verdicts = new ArrayList<>();
    for (int seed = 0; seed < SEEDS; seed++) {
      PoissonDistribution arrivals =
          new PoissonDistribution(new Well19937c(seed), load, 1e-12, 1000);
      List<Double> backlog = new ArrayList<>();
      double waiting = 0;
      for (int step = 0; step < steps; step++) {
        waiting = Math.max(0, waiting + arrivals.sample() - 1);
        backlog.add(waiting);
      }
      verdicts.add(Stability.of(backlog.subList(steps / 10, steps), 1, load).verdict());
    }
    return verdicts;
  }
}
