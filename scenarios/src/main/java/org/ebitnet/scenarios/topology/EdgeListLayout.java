package org.ebitnet.scenarios.topology;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Numbers;
import org.ebitnet.scenarios.text.Table.Row;
import org.jspecify.annotations.Nullable;

/** Tells the titles, counts and header at the top of an edge list from its links. */
final class EdgeListLayout {
  /** Titles, counts and the header are looked for in this many first rows. */
  private static final int TOP_ROWS = 30;

  private static final Pattern LENGTH = Pattern.compile("[-+.\\d][\\d.,' eE+-]*+(?i:k?m|mi|ft)?");

  final @Nullable Row header;

  /** The rows that are links. */
  final List<Row> links;

  private final List<Row> rows;
  private final TopologyBuilder builder;

  /** The number of cells that most rows have. */
  private final int width;

  EdgeListLayout(List<Row> rows, TopologyBuilder builder) {
    this.rows = rows;
    this.builder = builder;
    width = usualWidth(rows);
    int top = Math.min(rows.size(), TOP_ROWS);
    int start = 0;
    while (start < top && !hasUsualHeadings(rows.get(start))) {
      start++;
    }
    boolean headed = start < top;
    if (!headed) {
      for (start = 0; start < top - 1 && isTitleOrCounts(start); ) {
        start++;
      }
      headed = start < rows.size() - 1 && isOtherHeader(start);
    }
    Row first = rows.get(start);
    header = headed ? first : null;
    links =
        rows.subList(headed ? start + 1 : start, rows.size()).stream()
            .filter(row -> header == null || !row.cells().equals(header.cells()))
            .toList();
    skip(rows.subList(0, start), first);
    if (header == null) {
      checkFirstLink(first);
    } else if (first.cells().size() == 2 && isNumberedLikeTheNodes(first)) {
      builder.warn(
          "Took line "
              + first.origin().line()
              + " for a header, though it looks like the links below it. If it is a link, put the"
              + " header source,target above it. Otherwise start it with #.");
    }
  }

  static boolean isLength(String cell) {
    return LENGTH.matcher(cell).matches();
  }

  static boolean isData(String cell) {
    return cell.startsWith("{") || isLength(cell);
  }

  private static int usualWidth(List<Row> rows) {
    Map<Integer, Integer> counts = new HashMap<>();
    int usual = 0;
    for (Row row : rows) {
      int cells = row.cells().size();
      usual = counts.merge(cells, 1, Integer::sum) >= counts.getOrDefault(usual, 0) ? cells : usual;
    }
    return usual;
  }

  /** Whether the row names the ends in the usual words, or has "length" or the like third. */
  private boolean hasUsualHeadings(Row row) {
    if (row.cells().size() == 2
        && EdgeListHeadings.startsWithSource(row)
        && EdgeListHeadings.knownLength(row.cell(1)).isPresent()) {
      throw row.origin().error("a link needs two nodes. Add a column named target.");
    }
    boolean headings =
        EdgeListHeadings.usualEnds(row).isPresent()
            || EdgeListHeadings.knownLength(row.cell(2)).isPresent();
    // Nodes may be called u and v, or node1 and node2. A length follows them then, or they recur.
    return headings && (row.cells().size() > 2 ? !isData(row.cell(2)) : !namesKnownNode(row));
  }

  /** Whether a row is a header by its other words, or by being unlike the rows below it. */
  private boolean isOtherHeader(int index) {
    Row row = rows.get(index);
    List<Row> below = rows.subList(index + 1, rows.size());
    if (row.cell(0).isEmpty()) {
      // R and pandas leave the heading over their row numbers empty.
      return row.cells().size() > 2;
    }
    if (namesKnownNode(row)) {
      return false;
    }
    boolean numbered =
        IntStream.range(0, row.cells().size())
            .allMatch(i -> row.cell(i).equals(Integer.toString(i)));
    if (numbered) {
      return below.stream().noneMatch(link -> Numbers.isNumber(link.cell(0)));
    }
    if (row.cells().stream().skip(2).anyMatch(EdgeListLayout::isData)) {
      return false;
    }
    return EdgeListHeadings.namesEnds(row)
        || IntStream.range(0, row.cells().size()).anyMatch(it -> isWordOverNumbers(row, below, it));
  }

