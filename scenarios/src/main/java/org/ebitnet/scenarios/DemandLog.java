package org.ebitnet.scenarios;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.ebitnet.scenarios.routing.Pair;
import org.ebitnet.scenarios.text.DecimalMarks;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Limits;
import org.ebitnet.scenarios.text.Numbers;
import org.ebitnet.scenarios.text.Origin;
import org.ebitnet.scenarios.text.Table;
import org.ebitnet.scenarios.text.TextDecoder;
import org.jspecify.annotations.Nullable;

/** A CSV file of recorded demands. It does not change once it is read. */
final class DemandLog {
  private static final Pattern COUNT = Pattern.compile("counts?|demands?|arrivals|requests|n");
  private static final Pattern FROM = Pattern.compile("from|source|src|node ?1");
  private static final Pattern TO = Pattern.compile("to|target|destination|dst|node ?2");

  /** The index of each further column, or -1 if the file has none. */
  private record Columns(TimeColumn when, int count, int from, int to) {}

  private record Entry(double when, int count, int line) {}

  /**
   * The rows, by the two names that they give. In a file that names no pairs, the one key is the
   * empty list.
   */
  private final Map<List<String>, List<Entry>> entries = new LinkedHashMap<>();

  private final List<String> notes = new ArrayList<>();
  private final DecimalMarks marks = new DecimalMarks();
  private final String source;
  private @Nullable Columns columns;
  private Table.@Nullable Row headings;
  private Table.@Nullable Row lastTitle;

  private DemandLog(String source) {
    this.source = source;
  }

  static DemandLog read(Path file) {
    DemandLog log = new DemandLog(file.toString());
    Table.read(TextDecoder.read(file, log.notes::add), log.source, log::add);
    if (log.columns == null) {
      throw new Origin(log.source, 0)
          .error("found no demands. Write the header step,count and a row for each step.");
    }
    return log;
  }

  List<String> notes() {
    return notes;
  }

  /** The same however the scenario spells the way to the file. */
  Path path() {
    return Path.of(source).toAbsolutePath().normalize();
  }

  /** The demands of each pair that the file names, in the order of the file. */
  Map<Pair, Long> totals(NodeNames names) {
    Map<Pair, Long> totals = new LinkedHashMap<>();
    entries.forEach(
        (ends, rows) -> {
          if (!ends.isEmpty()) {
            long count = rows.stream().mapToLong(Entry::count).sum();
            totals.merge(pairOf(ends, rows.get(0), names), count, Long::sum);
          }
        });
    return totals;
  }

  /** The demands of a pair in each step. */
  SortedMap<Integer, Long> counts(Pair pair, NodeNames names, double stepSeconds) {
    boolean timed = columns != null && columns.when().isTimed();
    SortedMap<Integer, Long> counts = new TreeMap<>();
    entries.forEach(
        (ends, rows) -> {
          if (ends.isEmpty() || pair.equals(pairOf(ends, rows.get(0), names))) {
            for (Entry row : rows) {
              // The slack keeps 3us in step 3 although the quotient may come out just below.
              double step = timed ? Math.floor(row.when() / stepSeconds + 1e-6) : row.when();
              if (step > Limits.STEPS) {
                throw new Origin(source, row.line())
                    .error("this comes after " + Limits.exceeded(Limits.STEPS, "steps"));
              }
              counts.merge((int) step, (long) row.count(), Long::sum);
            }
          }
        });
    return counts;
  }

  private Pair pairOf(List<String> ends, Entry first, NodeNames names) {
    for (String name : ends) {
      if (names.find(name) < 0) {
        throw new Origin(source, first.line()).error(names.unknown(name));
      }
    }
    return Pair.of(names.find(ends.get(0)), names.find(ends.get(1)));
  }

  private void add(Table.Row row) {
    if (Table.isComment(row)) {
      return;
    }
    Columns known = columns;
    if (known == null) {
      columns = header(row);
      headings = columns == null ? null : row;
      if (columns != null || !Numbers.isNumber(row.cell(0))) {
        lastTitle = row;
        return;
      }
      if (row.cells().size() > 2) {
        throw row.origin().error("name these columns in a header, such as step,count,from,to.");
      }
      if (lastTitle != null) {
        checkIsTitle(lastTitle, row);
      }
      known = new Columns(TimeColumn.FIRST, 1, -1, -1);
      columns = known;
    }
    if (headings != null) {
      row.checkWithin(headings);
    }
    if (!Numbers.isNumber(row.cell(known.when().index())) && known.equals(header(row))) {
      return;
    }
    double when = known.when().read(row, marks);
    if (headings != null && known.count() >= 0 && row.cell(known.count()).isEmpty()) {
      throw row.origin().error("the count is blank. Write 0 for no demand, or how many there are.");
    }
    long count =
        row.cell(known.count()).isEmpty()
            ? 1
            : row.parse(known.count(), text -> Numbers.whole(text, 0, Limits.RATE_PER_STEP));
    List<String> ends =
        known.from() < 0 ? List.of() : List.of(row.cell(known.from()), row.cell(known.to()));
    entries
        .computeIfAbsent(ends, unused -> new ArrayList<>())
        .add(new Entry(when, (int) count, row.origin().line()));
    if (entries.size() > 2 * Limits.PAIRS) {
      throw row.origin().error(Limits.exceeded(Limits.PAIRS, "pairs"));
    }
  }

  /** Under a header that is not understood, the first column may hold times or counts. */
  private void checkIsTitle(Table.Row title, Table.Row first) {
    if (title.column(COUNT) >= 0 && title.cells().size() == first.cells().size()) {
      throw title
          .origin()
          .error(
              "this header does not say when the demands arrive. Name a column step, or time with a unit, as in time_ms.");
    }
    notes.add(
        title.origin()
            + ": found no column named step or time, so the first holds steps, and any second holds counts.");
  }

  private @Nullable Columns header(Table.Row row) {
    TimeColumn when = TimeColumn.in(row);
    if (when == null) {
      return null;
    }
    Columns found = new Columns(when, row.column(COUNT), row.column(FROM), row.column(TO));
    if ((found.from() < 0) != (found.to() < 0)) {
      throw row.origin().error("a pair needs two columns. Name them from and to.");
    }
    String assumed =
        (found.count() < 0 ? " With no column named count, each row is one demand." : "")
            + (found.from() < 0
                ? " With none named from and to, every row counts for the pair."
                : "");
    List<Integer> used = List.of(when.index(), found.count(), found.from(), found.to());
    for (int column = 0; column < row.cells().size(); column++) {
      if (!assumed.isEmpty() && !used.contains(column) && !row.cell(column).isEmpty()) {
        notes.add(
            String.format(
                "%s: ignored the column %s.%s", source, Hints.quote(row.cell(column)), assumed));
      }
    }
    return found;
  }
}
