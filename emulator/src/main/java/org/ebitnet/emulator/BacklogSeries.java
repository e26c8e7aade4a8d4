package org.ebitnet.emulator;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ebitnet.agent.memory.MemoryGauges;
import org.ebitnet.model.Scenario;
import org.ebitnet.protocol.wire.BacklogState;

/**
 * The total backlog and the deliveries over time, in a number of points that does not grow with the
 * run.
 */
final class BacklogSeries {
  private final Scenario scenario;
  private final int stepsPerPoint;
  private final double[] sums;
  private final long[] peaks;
  private long peakAfterWarmup;

  /** By span of {@link MemoryGauges#stepsPerSpan}. */
  private final long[] delivered;

  BacklogSeries(Scenario scenario, BacklogState state) {
    this.scenario = scenario;
    stepsPerPoint = (scenario.steps() - 1) / RunResult.Series.MOST_POINTS + 1;
    int points = (scenario.steps() - 1) / stepsPerPoint + 1;
    sums = new double[points];
    peaks = new long[points];
    for (int point = 0; point < state.getSumsCount(); point++) {
      sums[point] = state.getSums(point);
      peaks[point] = state.getPeaks(point);
    }
    peakAfterWarmup = state.getPeakAfterWarmup();
    delivered = new long[(scenario.steps() - 1) / MemoryGauges.stepsPerSpan(scenario.steps()) + 1];
    Arrays.setAll(
        delivered, span -> span < state.getDeliveredCount() ? state.getDelivered(span) : 0);
  }

  void addDelivered(int span, long ebits) {
    delivered[span] += ebits;
  }

  long delivered() {
    return Arrays.stream(delivered).sum();
  }

  /** The throughput of each span, in hertz. */
  static List<Double> throughputs(Scenario scenario, BacklogState state) {
    int length = MemoryGauges.stepsPerSpan(scenario.steps());
    return IntStream.range(0, state.getDeliveredCount())
        .mapToObj(
            span ->
                state.getDelivered(span)
                    / (Math.min(length, scenario.steps() - span * length) * scenario.stepSeconds()))
        .toList();
  }

  /** Adds the backlog of each step from the given one on. */
  void add(int firstStep, long[] backlogs) {
    int end = firstStep + backlogs.length;
    for (int step = firstStep; step < end; ) {
      int point = step / stepsPerPoint;
      int pointEnd = (int) Math.min(end, (point + 1L) * stepsPerPoint);
      long sum = 0;
      long peak = peaks[point];
      for (; step < pointEnd; step++) {
        sum += backlogs[step - firstStep];
        peak = Math.max(peak, backlogs[step - firstStep]);
      }
      sums[point] += (double) sum;
      peaks[point] = peak;
    }
    for (int step = Math.max(firstStep, scenario.warmup()); step < end; step++) {
      peakAfterWarmup = Math.max(peakAfterWarmup, backlogs[step - firstStep]);
    }
  }

  BacklogState state() {
    BacklogState.Builder state = BacklogState.newBuilder().setPeakAfterWarmup(peakAfterWarmup);
    Arrays.stream(sums).forEach(state::addSums);
    Arrays.stream(peaks).forEach(state::addPeaks);
    Arrays.stream(delivered).forEach(state::addDelivered);
    return state.build();
  }

  RunResult.Series result() {
    return new RunResult.Series(
        stepsPerPoint,
        IntStream.range(0, sums.length)
            .mapToObj(
                point ->
                    sums[point] / Math.min(stepsPerPoint, scenario.steps() - point * stepsPerPoint))
            .toList(),
        Arrays.stream(peaks).boxed().toList());
  }
}
