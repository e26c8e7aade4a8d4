package org.ebitnet.scenarios;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.ebitnet.model.Window;
import org.ebitnet.scenarios.StepSpan.Round;
import org.ebitnet.scenarios.text.Dimension;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Limits;
import org.ebitnet.scenarios.text.Numbers;

/** What the readers of the sections share while one scenario is resolved. */
final class ReaderContext {
  /** Lets 1MHz × 1us count as 1, whichever way it rounds. */
  static final double ROUNDING_SLACK = 1e-9;

  private static final int MOST_WARNINGS = 20;

  final InputCache sources;
  final double stepSeconds;
  final StepSpan spans;
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final List<String> policyNames;
  private int outages;

  ReaderContext(InputCache sources, double stepSeconds, List<String> policyNames) {
    this.policyNames = policyNames;
    this.sources = sources;
    this.stepSeconds = stepSeconds;
    spans = new StepSpan(stepSeconds, warnings::add);
  }

  void note(String note) {
    notes.add(note);
  }

  List<String> notes() {
    return new ArrayList<>(notes);
  }

  /** Records something that makes the result doubtful, and what to change. */
  void warn(String warning) {
    warnings.add(warning);
  }

  void warnOfNoEffect(Field field, String reason) {
    if (field.present()) {
      warn(field.path() + " has no effect, since " + reason);
    }
  }

  /** The first warnings, and a count of any others, since a large file can repeat a mistake. */
  List<String> warnings() {
    List<String> shown = new ArrayList<>(warnings.stream().limit(MOST_WARNINGS).toList());
    if (warnings.size() > MOST_WARNINGS) {
      shown.add(
          "The scenario has "
              + Hints.count(warnings.size() - MOST_WARNINGS, "more warning")
              + ". Mend those above to see them.");
    }
    return shown;
  }

  int delay(Field field) {
    return spans.wholeOr(field, 0, Round.NEAREST, 0, Limits.DELAY_STEPS);
  }

  int decisionSteps(Field field) {
    return spans.wholeOr(field, 0, Round.UP, 0, Limits.DELAY_STEPS);
  }

  /** A span that is rounded down, or else {@code Integer.MAX_VALUE}. */
  int spanOrUnlimited(Field field) {
    return field.present() && Numbers.isInfinity(field.text())
        ? Integer.MAX_VALUE
        : spans.wholeOr(field, Integer.MAX_VALUE, Round.DOWN, 0, Limits.STEPS);
  }

  /** The name of a policy. Any is taken where none is known, as for a stored run. */
  String policyName(Field field) {
    return policyNames.isEmpty() ? field.text() : field.choice(policyNames, "policy");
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
    return window(outage, "an outage must end after it starts, and last a step or more.");
  }

  /** The steps that the keys {@code from} and {@code until} of an entry give. */
  Window window(Field entry, String ifEmpty) {
    Field start = entry.get("from");
    Field end = entry.get("until");
    int from = start.present() ? spans.whole(start, Round.NEAREST, 0, Limits.STEPS) : 0;
    int until =
        !end.present() || Numbers.isInfinity(end.text())
            ? Window.FOREVER
            : spans.whole(end, Round.NEAREST, 0, Window.FOREVER);
    if (until <= from) {
      throw end.error(ifEmpty + " Give more than " + Hints.count(from, "step") + ".");
    }
    return new Window(from, until);
  }
}
