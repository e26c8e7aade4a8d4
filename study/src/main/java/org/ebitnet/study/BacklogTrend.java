package org.ebitnet.study;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apiguardian.api.API;
import org.ebitnet.emulator.RunResult;

/**
 * How a run's total backlog moved after the warm-up.
 *
 * <p>A backlog is strongly autocorrelated, so both tests work on the means of equal spans of time.
 * Near capacity even those wander like a random walk, in which a regression finds trends that are
 * not there and misses those that are. Neither test therefore uses the error of the slope.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class BacklogTrend {
  /** The fewest points that a series must have for either test. */
  static final int SPANS = 20;

  private static final double GROWTH_THRESHOLD =
      new TDistribution(null, SPANS - 2).inverseCumulativeProbability(0.999);

  /** Few and long spans average out a stable backlog, but not a random walk. */
  private static final int LEVEL_SPANS = 10;

  /** A queue at exactly its capacity stays under this in 2% to 7% of runs, of any length. */
  private static final double LEVEL_SHARE = 0.085;

  private final List<Double> backlog;
  private final int stepsPerPoint;

  BacklogTrend(List<Double> backlog, int stepsPerPoint) {
    this.backlog = backlog;
    this.stepsPerPoint = stepsPerPoint;
  }

  public static BacklogTrend of(RunResult result) {
    List<Double> series = result.backlog().mean();
    int stepsPerPoint = result.backlog().stepsPerPoint();
    int first = (int) ((result.warmup() + stepsPerPoint - 1L) / stepsPerPoint);
    return new BacklogTrend(
        series.subList(Math.min(first, series.size()), series.size()), stepsPerPoint);
  }

  /**
   * The same with one point for each whole period, so that no rise within a period counts as
   * growth.
   */
  BacklogTrend byPeriod(int periodSteps) {
    if (periodSteps <= stepsPerPoint) {
      return this;
    }
    double points = (double) periodSteps / stepsPerPoint;
    List<Double> means = new ArrayList<>();
    // The warm-up may end within a point, so the last period may lack one.
    for (int period = 0; (period + 1) * points <= backlog.size() + 1; period++) {
      means.add(
          backlog
              .subList(
                  (int) (period * points), (int) Math.min(backlog.size(), (period + 1) * points))
              .stream()
              .mapToDouble(Double::doubleValue)
              .average()
              .orElse(0));
    }
    return new BacklogTrend(means, periodSteps);
  }

  boolean hasEnoughPoints() {
    return backlog.size() >= SPANS;
  }

  /** The growth in demands a step, by least squares. */
  double slopePerStep() {
    int size = backlog.size();
    int spans = Math.min(SPANS, size);
    SimpleRegression trend = new SimpleRegression();
    for (int span = 0; span < spans; span++) {
      int from = span * size / spans;
      int to = (span + 1) * size / spans;
      trend.addData((from + to) / 2.0 * stepsPerPoint, meanOfSpan(span, spans));
    }
    return spans < 2 ? 0 : trend.getSlope();
  }

  /**
   * Whether the backlog is shown to grow. The test is on the rises from one span to the next, which
   * cancel out in a stable run and are nearly independent in an unstable one.
   */
  public boolean grows() {
    if (!hasEnoughPoints()) {
      return false;
    }
    SummaryStatistics rises = new SummaryStatistics();
    for (int span = 1; span < SPANS; span++) {
      rises.addValue(meanOfSpan(span, SPANS) - meanOfSpan(span - 1, SPANS));
    }
    double riseError = rises.getStandardDeviation() / Math.sqrt((double) rises.getN());
    // A backlog that climbs to a plateau is still filling up, and has stopped by the end.
    boolean stillGrowing =
        meanOfSpan(3, 4) - meanOfSpan(2, 4) > slopePerStep() * stepsPerPoint * backlog.size() / 8;
    return rises.getMean() > GROWTH_THRESHOLD * riseError && stillGrowing;
  }

  /**
   * Whether the backlog is shown to keep its level. At or above capacity nothing pulls it back, so
   * it wanders about as far as arrivals and service differ by chance. Below, it wanders far less.
   *
   * @param chanceSpread the standard deviation that such a random walk reaches by the run's end
   */
  boolean keepsItsLevel(double chanceSpread) {
    SummaryStatistics levels = new SummaryStatistics();
    for (int span = 0; span < LEVEL_SPANS; span++) {
      levels.addValue(meanOfSpan(span, LEVEL_SPANS));
    }
    return levels.getStandardDeviation() <= LEVEL_SHARE * chanceSpread;
  }

  private double meanOfSpan(int span, int spans) {
    int from = span * backlog.size() / spans;
    int to = (span + 1) * backlog.size() / spans;
    double sum = 0;
    for (double value : backlog.subList(from, to)) {
      sum += value;
    }
    return sum / (to - from);
  }
}
