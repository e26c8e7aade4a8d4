package org.ebitnet.policy.path;

import org.apiguardian.api.API;
import org.ebitnet.model.Correlations;

/**
 * How good an ebit must be for one use. What it will be joined with may have lost more of one
 * correlation than of another, so each of its own counts by what the rest leaves of that one.
 *
 * @param rest the factors by which the rest of the path will multiply the ebit's correlations
 * @param least the lowest {@link #worth} that will do
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record FidelityLimit(Correlations rest, double least) {
  public static final FidelityLimit NONE = ofParameter(0);

  /** For an ebit that is used as it is. */
  public static FidelityLimit ofParameter(double least) {
    return new FidelityLimit(Correlations.PERFECT, least);
  }

  /** The parameter of the Werner state that would give the path the same fidelity; at least 0. */
  public double worth(Correlations ebit) {
    return Math.max(
        0,
        rest.isWerner() || !(rest.parameter() > 0)
            ? ebit.parameter()
            : ebit.times(rest).parameter() / rest.parameter());
  }

  public boolean admits(Correlations ebit) {
    return worth(ebit) >= least;
  }

  public FidelityLimit withLeast(double changed) {
    return new FidelityLimit(rest, changed);
  }
}
