package org.ebitnet.scenarios;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ebitnet.model.BadInputException;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Numbers;

/** The loss of light in a fibre, in decibels a kilometre. */
final class Attenuation {
  /** The best fibre loses over ten times this, so a smaller bare number may be meant as dB/m. */
  private static final double LEAST_LIKELY_DB_PER_KM = 0.01;

  private static final Pattern UNIT = Pattern.compile("(?i)dB ?(?:/|per) ?(k?)m\\s*$");

  private Attenuation() {}

  static double parse(String text) {
    Matcher unit = UNIT.matcher(text);
    boolean hasUnit = unit.find();
    String number = hasUnit ? text.substring(0, unit.start()) : text;
    if (!Numbers.isNumber(number)) {
      throw new BadInputException(
          Hints.quote(text)
              + " is not an attenuation. Write a number and a unit (dB/km, dB/m), such as"
              + " 0.2dB/km.");
    }
    double value = Numbers.real(number);
    if (value < 0) {
      throw new BadInputException("a loss cannot be negative. Ordinary fibre has 0.2dB/km.");
    }
    boolean perMetre = hasUnit && unit.group(1).isEmpty();
    double perKm = perMetre ? BigDecimal.valueOf(value).scaleByPowerOfTen(3).doubleValue() : value;
    if (Double.isInfinite(perKm)) {
      throw new BadInputException(Hints.quote(text) + " is too large.");
    }
    return perKm;
  }

  /** Reads a key, and warns if its number has no unit and is too small for dB/km. */
  static double read(Field field, ReaderContext context) {
    double value = field.parse(Attenuation::parse);
    if (Numbers.isNumber(field.text()) && looksLikePerMetre(value)) {
      context.warn(
          String.format(
              "%s is %s with no unit, which is read as dB/km and is far below the 0.2dB/km of"
                  + " ordinary fibre. Write %2$sdB/m if you meant that, or else %2$sdB/km.",
              field.path(), Numbers.format(value)));
    }
    return value;
  }

  static boolean looksLikePerMetre(double decibelsPerKm) {
    return decibelsPerKm > 0 && decibelsPerKm < LEAST_LIKELY_DB_PER_KM;
  }

  /** The share of the light that gets through. */
  static double transmission(double decibelsPerKm, double metres) {
    return StrictMath.pow(10, -decibelsPerKm * (metres / 1000) / 10);
  }
}
