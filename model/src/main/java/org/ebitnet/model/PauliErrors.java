package org.ebitnet.model;

/** The probabilities that a new ebit has an X, a Y or a Z error. */
public record PauliErrors(double x, double y, double z) {
  /** Lets errors that add up to 0.75 but for rounding error pass. */
  private static final double SLACK = 1e-12;

  public PauliErrors {
    if (!(x >= 0 && y >= 0 && z >= 0)) {
      throw new BadInputException("the probability of an error must be 0 or more.");
    }
    if (x + y + z > 1 - Werner.LOWEST_FIDELITY + SLACK) {
      throw new BadInputException(
          "x, y and z add up to more than 0.75, which leaves a fidelity under 0.25. Lower them.");
    }
  }

  /** Those of a Werner state. */
  public static PauliErrors white(double fidelity) {
    double each = (1 - fidelity) / 3;
    return new PauliErrors(each, each, each);
  }

  public double fidelity() {
    return Math.max(Werner.LOWEST_FIDELITY, 1 - (x + y + z));
  }

  public Correlations correlations() {
    return new Correlations(1 - 2 * (y + z), 1 - 2 * (x + z), 1 - 2 * (x + y));
  }
}
