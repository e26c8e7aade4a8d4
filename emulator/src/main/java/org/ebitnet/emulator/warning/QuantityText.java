package org.ebitnet.emulator.warning;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.apiguardian.api.API;

/**
 * Numbers for people to read: three significant digits, in the unit that suits their size.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class QuantityText {
  private static final MathContext DIGITS = new MathContext(3);
  private static final List<String> RATE_UNITS = List.of("Hz", "kHz", "MHz", "GHz");
  private static final List<String> TIME_UNITS = List.of("ns", "µs", "ms", "s");
  private static final int NANOSECOND_EXPONENT = -9;

  private QuantityText() {}

  /** Such as {@code 1.25 kHz}. */
  public static String rate(double hertz) {
    return scaled(hertz, RATE_UNITS, 0);
  }

  /** Such as {@code 125 µs}. */
  public static String time(double seconds) {
    return seconds == 0 ? "0 s" : scaled(seconds, TIME_UNITS, NANOSECOND_EXPONENT);
  }

  public static String number(double value) {
    return Double.isFinite(value) ? plain(new BigDecimal(value).round(DIGITS)) : notFinite(value);
  }

  /** The least of 1, 2 or 5 times a power of ten that reaches a positive value, for advice. */
  public static double roundUp(double value) {
    double decade = decade(value);
    double leading = value / decade * (1 - 1e-9);
    return decade * (leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10);
  }

  /** The greatest of 1, 2 or 5 times a power of ten that a positive value reaches. */
  public static double roundDown(double value) {
    double decade = decade(value);
    double leading = value / decade * (1 + 1e-9);
    return decade * (leading >= 10 ? 10 : leading >= 5 ? 5 : leading >= 2 ? 2 : 1);
  }

  private static double decade(double value) {
    return StrictMath.pow(10, Math.floor(StrictMath.log10(value)));
  }

  /** Each unit is a thousand times the last, and the first is 10 to this power of the SI unit. */
  private static String scaled(double value, List<String> units, int firstExponent) {
    if (!Double.isFinite(value)) {
      return notFinite(value);
    }
    BigDecimal amount = new BigDecimal(value).round(DIGITS).movePointLeft(firstExponent);
    int unit = 0;
    while (unit < units.size() - 1 && amount.abs().doubleValue() >= 1_000) {
      amount = amount.movePointLeft(3);
      unit++;
    }
    return plain(amount) + " " + units.get(unit);
  }

  private static String plain(BigDecimal amount) {
    BigDecimal shortest = amount.stripTrailingZeros();
    return shortest.scale() > 0 ? shortest.toString() : shortest.toPlainString();
  }

  private static String notFinite(double value) {
    return Double.isNaN(value) ? "-" : "inf";
  }
}
