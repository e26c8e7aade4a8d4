package org.ebitnet.policy.accord;

import org.apiguardian.api.API;

/**
 * How much one pair wants another unit, which is one delivered ebit. Its position is what it holds
 * or has coming, less the demands that were reported waiting; against that stand the demands
 * expected since the report.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Need {
  /** Fits the logistic curve to the normal distribution. */
  private static final double LOGISTIC_SLOPE = 1.7;

  /** Keeps the spread of a pair with no mean demand above 0. */
  private static final double LEAST_VARIANCE = 0.01;

  /**
   * What each further waiting demand adds to a unit's worth, and the most that they add together.
   */
  private static final double WORTH_PER_DEMAND = 0.3;

  private static final double MOST_ADDED_WORTH = 3;

  /**
   * What each further waiting demand adds to the pair's priority, without limit, as in Max-Weight.
   */
  private static final double PRIORITY_PER_DEMAND = 0.2;

  private final double weight;
  private final double expected;
  private double position;

  /** NaN until it is asked for after a change. */
  private double chance = Double.NaN;

  public Need(double position, double expected) {
    this(position, expected, 1);
  }

  /** For a pair whose worth and priority count so many times. */
  public Need(double position, double expected, double weight) {
    this.weight = weight;
    this.position = position;
    this.expected = expected;
  }

  public void add(double units) {
    position += units;
    chance = Double.NaN;
  }

  /** The demands that are expected to find nothing coming; negative where there is a surplus. */
  public double shortfall() {
    return expected - position;
  }

  /** Whether another unit would be for a demand that has not been reported. */
  boolean ahead() {
    return position > -0.5;
  }

  /** The most that another unit may cost. */
  double worth() {
    double added = WORTH_PER_DEMAND * queuedBehind();
    return weight * (chanceOfUse() + added / (1 + added / MOST_ADDED_WORTH));
  }

  double priority() {
    return weight * (chanceOfUse() + PRIORITY_PER_DEMAND * queuedBehind());
  }

  double position() {
    return position;
  }

  double expected() {
    return expected;
  }

  private double queuedBehind() {
    return Math.max(0, shortfall() - 1);
  }

  /**
   * The chance that the Poisson demands since the report exceed the position, by the normal
   * approximation.
   */
  private double chanceOfUse() {
    if (Double.isNaN(chance)) {
      chance =
          1
              / (1
                  + StrictMath.exp(
                      LOGISTIC_SLOPE * (0.5 - shortfall()) / Math.sqrt(expected + LEAST_VARIANCE)));
    }
    return chance;
  }
}
