package org.ebitnet.emulator;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ebitnet.model.Scenario;
import org.ebitnet.protocol.wire.BacklogState;

/** The total backlog over time, in a number of points that does not grow with the run. */
final class BacklogSeries {
  private final Scenario scenario;
  private final int stepsPerPoint;
  private final double[] sums;
  private final long[] peaks;
  private long peakAfterWarmup;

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
  }

  void add(int step, long backlog) {
    int point = step / stepsPerPoint;
    sums[point] += (double) backlog;
    peaks[point] = Math.max(peaks[point], backlog);
    if (step >= scenario.warmup()) {
      peakAfterWarmup = Math.max(peakAfterWarmup, backlog);
    }
  }

  BacklogState state() {
    BacklogState.Builder state = BacklogState.newBuilder().setPeakAfterWarmup(peakAfterWarmup);
    Arrays.stream(sums).forEach(state::addSums);
    Arrays.stream(peaks).forEach(state::addPeaks);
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
