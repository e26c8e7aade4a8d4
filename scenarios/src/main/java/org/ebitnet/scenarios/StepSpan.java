package org.ebitnet.scenarios;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.Consumer;
import org.ebitnet.scenarios.text.Dimension;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Limits;
import org.ebitnet.scenarios.text.Numbers;

/** Reads a span that is written either as a number of steps or as a time, and gives its steps. */
final class StepSpan {
  /** Lets 0.3ms count as three steps of 0.1ms, though the quotient comes out just below 3. */
  private static final double SLACK = 1e-9;

  /** Rounding that changes a time by more than this share of it gets a warning. */
  private static final double TOLERATED_CHANGE = 0.1;

  enum Round {
    DOWN,
    NEAREST,
    UP;

    double apply(double steps) {
      double slack = SLACK + 4 * Math.ulp(steps);
      return switch (this) {
        case DOWN -> Math.floor(steps + slack);
        case NEAREST -> Math.floor(steps + 0.5 + slack);
        case UP -> Math.ceil(steps - slack);
      };
    }
  }

  private final double stepSeconds;
  private final Consumer<String> warn;

  StepSpan(double stepSeconds, Consumer<String> warn) {
    this.stepSeconds = stepSeconds;
    this.warn = warn;
  }

  /** Whether the value is more than a bare number, so that it has to be a time. */
  static boolean isTime(Field field) {
    return !Numbers.isNumber(field.text());
  }

  static double seconds(Field field) {
    if (!Dimension.TIME.matches(field.text())) {
      throw field.error(
          Hints.quote(field.text())
              + " is neither steps nor a time. Write a whole number of steps, or a number and a"
              + " unit ("
              + Dimension.TIME.symbols()
              + "), such as 2ms.");
    }
    return field.quantity(Dimension.TIME);
  }

  /** A value that is written as a bare number. */
  static long count(Field field, long least, long most) {
    if (field.real() != Math.rint(field.real())) {
      throw field.error(
          Hints.quote(field.text())
              + " is not a whole number of steps. Round it, or make it a time with a unit ("
              + Dimension.TIME.symbols()
              + ").");
    }
    return field.whole(least, most);
  }

  int wholeOr(Field field, int fallback, Round round, int least, int most) {
    if (!field.present()) {
      return fallback;
    }
    int steps = whole(field, round, least, most);
    if (isTime(field)) {
      warnOfRounding(field, steps);
    }
    return steps;
  }

  /** As {@link #wholeOr}, for a moment of the run, whose distance from 0 is no measure of error. */
  int whole(Field field, Round round, int least, int most) {
    if (!isTime(field)) {
      return (int) count(field, least, most);
    }
    return (int) within(field, round.apply(seconds(field) / stepSeconds), least, most);
  }

  /** A mean length, which need not be a whole number of steps. */
  double mean(Field field) {
    if (isTime(field)) {
      double steps = seconds(field) / stepSeconds;
      return within(field, Math.abs(steps - 1) < SLACK ? 1 : steps, 1, Limits.STEPS);
    }
    double steps = field.real();
    if (steps < 1 || steps > Limits.STEPS) {
      throw field.error(
          "this is a mean number of steps. Give one from 1 to 1e9, or a time such as 2ms.");
    }
    return steps;
  }

  private double within(Field field, double steps, int least, int most) {
    String step = Dimension.TIME.format(stepSeconds);
    if (steps < least) {
      throw field.error(
          String.format(
              "%s is less than %s of %s. Lengthen it, or shorten the step.",
              Hints.quote(field.text()), Hints.count(least, "step"), step));
    }
    if (steps > most) {
      throw field.error(
          String.format(
              "with steps of %s, %s is %s. Shorten it, or lengthen the step.",
              step, Hints.quote(field.text()), Limits.exceeded(most, "steps")));
    }
    return steps;
  }

  private void warnOfRounding(Field field, int steps) {
    double asked = seconds(field);
    double given = steps * stepSeconds;
    if (Math.abs(given - asked) > TOLERATED_CHANGE * asked) {
      warn.accept(
          String.format(
              "%s is %s, but the run uses %s, which is %s of %s. Shorten the step, or give a"
                  + " multiple of it.",
              field.path(),
              Dimension.TIME.format(asked),
              Dimension.TIME.format(new BigDecimal(given).round(new MathContext(6)).doubleValue()),
              Hints.count(steps, "step"),
              Dimension.TIME.format(stepSeconds)));
    }
  }
}
