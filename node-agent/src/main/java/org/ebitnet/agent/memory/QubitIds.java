package org.ebitnet.agent.memory;

import java.util.List;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Link;
import org.ebitnet.model.LinkYield;
import org.ebitnet.model.Profile;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.random.CountTable;

/**
 * Numbers link ebits by the step in which they were made, then by their place among that step's
 * ebits, then by their link. Both ends of a link can work out the same number on their own.
 */
final class QubitIds {
  private final long links;
  private final long mostPerStep;

  /** Keeps the ebits heralded in the first steps, which were made before step 0, above 0. */
  private final long earliestStep;

  QubitIds(Scenario scenario) {
    List<Link> all = scenario.network().links();
    links = all.size();
    double most = 1;
    int longestDelay = 0;
    for (Link link : all) {
      double factor = Math.max(1, link.profile().map(Profile::highestFactor).orElse(1.0));
      double mean =
          LinkYield.whileAttempting(
              link.withRateHz(factor * link.rateHz()), scenario.stepSeconds());
      most = Math.max(most, Math.min(link.qubits(), (double) CountTable.largestCount(mean) + 1));
      longestDelay = Math.max(longestDelay, link.heraldingSteps());
    }
    mostPerStep = (long) most;
    earliestStep = -longestDelay;
    if (most * links * (scenario.steps() - earliestStep) >= Long.MAX_VALUE) {
      throw new BadInputException(
          "the run could make too many ebits to follow one by one; lower the rates or the steps");
    }
  }

  long of(int link, int birthStep, long place) {
    return ((birthStep - earliestStep) * mostPerStep + place) * links + link;
  }

  int linkOf(long id) {
    return (int) (id % links);
  }
}
