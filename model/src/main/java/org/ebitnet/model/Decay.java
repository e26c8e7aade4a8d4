package org.ebitnet.model;

/** The powers of one survival probability η, and their sums. */
public final class Decay {
  private static final int TABLED_STEPS = 256;

  private final double logSurvival;
  private final double[] powers = new double[TABLED_STEPS];
  private final double[] sums = new double[TABLED_STEPS];

  Decay(double survivalProbability) {
    logSurvival = StrictMath.log(survivalProbability);
    powers[0] = 1;
    for (int steps = 1; steps < TABLED_STEPS; steps++) {
      powers[steps] = powers[steps - 1] * survivalProbability;
      sums[steps] = sums[steps - 1] + powers[steps - 1];
    }
  }

  /** ηʰ: the share of a stock that is left after h steps. */
  public double remaining(int steps) {
    if (steps < TABLED_STEPS) {
      return powers[steps];
    }
    return logSurvival == 0 ? 1 : StrictMath.exp(steps * logSurvival);
  }

  /** 1 + η + … + ηʰ⁻¹: what is left after h steps of one arrival a step. */
  public double accumulated(int steps) {
    if (steps < TABLED_STEPS) {
      return sums[steps];
    }
    return logSurvival == 0
        ? steps
        : StrictMath.expm1(steps * logSurvival) / StrictMath.expm1(logSurvival);
  }
}
