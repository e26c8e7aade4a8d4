package org.ebitnet.scenarios.topology;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Numbers;
import org.ebitnet.scenarios.text.Table;
import org.ebitnet.scenarios.text.Table.Row;
import org.ebitnet.scenarios.topology.Attributes.Role;
import org.jspecify.annotations.Nullable;

/** Where an edge list's links start and which columns hold their ends, judged by its first rows. */
final class EdgeListLayout {
  /** Titles, counts and the header are looked for in this many first rows. */
  private static final int TOP_ROWS = 30;

  private static final String PLACE = "(node|site|city|switch|router|vertex|end|endpoint)";
  private static final Pattern SOURCE = heading("source|src|from|start|origin|u", "a|1");
  private static final Pattern TARGET = heading("target|destination|dest|dst|to|end|v", "b|z|2");
  private static final Pattern LENGTH = Pattern.compile("[-+.\\d][\\d.,' eE+-]*+(?i:k?m)?");

  private final TopologyBuilder builder;
  private final List<Row> top = new ArrayList<>();
  private final Set<String> endsAtTop = new HashSet<>();

  /** Those of {@link #endsAtTop} that a row further down names too. */
  private final Set<String> endsSeenLater = new HashSet<>();

  private int rows;
  @Nullable Row header;
  int sourceColumn = 0;
  int targetColumn = 1;
  int firstLine;

  EdgeListLayout(String text, String source, TopologyBuilder builder) {
    this.builder = builder;
    Table.read(text, source, this::survey);
    findStart();
  }

  private static Pattern heading(String words, String suffixes) {
    return Pattern.compile(
        String.format(
            "(%s)( ?%s)?( ?(id|name))?|%s ?(%s|%s)", words, PLACE, PLACE, suffixes, words));
  }

  private void survey(Row row) {
    if (Table.isComment(row)) {
      return;
    }
    List<String> ends = List.of(row.cell(0), row.cell(1));
    if (rows++ < TOP_ROWS) {
      top.add(row);
      endsAtTop.addAll(ends);
    } else if (top.stream().noneMatch(earlier -> earlier.cells().equals(row.cells()))) {
      ends.stream().filter(endsAtTop::contains).forEach(endsSeenLater::add);
    }
  }

  private void findStart() {
    for (Row row : top) {
      if (isHeader(row)) {
        header = row;
        firstLine = row.origin().line() + 1;
        boolean named = row.column(SOURCE) >= 0 && row.column(TARGET) >= 0;
        sourceColumn = named ? row.column(SOURCE) : 0;
        targetColumn = named ? row.column(TARGET) : 1;
        if (top.indexOf(row) > 0) {
          builder.note(
              "Took line "
                  + row.origin().line()
                  + " for the header, and skipped the "
                  + Hints.count(top.indexOf(row), "row")
                  + " above it.");
        }
        noteIgnoredColumns(row);
        return;
      }
    }
    int start = 0;
    while (start < top.size() - 1 && isPreamble(start)) {
      start++;
    }
    if (start > 0) {
      firstLine = top.get(start).origin().line();
      builder.note("Took what comes before line " + firstLine + " for a title or counts.");
    }
    if (!top.isEmpty() && hasHeadings(top.get(start))) {
      builder.note(
          "Took line "
              + top.get(start).origin().line()
              + " for a link. If it is a header, start it with #.");
    }
  }

  private boolean isHeader(Row row) {
    if (row.cells().size() == 2 && row.column(SOURCE) == 0 && lengthRole(row.cell(1)).isPresent()) {
      throw row.origin().error("a link needs two nodes. Add a column named target.");
    }
    // Nodes may be called u and v, or node1 and node2. A length follows them then, or they recur.
    return hasHeadings(row)
        && (row.cells().size() > 2 ? !isData(row.cell(2)) : !namesKnownNode(row));
  }

  private static boolean hasHeadings(Row row) {
    return (row.column(SOURCE) >= 0 && row.column(TARGET) >= 0)
        || lengthRole(row.cell(2)).isPresent();
  }

  /** A lone cell, a first line of words, or the numbers of nodes and links. */
  private boolean isPreamble(int index) {
    Row row = top.get(index);
    int cells = row.cells().size();
    if (cells == 2) {
      return Numbers.isNumber(row.cell(0))
          && row.cell(1).equals(Integer.toString(rows - index - 1))
          && top.get(index + 1).cells().size() > 2;
    }
    return cells == 1
        || (index == 0
            && row.cells().stream().skip(2).noneMatch(EdgeListLayout::isData)
            && !namesKnownNode(row));
  }

  private boolean namesKnownNode(Row row) {
    List<String> ends = List.of(row.cell(0), row.cell(1));
    return ends.stream().anyMatch(endsSeenLater::contains)
        || top.stream()
            .filter(other -> !other.cells().equals(row.cells()))
            .anyMatch(other -> ends.contains(other.cell(0)) || ends.contains(other.cell(1)));
  }

  static boolean isData(String cell) {
    return cell.startsWith("{") || LENGTH.matcher(cell).matches();
  }

  private void noteIgnoredColumns(Row row) {
    List<String> ignored = new ArrayList<>();
    for (int column = 0; column < row.cells().size(); column++) {
      String name = row.cell(column);
      if (column != sourceColumn
          && column != targetColumn
          && !name.isEmpty()
          && lengthRole(name).isEmpty()) {
        ignored.add(name);
      }
    }
    if (!ignored.isEmpty()) {
      builder.note("Ignored these columns: " + Hints.list(ignored, 8) + ".");
    }
  }

  static Optional<Role> lengthRole(String heading) {
    return Attributes.role(heading).filter(Role::isLength);
  }
}
