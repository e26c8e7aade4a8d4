package org.ebitnet.scenarios;

import java.util.OptionalDouble;
import org.ebitnet.model.Fibre;
import org.ebitnet.model.Link;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Limits;

/** A link's length, if it has one. A key that needs a missing length is refused. */
record LinkLength(OptionalDouble metres, NodeNames names, int first, int second) {
  static LinkLength of(Link link, NodeNames names) {
    return new LinkLength(link.lengthMetres(), names, link.first(), link.second());
  }

  double requiredBy(Field key) {
    return metres.orElseThrow(
        () ->
            key.error(
                "this needs the length of every link, and the one between "
                    + names.quote(first, second)
                    + " has none. Give it one, or set network.length for all such links."));
  }

  /** The steps that light takes along the link, not rounded. */
  double lightSteps(Field key, double stepSeconds) {
    double steps = requiredBy(key) / Fibre.LIGHT_METRES_PER_SECOND / stepSeconds;
    if (steps > Limits.DELAY_STEPS) {
      throw key.error(
          String.format(
              "between %s light takes %s. Lengthen the step.",
              names.quote(first, second), Limits.exceeded(Limits.DELAY_STEPS, "steps")));
    }
    return steps;
  }
}
