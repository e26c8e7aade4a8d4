package org.ebitnet.model.random;

import org.apache.commons.math3.distribution.IntegerDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apiguardian.api.API;

/**
 * Draws whole numbers by inverting a table of cumulative probabilities.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class CountTable {
  /**
   * Tables reach this many standard deviations, and as many counts, past the mean: all but 1e-20.
   */
  private static final int REACH = 12;

  private final int lowest;

  /** The last is infinite, so that rounding can never leave a draw without a count. */
  private final double[] cumulative;

  /** By a draw's leading bits: the first entry that it can fall on, and nearly always does. */
  private final int[] guide;

  private final int guideShift;

  private CountTable(int lowest, double[] cumulative) {
    this.lowest = lowest;
    this.cumulative = cumulative;
    cumulative[cumulative.length - 1] = Double.POSITIVE_INFINITY;
    guide = new int[4 * Integer.highestOneBit(cumulative.length)];
    guideShift = Long.SIZE - Integer.numberOfTrailingZeros(guide.length);
    for (int leading = 1; leading < guide.length; leading++) {
      guide[leading] = scan(guide[leading - 1], (double) leading / guide.length);
    }
  }

  public static CountTable poisson(double mean) {
    if (mean == 0) {
      return bernoulli(0);
    }
    // The distribution is only evaluated, so it needs no generator.
    return of(
        new PoissonDistribution(
            null,
            mean,
            PoissonDistribution.DEFAULT_EPSILON,
            PoissonDistribution.DEFAULT_MAX_ITERATIONS));
  }

  public static CountTable bernoulli(double probability) {
    return new CountTable(0, new double[] {1 - probability, 1});
  }

  /** No Poisson or binomial table with this mean gives a larger count. */
  public static long largestCount(double mean) {
    return (long) (mean + reach(mean));
  }

  static CountTable of(IntegerDistribution distribution) {
    double reach = reach(distribution.getNumericalVariance());
    int lowest = (int) Math.max(0, distribution.getNumericalMean() - reach);
    int highest =
        (int)
            Math.min(distribution.getSupportUpperBound(), distribution.getNumericalMean() + reach);
    double[] cumulative = new double[highest - lowest + 1];
    double sum = 0;
    for (int count = lowest; count <= highest; count++) {
      sum += distribution.probability(count);
      cumulative[count - lowest] = sum;
    }
    return new CountTable(lowest, cumulative);
  }

  public int draw(long bits) {
    return lowest + scan(guide[(int) (bits >>> guideShift)], Streams.uniform(bits));
  }

  /** A draw is 0 exactly when its bits, as a uniform number, are below this. */
  public double zeroProbability() {
    return lowest == 0 ? cumulative[0] : 0;
  }

  private static double reach(double variance) {
    return REACH * (Math.sqrt(variance) + 1);
  }

  private int scan(int from, double uniform) {
    int entry = from;
    while (cumulative[entry] <= uniform) {
      entry++;
    }
    return entry;
  }
}
