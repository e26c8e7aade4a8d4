package org.ebitnet.model;

/**
 * The arithmetic of Werner states. An ebit with the parameter w is a perfect Bell pair with
 * probability w and white noise otherwise, so its fidelity is F = (1 + 3w) / 4.
 */
public final class Werner {
  /** The fidelity of white noise, at w = 0. */
  public static final double LOWEST_FIDELITY = 0.25;

  /** Lets an ebit that meets a limit but for rounding error pass it. */
  private static final double SLACK = 1e-12;

  private Werner() {}

  public static double fidelity(double parameter) {
    return (1 + 3 * parameter) / 4;
  }

  public static double parameter(double fidelity) {
    return (4 * fidelity - 1) / 3;
  }

  /** Whether an ebit with this parameter has at least this fidelity. */
  public static boolean reaches(double parameter, double fidelity) {
    return fidelity(parameter) >= fidelity - SLACK;
  }

  /** The parameter of the ebit that a successful swap makes of two others. */
  public static double swapped(double left, double right, double swapNoise) {
    return left * right * (1 - swapNoise);
  }

  /** The probability that one round of BBPSSW purification succeeds on two ebits. */
  public static double purificationSuccess(double kept, double spent) {
    return (1 + kept * spent) / 2;
  }

  /** The parameter of the ebit that a successful round of BBPSSW leaves. */
  public static double purified(double kept, double spent) {
    return (kept + spent + 4 * kept * spent) / (6 * purificationSuccess(kept, spent));
  }

  /** The secret bits that BB84 draws from one ebit: max(0, 1 − 2·H₂((1 − w) / 2)). */
  public static double secretFraction(double parameter) {
    return Correlations.werner(parameter).secretFraction();
  }
}
