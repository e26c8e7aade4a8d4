package org.ebitnet.scenarios;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.ebitnet.model.Window;
import org.ebitnet.scenarios.text.Dimension;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Limits;

/** What the readers of the sections share while one scenario is resolved. */
final class Context {
  /** Lets 1MHz × 1us count as 1, whichever way it rounds. */
  static final double ROUNDING_SLACK = 1e-9;

  final Sources sources;
  final double stepSeconds;
  final int steps;
  private final Set<String> notes = new LinkedHashSet<>();
  private int outages;

  Context(Sources sources, double stepSeconds, int steps) {
    this.sources = sources;
    this.stepSeconds = stepSeconds;
    this.steps = steps;
  }

  void note(String note) {
    notes.add(note);
  }

  List<String> notes() {
    return new ArrayList<>(notes);
  }

  double rateHz(Field field) {
    double rateHz = field.quantity(Dimension.RATE);
    checkRate(field, rateHz);
    return rateHz;
  }

  void checkRate(Field field, double rateHz) {
    if (rateHz * stepSeconds > Limits.RATE_PER_STEP * (1 + ROUNDING_SLACK)) {
      throw field.error(
          "this gives "
              + Limits.exceeded(Limits.RATE_PER_STEP, "arrivals a step")
              + ". Lower the rate or shorten the step.");
    }
  }

  Window window(Field outage) {
    if (++outages > Limits.OUTAGES) {
      throw outage.error(Limits.exceeded(Limits.OUTAGES, "outages"));
    }
    int from = outage.get("from").wholeOr(0, 0, Limits.STEPS);
    int until = (int) outage.get("until").boundOr(Window.FOREVER, Window.FOREVER);
    if (until <= from) {
      throw outage
          .get("until")
          .error("an outage must end after it starts. Give more than " + from + ".");
    }
    return new Window(from, until);
  }
}
