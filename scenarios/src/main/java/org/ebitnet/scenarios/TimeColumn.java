package org.ebitnet.scenarios;

import java.util.regex.Pattern;
import org.ebitnet.scenarios.text.DecimalMarks;
import org.ebitnet.scenarios.text.Dimension;
import org.ebitnet.scenarios.text.Limits;
import org.ebitnet.scenarios.text.Numbers;
import org.ebitnet.scenarios.text.Table;
import org.jspecify.annotations.Nullable;

/**
 * The column of a table that says when a row applies.
 *
 * @param unit that of bare numbers, which is empty if the heading gives none; null if it counts
 *     steps
 */
record TimeColumn(int index, @Nullable String unit) {
  /** That of a table with no header. */
  static final TimeColumn FIRST = new TimeColumn(0, null);

  private static final Pattern STEP = Pattern.compile("(time ?)?steps?");
  private static final Pattern TIME = Pattern.compile("time( in)?( \\p{L}+)?");

  /** Null if the row names no such column. */
  static @Nullable TimeColumn in(Table.Row header) {
    return in(header, TIME);
  }

  /** The same, where a column of times may have other headings. */
  static @Nullable TimeColumn in(Table.Row header, Pattern timeHeading) {
    int step = header.column(STEP);
    int time = header.column(timeHeading);
    if (step >= 0 || time < 0) {
      return step < 0 ? null : new TimeColumn(step, null);
    }
    String last = header.heading(time).replaceFirst(".* ", "");
    return new TimeColumn(time, Dimension.TIME.hasUnit(last) ? last : "");
  }

  boolean isTimed() {
    return unit != null;
  }

  /**
   * In seconds if it {@link #isTimed}, and otherwise in steps. Shows the row's numbers to the
   * marks.
   */
  double read(Table.Row row, DecimalMarks marks) {
    for (int column = 0; column < row.cells().size(); column++) {
      marks.see(
          column == index ? DecimalMarks.Quantity.TIME : DecimalMarks.Quantity.OTHER,
          row.cell(column),
          row.origin());
    }
    marks
        .ambiguity(DecimalMarks.Quantity.TIME)
        .ifPresent(
            refusal -> {
              throw refusal;
            });
    return unit == null
        ? (double) row.parse(index, text -> Numbers.whole(text, 0, Limits.STEPS))
        : row.parse(
            index, text -> Dimension.TIME.parse(Numbers.isNumber(text) ? text + unit : text));
  }
}
