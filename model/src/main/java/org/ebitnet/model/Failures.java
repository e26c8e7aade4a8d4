package org.ebitnet.model;

/** A link is up and down in turn, for geometric spans with these means, each of a step or more. */
public record Failures(double meanUpSteps, double meanDownSteps) {
  public Failures {
    if (!(meanUpSteps >= 1 && meanDownSteps >= 1)
        || Double.isInfinite(meanUpSteps + meanDownSteps)) {
      throw new BadInputException(
          "a link's mean spans up and down must be finite, and a step or more");
    }
  }

  /** The share of the time in which the link is up, in the long run. */
  public double upShare() {
    return meanUpSteps / (meanUpSteps + meanDownSteps);
  }
}
