package org.ebitnet.study;

import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.ebitnet.emulator.RunResult;

/**
 * What the trend of a run's total backlog after the warm-up says about its stability.
 *
 * <p>A backlog is strongly autocorrelated, so the tests work on the means of equal batches. Near
 * capacity even those wander like a random walk, in which a regression finds trends that are not
 * there. Growth is therefore tested on the steps from one batch to the next, which cancel out in a
 * stable run and are nearly independent in an unstable one.
 *
 * @param slopePerStep the growth of the total backlog, in demands a step, by least squares
 */
public record Stability(Verdict verdict, double slopePerStep) {
  private static final int BATCHES = 20;

  /** A stable backlog is shown to grow by less than this share of the demand. */
  private static final double NEGLIGIBLE_SHARE = 0.02;

  private static final double GROWTH_THRESHOLD = studentQuantile(0.999);
  private static final double SLOPE_MARGIN = studentQuantile(0.95);

  /** A finite run can only suggest stability, so there is a third answer. */
  public enum Verdict {
    STABLE,
    UNSTABLE,
    UNCLEAR;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static Stability of(RunResult result) {
    List<Double> series = result.backlog().mean();
    int stepsPerPoint = result.backlog().stepsPerPoint();
    int first = (int) ((result.warmup() + stepsPerPoint - 1L) / stepsPerPoint);
    return of(
        series.subList(Math.min(first, series.size()), series.size()),
        stepsPerPoint,
        (double) result.demands().arrived() / result.steps());
  }

  static Stability of(List<Double> backlog, int stepsPerPoint, double demandPerStep) {
    int size = backlog.size();
    int batches = Math.min(BATCHES, size);
    SimpleRegression trend = new SimpleRegression();
    SummaryStatistics rises = new SummaryStatistics();
    double previous = 0;
    for (int batch = 0; batch < batches; batch++) {
      int from = batch * size / batches;
      int to = (batch + 1) * size / batches;
      double mean = mean(backlog.subList(from, to));
      trend.addData((from + to) / 2.0 * stepsPerPoint, mean);
      if (batch > 0) {
        rises.addValue(mean - previous);
      }
      previous = mean;
    }
    double slope = batches < 2 ? 0 : trend.getSlope();
    if (batches < BATCHES) {
      return new Stability(Verdict.UNCLEAR, slope);
    }
    List<Double> lastQuarter = backlog.subList(size - size / 4, size);
    double riseError = rises.getStandardDeviation() / Math.sqrt((double) rises.getN());
    // A backlog that climbs to a plateau is still filling up, and has stopped by the end.
    boolean stillGrowing =
        mean(lastQuarter) - mean(backlog.subList(size / 2, size - size / 4))
            > slope * stepsPerPoint * size / 8;
    if (rises.getMean() > GROWTH_THRESHOLD * riseError && stillGrowing) {
      return new Stability(Verdict.UNSTABLE, slope);
    }
    double early = mean(backlog.subList(0, size / 4));
    boolean comesBack = lastQuarter.stream().anyMatch(late -> late <= early);
    boolean flat =
        slope + SLOPE_MARGIN * trend.getSlopeStdErr() <= NEGLIGIBLE_SHARE * demandPerStep;
    return new Stability(flat && comesBack ? Verdict.STABLE : Verdict.UNCLEAR, slope);
  }

  private static double mean(List<Double> values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum / values.size();
  }

  private static double studentQuantile(double probability) {
    return new TDistribution(null, BATCHES - 2).inverseCumulativeProbability(probability);
  }
}
