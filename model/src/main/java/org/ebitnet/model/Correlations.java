package org.ebitnet.model;

import org.apiguardian.api.API;

/**
 * The state of an ebit that is perfect, or has an X, Y or Z error. Each number is the mean product
 * of the two qubits' outcomes in one basis, signed so that a perfect ebit has 1.
 *
 * <p>Noise multiplies each correlation by a factor of its own, so this type holds such factors too.
 * In a {@linkplain Werner Werner state} all three equal w, and every method then rounds just as
 * arithmetic on w alone would.
 */
public record Correlations(double x, double y, double z) {
  public static final Correlations PERFECT = werner(1);

  public static Correlations werner(double parameter) {
    return new Correlations(parameter, parameter, parameter);
  }

  /** The factors of a stored qubit, given what depolarising and dephasing would each leave. */
  @API(status = API.Status.INTERNAL)
  public static Correlations ofStorage(double coherenceLeft, double phaseLeft) {
    double both = coherenceLeft * phaseLeft;
    return new Correlations(both, both, coherenceLeft);
  }

  /** The same, given the time of storage over the coherence time and over the dephasing time. */
  @API(status = API.Status.INTERNAL)
  public static Correlations ofStorageFor(double coherenceTimes, double dephasingTimes) {
    return ofStorage(StrictMath.exp(-coherenceTimes), StrictMath.exp(-dephasingTimes));
  }

  public boolean isWerner() {
    return x == z && y == z;
  }

  /** Their mean, which is the parameter of the Werner state of the same fidelity. */
  public double parameter() {
    return isWerner() ? z : (x + y + z) / 3;
  }

  public double fidelity() {
    return Werner.fidelity(parameter());
  }

  /** Whether a pair with this {@code minFidelity} accepts the ebit. */
  public boolean reaches(double minFidelity) {
    return minFidelity <= Werner.LOWEST_FIDELITY || Werner.reaches(parameter(), minFidelity);
  }

  /** How often the two qubits disagree when both are measured in the X basis. */
  public double errorRateX() {
    return (1 - x) / 2;
  }

  public double errorRateZ() {
    return (1 - z) / 2;
  }

  /** The secret bits that BB84 draws from one ebit: 1 less the entropies of the two error rates. */
  public double secretFraction() {
    return Math.max(0, 1 - (entropy(errorRateX()) + entropy(errorRateZ())));
  }

  public Correlations times(Correlations factors) {
    return new Correlations(x * factors.x, y * factors.y, z * factors.z);
  }

  public Correlations times(double factor) {
    return new Correlations(x * factor, y * factor, z * factor);
  }

  /** The ebit that a successful swap makes of this one and another. */
  public Correlations swappedWith(Correlations other, double swapNoise) {
    return times(other).times(1 - swapNoise);
  }

  private static double entropy(double probability) {
    return entropyTerm(probability) + entropyTerm(1 - probability);
  }

  private static double entropyTerm(double probability) {
    return probability <= 0 ? 0 : -probability * StrictMath.log(probability) / StrictMath.log(2);
  }
}
