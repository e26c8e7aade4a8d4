package org.ebitnet.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/**
 * The unit in which a figure shows a quantity.
 *
 * @param size one of it in SI units
 */
record Unit(String symbol, double size) {
  private static final List<String> PREFIXES = List.of("n", "µ", "m", "", "k", "M", "G");
  private static final int NO_PREFIX = 3;

  /** The multiple of an SI unit in which values up to {@code largest} read from 1 to 2,000. */
  static Unit fitting(double largest, String si) {
    if (si.isEmpty() || largest <= 0) {
      return new Unit(si, 1);
    }
    int prefix = si.equals("s") ? 0 : NO_PREFIX;
    int last = si.equals("s") ? NO_PREFIX : si.equals("m") ? NO_PREFIX + 1 : PREFIXES.size() - 1;
    double limit = si.equals("Hz") ? 2_000 : 999.9;
    while (prefix < last && largest / size(prefix) > limit) {
      prefix++;
    }
    return new Unit(PREFIXES.get(prefix) + si, size(prefix));
  }

  private static double size(int prefix) {
    return StrictMath.pow(1_000, prefix - NO_PREFIX);
  }

  static String quantity(double value, String si) {
    return fitting(value, si).text(value);
  }

  /** Few digits keep a page of many thousand cells small; the CSV files have them all. */
  static double rounded(double value) {
    return digits(value, 5).doubleValue();
  }

  static String number(double value) {
    return shortest(
        Math.abs(value) >= 1_000 ? BigDecimal.valueOf(Math.round(value)) : digits(value, 3));
  }

  /** A number under a thousandth gets an exponent, as in 2.5e-7. */
  private static String shortest(BigDecimal value) {
    BigDecimal digits = value.stripTrailingZeros();
    int exponent = digits.precision() - digits.scale() - 1;
    return exponent >= -3
        ? digits.toPlainString()
        : digits.movePointLeft(exponent).toPlainString() + "e" + exponent;
  }

  /** Empty for a share that has no value. */
  static String percent(double share) {
    return Double.isNaN(share) ? "" : String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }

  /** Fidelities differ in the later digits, so they always get four decimals. */
  static String fidelity(double value) {
    return String.format(Locale.ROOT, "%.4f", value);
  }

  private static BigDecimal digits(double value, int count) {
    return new BigDecimal(value).round(new MathContext(count));
  }

  double of(double si) {
    return digits(si / size, 10).doubleValue();
  }

  String text(double si) {
    return (shortest(digits(si / size, 6)) + " " + symbol).strip();
  }

  String title(String name) {
    return symbol.isEmpty() ? name : name + " (" + symbol + ")";
  }
}
