package org.ebitnet.scenarios.text;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.ebitnet.model.BadInputException;

/**
 * Reads numbers as people type them, and writes them so that they read back exactly.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Numbers {
  static final String NUMBER = "([-+]?(?:\\d[\\d_]*+[.,]?\\d*+|\\.\\d++))(?:[eE]([-+]?\\d{1,4}))?";
  private static final Pattern WHOLE_TEXT = Pattern.compile(NUMBER);
  private static final Pattern LIKE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile(
          "[-+]?[1-9]\\d{0,2}([ ,.'])\\d{3}(?:\\1\\d{3}){0,6}(?:(?!\\1)[.,]\\d+)?(?![\\d.,])");
  private static final Pattern INFINITY = Pattern.compile("(?i)\\+?\\.?inf(inity)?|∞|unlimited");
  private static final int LONGEST = 100;

  private Numbers() {}

  public static boolean isNumber(String text) {
    return WHOLE_TEXT.matcher(tidy(text)).matches();
  }

  public static boolean isInfinity(String text) {
    return INFINITY.matcher(tidy(text)).matches();
  }

  /** A finite number. A decimal comma is taken where it cannot be a thousands separator. */
  public static double real(String text) {
    return scaled(match(text), 0);
  }

  /** A whole number, which may be written as 1e6 or 1_000_000. */
  public static long whole(String text, long least, long most) {
    Matcher number = match(text);
    if (number.group(2) == null && LIKE_THOUSANDS.matcher(number.group(1)).matches()) {
      throw new BadInputException(
          Hints.quote(text) + " is ambiguous. Write a whole number with no point or comma.");
    }
    BigDecimal value = new BigDecimal(plain(number, 0));
    if (value.compareTo(BigDecimal.valueOf(least)) < 0) {
      throw new BadInputException(Hints.quote(text) + " is too small. Give " + least + " or more.");
    }
    if (value.compareTo(BigDecimal.valueOf(most)) > 0) {
      throw new BadInputException(
          String.format(
              Locale.ROOT, "%s is too large. The limit is %,d.", Hints.quote(text), most));
    }
    if (value.stripTrailingZeros().scale() > 0) {
      throw new BadInputException(Hints.quote(text) + " is not a whole number. Round it.");
    }
    return value.longValueExact();
  }

  /** The digits of a finite number, with an exponent only where it is very large or small. */
  public static String format(double value) {
    return format(value, 0);
  }

  /** The digits of value ÷ 10^power. Only the point moves, so nothing is rounded. */
  static String format(double value, int power) {
    if (value == 0) {
      return Double.compare(value, 0) < 0 ? "-0" : "0";
    }
    BigDecimal digits = BigDecimal.valueOf(value).scaleByPowerOfTen(-power).stripTrailingZeros();
    int magnitude = digits.precision() - digits.scale();
    return magnitude > -6 && magnitude < 20 ? digits.toPlainString() : digits.toString();
  }

  /** The matched number × 10^power, rounded once. */
  static double scaled(Matcher number, int power) {
    double value = Double.parseDouble(plain(number, power));
    if (Double.isInfinite(value)) {
      throw new BadInputException(Hints.quote(number.group()) + " is too large.");
    }
    return value;
  }

  /** Undoes what word processors and spreadsheets do to spaces, minus signs and thousands. */
  static String tidy(String text) {
    String plain =
        text.replace('\u00A0', ' ')
            .replace('\u202F', ' ')
            .replace('\u2009', ' ')
            .replace('−', '-')
            .strip();
    Matcher grouped = GROUPED.matcher(plain);
    if (!grouped.lookingAt() || LIKE_THOUSANDS.matcher(grouped.group()).matches()) {
      return plain;
    }
    return grouped.group().replace(grouped.group(1), "") + plain.substring(grouped.end());
  }

  private static Matcher match(String text) {
    Matcher number = WHOLE_TEXT.matcher(tidy(text));
    if (!number.matches()) {
      throw new BadInputException(
          Hints.quote(text) + " is not a number. This value has no unit, so write digits alone.");
    }
    return number;
  }

  private static String plain(Matcher number, int power) {
    String digits = number.group(1);
    if (digits.length() > LONGEST) {
      throw new BadInputException(Limits.exceeded(LONGEST, "digits"));
    }
    if (digits.contains(",") && LIKE_THOUSANDS.matcher(digits).matches()) {
      throw new BadInputException(
          String.format(
              "%s is ambiguous. Write %s or %s.",
              Hints.quote(digits), digits.replace(",", ""), digits.replace(',', '.')));
    }
    int exponent = number.group(2) == null ? 0 : Integer.parseInt(number.group(2));
    return digits.replace("_", "").replace(',', '.') + "e" + (exponent + power);
  }
}
