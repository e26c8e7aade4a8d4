package org.ebitnet.scenarios.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apiguardian.api.API;
import org.ebitnet.model.BadInputException;

/**
 * Rows of cells, split at commas, semicolons, tabs, bars or white space, whichever the text uses.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Table {
  private static final int SAMPLED_LINES = 200;
  private static final int LONGEST_LINE = 100_000;
  private static final Pattern EXCEL_HINT = Pattern.compile("\\A\"?sep=(.)\"?\n");
  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#[A-Z/0]+[!?]|#N/A");
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"|\\{[^}]*+}");
  private static final Pattern WORD =
      Pattern.compile("\"([^\"]*+)\"|\\{.*+|#\\s.*+|\\S++(?: [(\\[]\\p{L}{1,2}[)\\]])?");
  private static final Pattern COMMA_IN_LAST_NUMBER = Pattern.compile("\\S+\\s+\\S+\\s+\\d+,\\d+");

  /** A row with at least one cell that is not empty. Cells are trimmed. */
  public record Row(List<String> cells, Origin origin) {
    /** Empty where the row has no such column. */
    public String cell(int column) {
      return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    /** Applies a parser to a cell, and adds the line to any complaint. */
    public <T> T parse(int column, Function<String, T> parser) {
      try {
        return parser.apply(cell(column));
      } catch (BadInputException e) {
        throw origin.error("column " + (column + 1) + ": " + e.getMessage());
      }
    }

    /** A cell as a heading: lower-case words with one space between, as in "length km". */
    public String heading(int column) {
      return cell(column)
          .replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ")
          .toLowerCase(Locale.ROOT)
          .replaceAll("[^\\p{L}\\d]+", " ")
          .strip();
    }

    /** Refuses cells beyond the header's, which mean that a cell was split by mistake. */
    public void checkWithin(Row header) {
      if (cells.size() > header.cells().size()) {
        throw origin.error(
            "this row has more cells than the header. Put quotes round a cell that holds a comma or a space.");
      }
    }

    /** The first column whose heading matches, or -1. */
    public int column(Pattern heading) {
      for (int column = 0; column < cells.size(); column++) {
        if (heading.matcher(heading(column)).matches()) {
          return column;
        }
      }
      return -1;
    }
  }

  private final String source;
  private final Consumer<Row> rows;
  private int count;

  private Table(String source, Consumer<Row> rows) {
    this.source = source;
    this.rows = rows;
  }

  /**
   * Hands over each row in turn, but for blank ones. A comment comes as a row that starts with #.
   */
  public static void read(String text, String source, Consumer<Row> rows) {
    if (text.lines().anyMatch(line -> line.length() > LONGEST_LINE)) {
      throw new Origin(source, 0).error(Limits.exceeded(LONGEST_LINE, "characters on a line"));
    }
    Table table = new Table(source, rows);
    Matcher hint = EXCEL_HINT.matcher(text);
    if (hint.find() && hint.group(1).matches("[,;|\t]")) {
      table.readDelimited(text.substring(hint.end() - 1), hint.group(1).charAt(0));
      return;
    }
    char delimiter = delimiter(text);
    if (delimiter == ' ') {
      table.readSpaced(text);
    } else {
      table.readDelimited(text, delimiter);
    }
  }

  public static boolean isComment(Row row) {
    String first = row.cell(0);
    return (first.startsWith("#") || first.startsWith("%"))
        && !SPREADSHEET_ERROR.matcher(first).matches();
  }

  /**
   * The first mark that most lines hold. The comma is last, since numbers and names hold it too.
   */
  private static char delimiter(String text) {
    List<String> sample =
        text.lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#") && !line.startsWith("%"))
            .limit(SAMPLED_LINES)
            .map(line -> QUOTED.matcher(line).replaceAll("x"))
            .toList();
    for (char mark : ";\t|,".toCharArray()) {
      long lines =
          sample.stream()
              .filter(line -> line.indexOf(mark) >= 0)
              .filter(
                  line ->
                      mark != ','
                          || !COMMA_IN_LAST_NUMBER.matcher(line).matches()
                          || line.indexOf(',') < line.lastIndexOf(','))
              .count();
      if (lines > 0 && 2 * lines >= sample.size()) {
        return mark;
      }
    }
    return ' ';
  }

  private void readSpaced(String text) {
    int line = 0;
    for (String each : (Iterable<String>) text.lines()::iterator) {
      List<String> cells = new ArrayList<>();
      for (Matcher word = WORD.matcher(each.replace('\u00A0', ' ')); word.find(); ) {
        if (cells.isEmpty() || !word.group().matches("#\\s.*")) {
          cells.add(word.group(1) != null ? word.group(1) : word.group());
        }
      }
      emit(cells, ++line);
    }
  }

  private void readDelimited(String text, char delimiter) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(delimiter != '\t')
            .setIgnoreEmptyLines(false)
            .get();
    int line = 1;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        emit(record.toList(), line);
        line = (int) parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new Origin(source, line)
          .error("a quoted cell is not closed, or text follows its quote. Check the quotes.");
    }
  }

  private void emit(List<String> raw, int line) {
    List<String> cells = new ArrayList<>();
    raw.forEach(cell -> cells.add(cell.replace('\u00A0', ' ').strip()));
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    Origin origin = new Origin(source, line);
    if (!cells.isEmpty()) {
      if (++count > Limits.TABLE_ROWS) {
        throw origin.error(Limits.exceeded(Limits.TABLE_ROWS, "rows"));
      }
      rows.accept(new Row(cells, origin));
    }
  }
}
