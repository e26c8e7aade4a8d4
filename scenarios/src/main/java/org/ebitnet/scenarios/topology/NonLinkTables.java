package org.ebitnet.scenarios.topology;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ebitnet.scenarios.text.Table.Row;
import org.ebitnet.scenarios.topology.Attributes.Role;
import org.ebitnet.scenarios.topology.EdgeListHeadings.EndColumns;

/** Refuses tables that are not edge lists, though their first two columns would make a graph. */
final class NonLinkTables {
  private static final Set<Role> COORDINATES =
      Set.of(Role.LONGITUDE, Role.LATITUDE, Role.X, Role.Y);
  static final String UNEVEN_MATRIX =
      "this seems to be a matrix whose rows and columns do not match. Give each node one row and"
          + " one column, with the same name on both.";
  private static final String NODES =
      "this seems to be a table of nodes, and a topology needs their links. Give a table with a"
          + " link on each row, under a header such as source,target,length_km.";
  private static final String IF_LINKS =
      " If each row is a link, name the columns in a header such as source,target,length_km.";

  private NonLinkTables() {}

  /** For a row that does not name the ends of links. */
  static void refuseNodeHeadings(Row row) {
    boolean placed =
        row.cells().stream()
                .filter(cell -> Attributes.role(cell).filter(COORDINATES::contains).isPresent())
                .count()
            >= 2;
    boolean named = EdgeListHeadings.NODE_NAME.matcher(row.heading(0)).matches();
    boolean described =
        row.heading(1)
            .matches("label|name|type|kind|role|country|region|description|slots|qubits|memory");
    boolean measured =
        row.cells().stream().anyMatch(it -> EdgeListHeadings.knownLength(it).isPresent());
    if ((placed && row.cells().size() > 2 && !measured) || (named && described && !measured)) {
      throw row.origin().error(NODES);
    }
  }

  /** For a header that does not name the ends of links. */
  static void refuseDemandHeadings(Row header) {
    if (header.heading(0).matches("(time ?)?steps?|time( .*)?")) {
      throw header
          .origin()
          .error(
              "this seems to be a table of events in time, not of links. Recorded demands go under"
                  + " a pair's replay."
                  + IF_LINKS);
    }
  }

  /** In a network the links meet. Rows that have no name in common describe something else. */
  static void refuseUnconnectedRows(List<Row> rows, EndColumns ends, TopologyBuilder builder) {
    Set<String> names = new HashSet<>();
    rows.forEach(row -> names.addAll(List.of(row.cell(ends.source()), row.cell(ends.target()))));
    boolean coordinates =
        rows.stream().allMatch(row -> row.cell(ends.target()).matches("-?\\d+[.,]\\d+"))
            && rows.stream().noneMatch(row -> row.cell(ends.source()).matches("-?\\d+[.,]\\d+"));
    boolean unconnected = rows.size() > 1 && names.size() == 2 * rows.size();
    if ((unconnected && rows.size() > 2) || (coordinates && rows.size() > 1)) {
      throw rows.get(0).origin().error(NODES);
    }
    if (unconnected) {
      builder.warn("The two rows have no node in common, as in a table of nodes." + IF_LINKS);
    }
  }

  /** For rows with no header, which are read as two nodes and perhaps a length. */
  static void refuseUnheaded(List<Row> rows, TopologyBuilder builder) {
    Row first = rows.get(0);
    refuseNodeHeadings(first);
    if (rows.stream().anyMatch(row -> row.cell(2).startsWith("{"))) {
      return;
    }
    int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElseThrow();
    if (rows.stream().allMatch(row -> row.cell(0).endsWith(":")) || isAdjacencyList(rows, width)) {
      throw first
          .origin()
          .error(
              "this seems to list each node's neighbours. Give it the extension .adjlist."
                  + IF_LINKS);
    }
    if (isPartOfMatrix(rows, width)) {
      throw first
          .origin()
          .error(
              String.format(
                  "this seems to be a matrix, but it has %s rows and %s columns. Give each node one"
                      + " row and one column, with the same name on both.%s",
                  rows.size(), width, IF_LINKS));
    }
    if (width > 3 && hasLinkNumbers(rows)) {
      throw first
          .origin()
          .error("the first column may hold nodes, or number the links." + IF_LINKS);
    }
    refuseUnconnectedRows(rows, new EndColumns(0, 1), builder);
  }

  /** Whether the headings also start the rows, as the names of a matrix do. */
  static boolean repeatsHeadings(Row header, List<Row> rows) {
    Set<String> headings = Set.copyOf(header.cells());
    long repeated = rows.stream().filter(row -> headings.contains(row.cell(0))).count();
    boolean columnNumbers = header.cells().size() <= 4 && header.cell(1).equals("0");
    return 2 * repeated > rows.size() && !columnNumbers;
  }

  /** Whether a column holds 0, 1, 2, … or 1, 2, 3, …. */
  static boolean countsRows(List<Row> rows, int column) {
    int start = !rows.isEmpty() && rows.get(0).cell(column).equals("0") ? 0 : 1;
    return IntStream.range(0, rows.size())
        .allMatch(index -> rows.get(index).cell(column).equals(Integer.toString(start + index)));
  }

  /** Each node starts one row, and either the rows differ in length or each link shows twice. */
  private static boolean isAdjacencyList(List<Row> rows, int width) {
    Map<String, Set<String>> neighbours = new HashMap<>();
    rows.forEach(
        row -> neighbours.put(row.cell(0), Set.copyOf(row.cells().subList(1, row.cells().size()))));
    if (width < 3 || neighbours.size() < rows.size()) {
      return false;
    }
    boolean mutual =
        rows.stream()
            .allMatch(
                row ->
                    row.cells().stream()
                        .skip(1)
                        .allMatch(
                            it -> neighbours.getOrDefault(it, Set.of()).contains(row.cell(0))));
    Set<String> nodes = new HashSet<>(neighbours.keySet());
    rows.forEach(row -> nodes.add(row.cell(1)));
    boolean ragged = rows.stream().anyMatch(row -> row.cells().size() < width);
    return mutual
        || (ragged
            && rows.stream()
                .flatMap(row -> row.cells().stream().skip(2))
                .allMatch(nodes::contains));
  }

  private static boolean isPartOfMatrix(List<Row> rows, int width) {
    if (width < 3 || rows.size() < 3) {
      return false;
    }
    boolean binary =
        rows.stream()
            .flatMap(row -> row.cells().stream().skip(1))
            .allMatch(cell -> MatrixCells.isBlank(cell) || MatrixCells.isOne(cell));
    int diagonal = Math.min(width, rows.size());
    boolean zeros =
        IntStream.range(0, diagonal).allMatch(i -> rows.get(i).cell(i).matches("0([.,]0*)?"));
    // A star round the node 1 with lengths of 1 has three columns of ones, but its first varies.
    boolean firstBinary = rows.stream().allMatch(row -> row.cell(0).matches("[01]([.,]0*)?"));
    return (binary && (width > 3 || firstBinary)) || (zeros && diagonal > 3);
  }

  /** Whether the first column counts the rows, while the next two name the same nodes. */
  private static boolean hasLinkNumbers(List<Row> rows) {
    Set<String> second = rows.stream().map(row -> row.cell(1)).collect(Collectors.toSet());
    return countsRows(rows, 0)
        && rows.stream().anyMatch(row -> second.contains(row.cell(2)))
        && rows.stream().allMatch(row -> LengthUnit.named(row.cell(3)).isEmpty());
  }
}
