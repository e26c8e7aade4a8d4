package org.ebitnet.scenarios;

import org.ebitnet.model.Demand;
import org.ebitnet.model.RequestRules;
import org.ebitnet.model.Traffic;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Limits;
import org.ebitnet.scenarios.text.Numbers;

/** Reads what a pair's entry says of its requests. */
final class RequestReader {
  private static final double LEAST_WEIGHT = 1e-6;
  private static final double MOST_WEIGHT = 1e6;

  private final int steps;
  private final ReaderContext context;

  RequestReader(int steps, ReaderContext context) {
    this.steps = steps;
    this.context = context;
  }

  Demand addTo(Demand demand, Field entry) {
    Field most = entry.get("maxWaiting");
    RequestRules rules =
        new RequestRules(
            context.spanOrUnlimited(entry.get("deadline")),
            context.spanOrUnlimited(entry.get("window")),
            most.present() && Numbers.isInfinity(most.text())
                ? RequestRules.UNLIMITED
                : most.wholeOr(RequestRules.UNLIMITED, 1, Limits.STEPS),
            context.window(entry, "requests must arrive for a step or more."));
    Demand ruled = withBatch(demand.withRules(rules), entry.get("batch"));
    if (rules.arriving().from() >= steps) {
      context.warn(
          entry.get("from").path()
              + " is after the run's last step, so the pair asks for nothing. Lower it, or run for longer.");
    }
    if (demand.traffic() instanceof Traffic.Saturated) {
      context.warnOfNoEffect(most, "the pair is saturated. Remove it, or give a rate.");
    } else if (ruled.batch() == 1 && rules.windowSteps() != RequestRules.UNLIMITED) {
      context.warnOfNoEffect(
          entry.get("window"), "a request has one ebit. Set batch, or remove it.");
    }
    return entry.get("weight").present() ? ruled.withWeight(weight(entry.get("weight"))) : ruled;
  }

  /** Traffic with a rate has its batch already. */
  private Demand withBatch(Demand demand, Field field) {
    if (!demand.hasRequests()) {
      context.warnOfNoEffect(
          field, "the pair is saturated. Remove it, or give a rate, a deadline or a window.");
      return demand;
    }
    int batch = field.wholeOr(1, 1, Limits.RATE_PER_STEP);
    if (demand.traffic() instanceof Traffic.Replay replay) {
      for (Traffic.Arrival arrival : replay.arrivals()) {
        if (arrival.count() % batch != 0) {
          throw field.error(
              "step %s has %s recorded, which is no whole number of batches. Counts are of demands, so multiply them by the batch."
                  .formatted(arrival.step(), Hints.count(arrival.count(), "demand")));
        }
      }
    }
    return demand.batch() == batch ? demand : demand.withBatch(batch);
  }

  private static double weight(Field field) {
    double weight = Numbers.isNumber(field.text()) ? field.real() : 0;
    if (weight < LEAST_WEIGHT || weight > MOST_WEIGHT) {
      throw field.error(
          Hints.quote(field.text())
              + " is not a weight. Give a number from 1e-6 to 1e6, such as 2.");
    }
    return weight;
  }
}
