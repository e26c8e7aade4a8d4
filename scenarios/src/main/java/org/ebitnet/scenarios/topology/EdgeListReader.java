package org.ebitnet.scenarios.topology;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ebitnet.scenarios.text.Dimension;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Table;
import org.ebitnet.scenarios.text.Table.Row;
import org.ebitnet.scenarios.topology.Attributes.Role;

/** Reads a table with a link on each row: two nodes and perhaps a length. */
final class EdgeListReader {
  private static final Pattern DICTIONARY_ENTRY =
      Pattern.compile("['\"](\\w++)['\"]: *+(?:np\\.\\w++\\()?['\"]?([^,'\")}]*+)");

  private final TopologyBuilder builder;
  private final EdgeListLayout layout;
  private final Map<String, String> namesByLooks = new HashMap<>();

  private EdgeListReader(TopologyBuilder builder, EdgeListLayout layout) {
    this.builder = builder;
    this.layout = layout;
  }

  static void read(String text, String source, TopologyBuilder builder) {
    Table.read(
        text, source, new EdgeListReader(builder, new EdgeListLayout(text, source, builder))::add);
  }

  private void add(Row row) {
    Row header = layout.header;
    if (Table.isComment(row)
        || row.origin().line() < layout.firstLine
        || (header != null && header.cells().equals(row.cells()))) {
      return;
    }
    Attributes edge = new Attributes(row.origin());
    edge.put(Role.SOURCE, node(row, layout.sourceColumn));
    edge.put(Role.TARGET, node(row, layout.targetColumn));
    if (header == null) {
      unnamedColumns(row, edge);
    } else {
      row.checkWithin(header);
      for (int column = 0; column < row.cells().size(); column++) {
        String value = row.cell(column);
        EdgeListLayout.lengthRole(header.cell(column)).ifPresent(role -> edge.put(role, value));
      }
    }
    builder.edge(edge);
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
    boolean unitApart = Dimension.LENGTH.hasUnit(row.cell(3));
    edge.put(Role.LENGTH, unitApart ? third + row.cell(3) : third);
    if (edge.figure(Role.LENGTH).isPresent() && !EdgeListLayout.isData(third)) {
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

  /** An edge list declares no nodes, so a slip of the finger makes a new one. */
  private void noteLookalike(String name) {
    String looks =
        Normalizer.normalize(name, Normalizer.Form.NFKC)
            .toLowerCase(Locale.ROOT)
            .replaceFirst("\\.$", "");
    String earlier = namesByLooks.putIfAbsent(looks, name);
    if (earlier != null && looks.length() > 2) {
      builder.note("Kept " + Hints.quote(earlier) + " and " + Hints.quote(name) + " as two nodes.");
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
      noteLookalike(name);
    }
    return name;
  }
}
