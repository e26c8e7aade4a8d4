package org.ebitnet.scenarios.topology;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ebitnet.scenarios.text.Limits;
import org.ebitnet.scenarios.text.Table;
import org.ebitnet.scenarios.text.Table.Row;

/** The rows of a topology file that is a table, without its comments. */
final class TableRows {
  /** Enough for a matrix of 2,000 nodes with their names. */
  private static final int MOST_CELLS = 4_100_000;

  /** A Python tuple that fills a cell, as in the edge list of a NetworkX grid. */
  private static final Pattern TUPLE =
      Pattern.compile(
          "(?<=^|[\\s,;|])\\((?=[^()]*[,(])(?:[^()]++|\\([^()]*+\\)){1,20}+\\)(?=$|[\\s,;|])");

  /** Such as "in metres" or "(m)". */
  private static final Pattern UNIT_IN_PROSE =
      Pattern.compile("(?i)(?:\\b(?:in|en|units?:?) +|[(\\[])(\\p{L}++)(?![/\\d])");

  private static final Pattern CONNECTOR = Pattern.compile("<?(-{1,3}|[–—]|=)>?|[→↔]");

  private TableRows() {}

  static List<Row> read(String text, String source, TopologyBuilder builder) {
    List<Row> rows = new ArrayList<>();
    long[] cells = {0};
    Table.read(
        text.contains("(") ? withTuplesQuoted(text) : text,
        source,
        row -> {
          if (Table.isComment(row)) {
            lookForUnit(row, builder);
            return;
          }
          cells[0] += row.cells().size();
          if (cells[0] > MOST_CELLS) {
            throw row.origin().error(Limits.exceeded(MOST_CELLS, "cells"));
          }
          rows.add(row);
        });
    boolean arrows =
        rows.stream()
            .allMatch(row -> row.cells().size() > 2 && CONNECTOR.matcher(row.cell(1)).matches());
    return arrows ? rows.stream().map(TableRows::withoutArrow).toList() : rows;
  }

  /** A row that is skipped may still say that the lengths are not kilometres. */
  static void lookForUnit(Row row, TopologyBuilder builder) {
    for (Matcher word = UNIT_IN_PROSE.matcher(String.join(" ", row.cells())); word.find(); ) {
      if (LengthUnit.named(word.group(1)).filter(it -> it != LengthUnit.KILOMETRES).isPresent()) {
        builder.lengths.mentioned(word.group(1));
      }
    }
  }

  private static Row withoutArrow(Row row) {
    List<String> cells = new ArrayList<>(row.cells());
    cells.remove(1);
    return new Row(cells, row.origin());
  }

  /** Quotes keep the commas and spaces of a tuple from splitting it. */
  private static String withTuplesQuoted(String text) {
    return text.lines().map(TableRows::quoteTuples).collect(Collectors.joining("\n", "", "\n"));
  }

  private static String quoteTuples(String line) {
    int dictionary = line.contains("{") ? line.indexOf('{') : line.length();
    String ends = line.substring(0, dictionary);
    // In "Paris (Orly, Sud);Lyon" the brackets are part of a name, which the semicolon ends.
    if (ends.chars().anyMatch(character -> "\";\t|".indexOf(character) >= 0)) {
      return line;
    }
    return TUPLE.matcher(ends).replaceAll("\"$0\"") + line.substring(dictionary);
  }
}
