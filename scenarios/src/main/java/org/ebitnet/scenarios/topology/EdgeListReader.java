package org.ebitnet.scenarios.topology;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ebitnet.scenarios.text.Dimension;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Numbers;
import org.ebitnet.scenarios.text.Table;
import org.ebitnet.scenarios.text.Table.Row;
import org.ebitnet.scenarios.topology.Attributes.Role;
import org.jspecify.annotations.Nullable;

/** Reads a table with a link on each row: two nodes and perhaps a length. */
final class EdgeListReader {
  /** Titles, counts and the header are looked for in this many first rows. */
  private static final int TOP_ROWS = 30;

  private static final String PLACE = "(node|site|city|switch|router|vertex|end|endpoint)";
  private static final Pattern SOURCE = heading("source|src|from|start|origin|u", "a|1");
  private static final Pattern TARGET = heading("target|destination|dest|dst|to|end|v", "b|z|2");
  private static final Pattern LENGTH = Pattern.compile("[-+.\\d][\\d.,eE+-]*\\s*(?i:k?m)?");
  private static final Pattern DICTIONARY_ENTRY =
      Pattern.compile("['\"](\\w++)['\"]: *+(?:np\\.\\w++\\()?['\"]?([^,'\")}]*+)");

  private final TopologyBuilder builder;
  private final List<Row> top = new ArrayList<>();
  private int rows;
  private @Nullable Row header;
  private int sourceColumn = 0;
  private int targetColumn = 1;
  private int firstLine;

  private EdgeListReader(TopologyBuilder builder) {
    this.builder = builder;
  }

  static void read(String text, String source, TopologyBuilder builder) {
    EdgeListReader reader = new EdgeListReader(builder);
    Table.read(text, source, reader::survey);
    reader.findStart();
    Table.read(text, source, reader::add);
  }

  private static Pattern heading(String words, String suffixes) {
    return Pattern.compile(
        String.format(
            "(%s)( ?%s)?( ?(id|name))?|%s ?(%s|%s)", words, PLACE, PLACE, suffixes, words));
  }

  private void survey(Row row) {
    if (!Table.isComment(row) && rows++ < TOP_ROWS) {
      top.add(row);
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
  }

  private boolean isHeader(Row row) {
    boolean named =
        (row.column(SOURCE) >= 0 && row.column(TARGET) >= 0)
            || (row.cells().size() > 2 && lengthRole(row.cell(2)).isPresent());
    // Nodes may be called u and v, and then they appear in other rows too.
    return named
        && top.stream()
            .filter(other -> !other.cells().equals(row.cells()))
            .filter(other -> other.origin().line() > row.origin().line())
            .noneMatch(
                other ->
                    row.cells().size() == 2
                        && other.cells().stream().anyMatch(row.cells()::contains));
  }

  /** A lone cell, a line of words, or the numbers of nodes and links. */
  private boolean isPreamble(int index) {
    Row row = top.get(index);
    int cells = row.cells().size();
    if (cells == 2) {
      return Numbers.isNumber(row.cell(0))
          && row.cell(1).equals(Integer.toString(rows - index - 1))
          && top.get(index + 1).cells().size() > 2;
    }
    return cells == 1
        || (index == 0 && row.cells().stream().skip(2).noneMatch(EdgeListReader::isData));
  }

  private static boolean isData(String cell) {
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

  private void add(Row row) {
    if (Table.isComment(row)
        || row.origin().line() < firstLine
        || (header != null && header.cells().equals(row.cells()))) {
      return;
    }
    Attributes edge = new Attributes(row.origin());
    edge.put(Role.SOURCE, node(row, sourceColumn));
    edge.put(Role.TARGET, node(row, targetColumn));
    if (header == null) {
      unnamedColumns(row, edge);
    } else {
      row.checkWithin(header);
      for (int column = 0; column < row.cells().size(); column++) {
        String value = row.cell(column);
        lengthRole(header.cell(column)).ifPresent(role -> edge.put(role, value));
      }
    }
    builder.edge(edge);
  }

  private void unnamedColumns(Row row, Attributes edge) {
    String third = row.cell(2);
    if (third.startsWith("{")) {
      // NetworkX's write_edgelist ends each line with a Python dictionary.
      for (Matcher entry = DICTIONARY_ENTRY.matcher(third); entry.find(); ) {
        edge.put(entry.group(1), entry.group(2));
      }
      return;
    }
    boolean unitApart = Dimension.LENGTH.hasUnit(row.cell(3));
    edge.put(Role.LENGTH, unitApart ? third + row.cell(3) : third);
    if (edge.figure(Role.LENGTH).isPresent() && !isData(third)) {
      throw row.origin()
          .error(
              Hints.quote(third)
                  + " in column 3 is not a length. Put quotes round names that hold spaces, or"
                  + " name the columns in a header such as source,target,length_km.");
    }
    if (row.cells().size() > (unitApart ? 4 : 3)) {
      builder.note("Ignored the columns after the length.");
    }
  }

  private String node(Row row, int column) {
    String name = row.cell(column);
    if (name.isEmpty()) {
      throw row.origin()
          .error("a link needs two nodes, and this row names fewer. Start a comment with #.");
    }
    if (!builder.hasNode(name)) {
      Attributes node = new Attributes(row.origin());
      node.put(Role.ID, name);
      builder.node(node);
    }
    return name;
  }

  private static Optional<Role> lengthRole(String heading) {
    return Attributes.role(heading).filter(Role::isLength);
  }
}
