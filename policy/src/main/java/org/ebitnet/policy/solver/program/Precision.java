package org.ebitnet.policy.solver.program;

import org.apiguardian.api.API;

/**
 * The tolerances and work limits of the solver, and the scale of one program's objective.
 *
 * <p>The search maximises gain − ε·swaps. If all gains are multiples of a grain g and ε·swaps stays
 * under g/16, that puts gain strictly first, and a bound less than 15g/16 above a known solution
 * rules out a better gain. Doubles set a floor of 2⁻³⁸ of the largest weight under ε. Where the
 * floor binds, the gain is optimal to within a few dozen times ε·swaps.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Precision {
  /** Counts up to here leave a double enough digits to tell whole from fractional. */
  public static final long LARGEST_COUNT = 1L << 36;

  /** Two steps of the simplex method that differ by less than this are equally long. */
  public static final double TIE = 1e-9;

  // The limits of one attempt at a program.
  public static final int NODE_LIMIT = 2_000;
  public static final int TREE_LIMIT_PER_PAIR = 1_000;
  public static final int CUT_LIMIT = 500;
  public static final int PIVOT_LIMIT = 200_000;
  public static final int LABEL_LIMIT = 50_000_000;

  /** Weights are read to nine decimals when looking for their grain. */
  private static final int GRAINS_IN_ONE = 1_000_000_000;

  /**
   * Programs whose counts are small all get this {@link #largestUse}, and so the same tolerances.
   */
  public static final long SMALL_USE = 31;

  /** A power of two above every weight. */
  public double weightScale;

  /** ε. */
  public double swapCost;

  /** A bound must exceed the best known value by this to promise a higher gain. */
  public double gainStep;

  /** A count this close to a whole number is whole. */
  public double count;

  /** A gain per unit below this is rounding error. */
  public double slope;

  /** No tree or pair is used much more often than this. */
  public long largestUse;

  public void fit(IntegerProgram program) {
    double heaviest = 0;
    long largestCap = 0;
    long grains = program.quadratic ? GRAINS_IN_ONE / 2 : GRAINS_IN_ONE;
    for (int i = 0; i < program.waiting.size(); i++) {
      int pair = program.waiting.get(i);
      double weight = program.weight[pair];
      heaviest = Math.max(heaviest, weight);
      largestCap = Math.max(largestCap, program.cap[pair]);
      grains = commonGrains(grains, weight);
      if (program.quadratic && program.curvature[pair] != 1) {
        grains = commonGrains(grains, program.curvature[pair] / 2);
      }
    }
    double ebits = 0;
    long largestStock = 0;
    for (int i = 0; i < program.stocked.size(); i++) {
      long stock = program.stock[program.stocked.get(i)];
      ebits += (double) stock;
      largestStock = Math.max(largestStock, stock);
    }
    double grain = (double) grains / GRAINS_IN_ONE;
    largestUse = Math.max(SMALL_USE, Math.min(largestCap, largestStock));
    weightScale = Math.scalb(2.0, Math.getExponent(heaviest));
    swapCost =
        Math.max(Math.scalb(1.0, Math.getExponent(grain / (17 * ebits))), weightScale * 0x1p-39);
    slope = weightScale * 0x1p-44;
    count = 1e-7 + 1e-13 * (double) largestUse;
    double noise = weightScale * (double) largestUse * 0x1p-47;
    gainStep = Math.max(grain * 15 / 16, Math.max(32 * swapCost, noise));
  }

  /** The largest grain that divides both the one so far and a gain; 0 if there is none. */
  private static long commonGrains(long grains, double gain) {
    double fraction = (gain - Math.floor(gain)) * GRAINS_IN_ONE;
    boolean decimal = Math.abs(fraction - Math.rint(fraction)) <= gain * 1e-6;
    return decimal && grains > 0 ? gcd(grains, Math.round(fraction)) : 0;
  }

  /** The greatest common divisor of a positive number and one that is not negative. */
  public static long gcd(long positive, long other) {
    if (Long.bitCount(positive) == 1) {
      return Long.lowestOneBit(positive | other);
    }
    long a = positive;
    for (long b = other; b != 0; ) {
      long rest = a % b;
      a = b;
      b = rest;
    }
    return a;
  }
}
