package org.ebitnet.scenarios;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.ebitnet.model.BadInputException;
import org.ebitnet.scenarios.text.DecimalMarks;
import org.ebitnet.scenarios.text.Dimension;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Numbers;
import org.ebitnet.scenarios.text.Origin;
import org.ebitnet.scenarios.text.Table;
import org.ebitnet.scenarios.text.TextDecoder;
import org.jspecify.annotations.Nullable;

/** A CSV file of times and factors. It does not change once it is read. */
final class ProfileTable {
  private static final double MOST_LIKELY_FACTOR = 5;
  private static final Pattern TIME =
      Pattern.compile("(elapsed )?(time|t)( in)?( \\p{L}+){0,2}|seconds|minutes");
  private static final Pattern FACTOR =
      Pattern.compile(
          "((rate|link) )?factor( .*)?|(relative )?(transmi(ssion|ttance|ssivity)|efficiency)( .*)?|relative rate|value");

  /** A point of a profile, at so many seconds if it is timed, and otherwise at so many steps. */
  record Row(double when, boolean timed, double factor, Origin origin) {
    double steps(double stepSeconds) {
      return timed ? when / stepSeconds : when;
    }
  }

  final List<Row> rows = new ArrayList<>();
  final List<String> notes = new ArrayList<>();

  private final DecimalMarks marks = new DecimalMarks();
  private TimeColumn times = TimeColumn.FIRST;
  private int factors = 1;
  private boolean inPercent;
  private Table.@Nullable Row headings;
  private Table.@Nullable Row lastTitle;

  private ProfileTable() {}

  static ProfileTable read(Path file) {
    ProfileTable table = new ProfileTable();
    Table.read(TextDecoder.read(file, table.notes::add), file.toString(), table::add);
    if (table.rows.isEmpty()) {
      throw new Origin(file.toString(), 0)
          .error("found no profile. Write the header time_s,factor and a row for each time.");
    }
    if (!table.inPercent && table.rows.stream().anyMatch(row -> row.factor >= MOST_LIKELY_FACTOR)) {
      table.notes.add(
          file
              + ": took the factors as multiples of the link's rate. If they are percentages, head their column factor (%).");
    }
    return table;
  }

  /** A number of 0 or more, or a percentage. */
  static double factor(String text) {
    String number = text.replaceFirst("\\s*%$", "");
    if (!Numbers.isNumber(number) || Numbers.real(number) < 0) {
      throw new BadInputException(
          Hints.quote(text)
              + " is not a factor. Give a number of 0 or more, where 1 is the link's own rate.");
    }
    return Math.abs(Numbers.real(number)) / (number.equals(text) ? 1 : 100);
  }

  private void add(Table.Row row) {
    if (Table.isComment(row) || (headings != null && row.cells().equals(headings.cells()))) {
      return;
    }
    if (headings == null && rows.isEmpty() && !isTime(row.cell(0))) {
      readHeader(row);
      return;
    }
    if (headings != null) {
      row.checkWithin(headings);
    } else {
      checkWithoutHeader(row);
    }
    TimeColumn column =
        times.isTimed() || Numbers.isNumber(row.cell(times.index()))
            ? times
            : new TimeColumn(times.index(), "");
    double factor =
        row.parse(factors, text -> factor(inPercent && !text.endsWith("%") ? text + "%" : text));
    rows.add(new Row(column.read(row, marks), column.isTimed(), factor, row.origin()));
  }

  private static boolean isTime(String cell) {
    return Numbers.isNumber(cell) || Dimension.TIME.matches(cell);
  }

  /** A row that names no column of times is a title. */
  private void readHeader(Table.Row row) {
    TimeColumn named = TimeColumn.in(row, TIME);
    lastTitle = row;
    if (named == null || row.cells().size() < 2) {
      return;
    }
    times = named;
    headings = row;
    factors = row.column(FACTOR);
    if (factors < 0 || row.heading(factors).matches(".*\\bd ?b\\b.*")) {
      throw row.origin()
          .error(
              "this header does not say which column holds the factors. Name it factor, and give numbers where 1 is the link's own rate.");
    }
    inPercent =
        row.cell(factors).contains("%")
            || row.heading(factors).matches(".*\\b(per ?cent.*|perc|pct|pc)");
    if (row.cells().size() > 2) {
      notes.add(
          "%s: took the factors from the column %s."
              .formatted(row.origin(), Hints.quote(row.cell(factors))));
    }
  }

  /** Under a header that is not understood, bare numbers may be steps or seconds. */
  private void checkWithoutHeader(Table.Row row) {
    boolean bare = Numbers.isNumber(row.cell(0));
    if (row.cells().size() > 2 || (bare && lastTitle != null && lastTitle.cells().size() == 2)) {
      throw (lastTitle == null ? row : lastTitle)
          .origin()
          .error("name the columns in a header, such as time_s,factor or step,factor.");
    }
    if (bare && rows.size() == 1) {
      notes.add(row.origin() + ": found no header, so times without a unit are steps.");
    }
  }
}