  private static boolean isWordOverNumbers(Row row, List<Row> below, int column) {
    List<String> cells =
        below.stream()
            .filter(other -> !other.cells().equals(row.cells()))
            .map(other -> other.cell(column))
            .filter(cell -> !Attributes.isUnknown(cell))
            .toList();
    // One link from a hub to a numbered node is no header: both ends have to be words.
    return !isData(row.cell(column))
        && !Attributes.isUnknown(row.cell(column))
        && (column > 1 || !isData(row.cell(1 - column)))
        && !cells.isEmpty()
        && cells.stream().allMatch(EdgeListLayout::isLength);
  }

  /** A lone cell, the numbers of nodes and links, or words that do not fill the data's columns. */
  private boolean isTitleOrCounts(int index) {
    Row row = rows.get(index);
    int cells = row.cells().size();
    if (cells == 2) {
      return countsTheLinks(index) && rows.get(index + 1).cells().size() > 2;
    }
    boolean headerOverRowNumbers = cells == width - 1 && EdgeListHeadings.namesEnds(row);
    return cells == 1
        || (cells != width
            && !headerOverRowNumbers
            && row.cells().stream().skip(2).noneMatch(EdgeListLayout::isData)
            && !namesKnownNode(row));
  }

  private boolean countsTheLinks(int index) {
    Row row = rows.get(index);
    return Numbers.isNumber(row.cell(0))
        && row.cell(1).equals(Integer.toString(rows.size() - index - 1));
  }

  private void skip(List<Row> skipped, Row first) {
    if (skipped.isEmpty()) {
      return;
    }
    for (Row row : skipped) {
      int cells = row.cells().size();
      if (header != null && cells > 1 && (cells == width || cells == header.cells().size())) {
        throw row.origin()
            .error(
                "this row is as wide as the links, but stands above their header on line "
                    + first.origin().line()
                    + ". If it is a title, start it with #. If it is a link, put a header such as"
                    + " source,target above it. Nodes need no table of their own.");
      }
      TableRows.lookForUnit(row, builder);
    }
    builder.note(
        header == null
            ? "Took what comes before line " + first.origin().line() + " for a title or counts."
            : String.format(
                "Took line %s for the header, and skipped the %s above it.",
                first.origin().line(), Hints.count(skipped.size(), "row")));
  }

  /** Without a header, the first row is a link. Says so wherever it could be something else. */
  private void checkFirstLink(Row first) {
    String line = "line " + first.origin().line();
    List<Row> others = links.subList(1, links.size());
    Set<String> nodes = new HashSet<>();
    others.forEach(row -> nodes.addAll(List.of(row.cell(0), row.cell(1))));
    if (first.cells().size() == 2
        && others.size() > 1
        && countsTheLinks(rows.size() - links.size())
        && first.cell(0).equals(Integer.toString(nodes.size()))) {
      throw first
          .origin()
          .error(
              "this row may be a link, or the numbers of nodes and links. Put # before it if it"
                  + " is the numbers, or put the header source,target above it.");
    }
    if (EdgeListHeadings.usualEnds(first).isPresent()) {
      builder.note("Took " + line + " for a link. If it is a header, start it with #.");
    }
    boolean isolated =
        !namesKnownNode(first) && first.cells().stream().skip(2).noneMatch(EdgeListLayout::isData);
    boolean columnNumbers =
        first.cells().equals(List.of("0", "1", "2"))
            && others.stream()
                .anyMatch(
                    row ->
                        Set.of("0", "1").equals(new HashSet<>(List.of(row.cell(0), row.cell(1)))));
    if ((isolated && !others.isEmpty()) || columnNumbers) {
      builder.warn(
          String.format(
              "Took %s for a link between %s and %s, though it may be a header or a title. If it"
                  + " is, start it with #. Otherwise put the header source,target above it.",
              line, Hints.quote(first.cell(0)), Hints.quote(first.cell(1))));
    }
  }

  /** Such as "node1,node2" over "node3,node4". */
  private boolean isNumberedLikeTheNodes(Row row) {
    String stem = row.cell(0).replaceFirst("\\d+$", "");
    return !stem.equals(row.cell(0))
        && links.stream().anyMatch(link -> link.cell(0).replaceFirst("\\d+$", "").equals(stem));
  }

  /** Whether another row has one of this row's first two cells among its own first two. */
  private boolean namesKnownNode(Row row) {
    List<String> ends = List.of(row.cell(0), row.cell(1));
    return rows.stream()
        .filter(other -> !other.cells().equals(row.cells()))
        .flatMap(other -> Stream.of(other.cell(0), other.cell(1)))
        .anyMatch(ends::contains);
  }
}
