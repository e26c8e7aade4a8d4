package org.ebitnet.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ebitnet.scenarios.text.Hints;

/** Columns of text for a terminal: the first is aligned left, and the others right. */
final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();

  TextTable(String... headings) {
    add(headings);
  }

  /** A user's text, with whatever could steer a terminal made visible. */
  static String safe(String text) {
    return Hints.escape(text);
  }

  static String count(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** A dash if the number is NaN, which stands for no value. */
  static String fixed(double number, int decimals) {
    return Double.isNaN(number) ? "-" : String.format(Locale.ROOT, "%,." + decimals + "f", number);
  }

  /** A rate a step: three decimals, or more to show two digits, or an exponent if it is tiny. */
  static String rate(double perStep) {
    if (perStep > 0 && perStep < 1e-4) {
      return String.format(Locale.ROOT, "%.1e", perStep).replace("e-0", "e-");
    }
    return fixed(
        perStep, perStep <= 0 ? 3 : Math.max(3, 1 - (int) Math.floor(Math.log10(perStep))));
  }

  /** Rounded to three significant digits. */
  static double rounded(double number) {
    return BigDecimal.valueOf(number).round(new MathContext(3)).doubleValue();
  }

  void add(String... cells) {
    rows.add(List.of(cells).stream().map(TextTable::safe).toList());
  }

  void print(PrintWriter out) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int column = 0; column < row.size(); column++) {
        widths[column] = Math.max(widths[column], width(row.get(column)));
      }
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < row.size(); column++) {
        String padding = " ".repeat(widths[column] - width(row.get(column)));
        line.append(column == 0 ? row.get(0) + padding : "  " + padding + row.get(column));
      }
      out.println(line.toString().stripTrailing());
    }
  }

  private static int width(String text) {
    return text.codePointCount(0, text.length());
  }
}
