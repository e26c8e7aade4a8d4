package org.ebitnet.scenarios.topology;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Table.Row;
import org.ebitnet.scenarios.topology.Attributes.Role;

/** Reads a table with a link on each row: two nodes and perhaps a length. */
final class EdgeListReader {
  private static final Pattern DICTIONARY_ENTRY =
      Pattern.compile("['\"]([^'\"]++)['\"]: *+(?:np\\.\\w++\\()?['\"]?([^,'\")}]*+)");

  private final TopologyBuilder builder;

  private EdgeListReader(TopologyBuilder builder) {
    this.builder = builder;
  }

  static void read(List<Row> rows, TopologyBuilder builder) {
    EdgeListReader reader = new EdgeListReader(builder);
    EdgeListLayout layout = new EdgeListLayout(rows, builder);
    if (layout.header == null) {
      NonLinkTables.refuseUnheaded(layout.links, builder);
      for (Row row : layout.links) {
        Attributes edge = reader.edge(row, 0, 1);
        reader.unnamedColumns(row, edge);
        builder.edge(edge);
      }
      return;
    }
    EdgeListColumns columns = new EdgeListColumns(layout.header, layout.links, builder);
    for (Row row : layout.links) {
      Attributes edge = reader.edge(row, columns.ends.source(), columns.ends.target());
      columns.copy(row, edge);
      builder.edge(edge);
    }
  }

  /** Reads NetworkX's adjacency list, in which each row is a node and then its neighbours. */
  static void readNeighbours(List<Row> rows, TopologyBuilder builder) {
    for (Row row : rows) {
      if (row.cells().stream().anyMatch(cell -> cell.startsWith("{"))) {
        throw row.origin()
            .error(
                "this is NetworkX's multiline adjacency list. Use write_graphml or write_edgelist.");
      }
      builder.declare(row.cell(0).replaceFirst(":$", ""), row.origin());
    }
    EdgeListReader reader = new EdgeListReader(builder);
    for (Row row : rows) {
      for (int column = 1; column < row.cells().size(); column++) {
        Attributes edge = new Attributes(row.origin());
        edge.put(Role.SOURCE, row.cell(0).replaceFirst(":$", ""));
        edge.put(Role.TARGET, reader.node(row, column));
        builder.edge(edge);
      }
    }
  }

  private Attributes edge(Row row, int sourceColumn, int targetColumn) {
    Attributes edge = new Attributes(row.origin());
    edge.put(Role.SOURCE, node(row, sourceColumn));
    edge.put(Role.TARGET, node(row, targetColumn));
    return edge;
  }

  private void unnamedColumns(Row row, Attributes edge) {
    String third = row.cell(2);
    if (third.startsWith("{")) {
      // NetworkX's write_edgelist ends each line with a Python dictionary, which commas may split.
      String dictionary = String.join(", ", row.cells().subList(2, row.cells().size()));
      for (Matcher entry = DICTIONARY_ENTRY.matcher(dictionary); entry.find(); ) {
        edge.put(entry.group(1), entry.group(2));
      }
      return;
    }
    boolean unitApart = LengthUnit.named(row.cell(3)).isPresent();
    edge.put(Role.LENGTH, third);
    edge.put(Role.UNIT, unitApart ? row.cell(3) : null);
    if (edge.figure(Role.LENGTH).isPresent() && !EdgeListLayout.isData(third)) {
      throw row.origin()
          .error(
              Hints.quote(third)
                  + " in column 3 is not a length. Put quotes round names that hold spaces, or"
                  + " name the columns in a header such as source,target,length_km.");
    }
    if (row.cells().size() > (unitApart ? 4 : 3)) {
      builder.warn(
          "Took the first three columns for two nodes and a length, and ignored the others. Name"
              + " them all in a header, such as source,target,length_km,cost.");
    }
  }

  private String node(Row row, int column) {
    String name = row.cell(column);
    if (name.isEmpty()) {
      throw row.origin()
          .error("a link needs two nodes, and this row names fewer. Start a comment with #.");
    }
    builder.declare(name, row.origin());
    return name;
  }
}
