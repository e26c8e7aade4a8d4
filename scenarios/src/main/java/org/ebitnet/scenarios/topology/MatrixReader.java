package org.ebitnet.scenarios.topology;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Numbers;
import org.ebitnet.scenarios.text.Table.Row;
import org.ebitnet.scenarios.topology.Attributes.Role;

/** Reads an adjacency or distance matrix, with or without the nodes' names along its edges. */
final class MatrixReader {
  private static final int MOST_TITLE_ROWS = 5;
  private static final Pattern NO_LINK =
      Pattern.compile(
          "(?i)|[-–.]|-?0+([.,]0*)?(e[-+]?\\d+)?|-1([.,]0*)?|\\+?inf(inity)?|∞|nan|n/?a|none|null|false");
  private static final Pattern ONE = Pattern.compile("(?i)1([.,]0*)?(e[-+]?0+)?|true");

  private final List<Row> body;
  private final List<String> names;

  /** For each node, the cell of a row that holds its column. */
  private final int[] columns;

  private final int firstColumn;
  private final String corner;

  private MatrixReader(
      List<Row> body, List<String> names, int[] columns, int firstColumn, String corner) {
    this.body = body;
    this.names = names;
    this.columns = columns;
    this.firstColumn = firstColumn;
    this.corner = corner;
  }

  /** Reads the rows if they are a matrix, and says whether they were. */
  static boolean read(List<Row> rows, TopologyBuilder builder) {
    for (int start = 0; start <= MOST_TITLE_ROWS && start < rows.size() - 1; start++) {
      Optional<MatrixReader> matrix = recognise(rows.subList(start, rows.size()));
      if (matrix.isPresent()) {
        if (start > 0) {
          builder.note(
              "Took what comes before line " + rows.get(start).origin().line() + " for a title.");
          rows.subList(0, start).forEach(title -> TableRows.lookForUnit(title, builder));
        }
        matrix.get().addTo(builder);
        return true;
      }
      Row row = rows.get(start);
      boolean title = row.cells().size() == 1 || row.cells().stream().noneMatch(Numbers::isNumber);
      if (!title || row.cells().size() == rows.get(rows.size() - 1).cells().size()) {
        break;
      }
    }
    return false;
  }

  /** Tries a matrix with no names, then with names on both edges, above, and on the left. */
  private static Optional<MatrixReader> recognise(List<Row> rows) {
    List<String> top = rows.get(0).cells();
    List<Row> below = rows.subList(1, rows.size());
    MatrixReader bare = inOrder(rows, numbers(rows.size()), 0);
    // An empty corner goes with names, unless the whole diagonal is empty and they are not 0, 1, …
    boolean emptyCorner =
        top.get(0).isEmpty()
            && (!below.get(0).cell(1).isEmpty() || OtherTables.countsRows(below, 0));
    if (!emptyCorner && bare.isPlain()) {
      if (top.size() > 3 && top.equals(numbers(top.size())) && top.equals(firstCells(rows))) {
        throw rows.get(0)
            .origin()
            .error(
                "the first row and column of this matrix may be lengths, or the nodes' numbers."
                    + " Name the nodes along both edges, and leave the corner empty.");
      }
      return Optional.of(bare);
    }
    if (top.size() == below.size() || top.size() == below.size() + 1) {
      List<String> above = top.subList(top.size() - below.size(), top.size());
      List<String> left = firstCells(below);
      String corner = top.size() > above.size() ? top.get(0) : "";
      if (Set.copyOf(above).size() == above.size() && Set.copyOf(above).equals(Set.copyOf(left))) {
        Map<String, Integer> columnByName = new HashMap<>();
        above.forEach(name -> columnByName.put(name, columnByName.size() + 1));
        int[] columns =
            left.stream().mapToInt(name -> columnByName.getOrDefault(name, -1)).toArray();
        MatrixReader named = new MatrixReader(below, left, columns, 1, corner);
        // Numbered links such as "0 1 2", "1 2 5" and "2 3 7" can have this shape by chance.
        boolean byChance = Numbers.isNumber(top.get(0)) && !named.hasEmptyDiagonal();
        if (named.fits() && !byChance && left.size() > 1) {
          return Optional.of(named);
        }
      }
      boolean counted = top.equals(numbers(top.size()));
      if (top.size() == below.size()
          && (counted || top.stream().noneMatch(Numbers::isNumber))
          && EdgeListHeadings.usualEnds(rows.get(0)).isEmpty()
          && inOrder(below, top, 0).isPlain()) {
        return Optional.of(inOrder(below, top, 0));
      }
    }
    if (rows.stream().noneMatch(row -> Numbers.isNumber(row.cell(0)))
        && inOrder(rows, firstCells(rows), 1).isPlain()) {
      return Optional.of(inOrder(rows, firstCells(rows), 1));
    }
    return Optional.of(bare).filter(MatrixReader::isPlain);
  }

  private static MatrixReader inOrder(List<Row> body, List<String> names, int firstColumn) {
    int[] columns = IntStream.range(firstColumn, firstColumn + names.size()).toArray();
    return new MatrixReader(body, names, columns, firstColumn, "");
  }

  private static List<String> firstCells(List<Row> rows) {
    return rows.stream().map(row -> row.cell(0)).toList();
  }

  private static List<String> numbers(int count) {
    return IntStream.range(0, count).mapToObj(Integer::toString).toList();
  }

  /** Whether no row is too long, and every cell is a number or a mark for "no link". */
  private boolean fits() {
    return body.stream().allMatch(row -> row.cells().size() <= firstColumn + names.size())
        && body.stream()
            .flatMap(row -> row.cells().stream().skip(firstColumn))
            .allMatch(cell -> isBlank(cell) || isOne(cell) || EdgeListLayout.isLength(cell));
  }

  /**
   * Whether cells that no names confirm are a matrix all the same. Three links with their lengths
   * are square too, so a small table has to show more of a matrix's traits.
   */
  private boolean isPlain() {
    int size = names.size();
    if (size < 3
        || body.stream().noneMatch(row -> row.cells().size() == firstColumn + size)
        || !fits()) {
      return false;
    }
    if (size == 3) {
      return isBinary() || (hasEmptyDiagonal() && (isSymmetric() || isTriangular()));
    }
    return isBinary() || hasEmptyDiagonal() || isSymmetric();
  }

  private boolean isBinary() {
    return all((row, column) -> isBlank(cell(row, column)) || isOne(cell(row, column)));
  }

  private boolean hasEmptyDiagonal() {
    return IntStream.range(0, names.size()).allMatch(node -> isBlank(cell(node, node)));
  }

  private boolean isSymmetric() {
    return all((row, column) -> same(cell(row, column), cell(column, row)));
  }

  private boolean isTriangular() {
    return all((row, column) -> row <= column || isBlank(cell(row, column)))
        || all((row, column) -> row >= column || isBlank(cell(row, column)));
  }

  private void addTo(TopologyBuilder builder) {
    boolean binary = isBinary();
    builder.note(
        binary
            ? "Read an adjacency matrix of " + Hints.count(names.size(), "node") + "."
            : "Read a matrix of the lengths between "
                + Hints.count(names.size(), "node")
                + ". Every cell above 0 is a link.");
    for (int node = 0; node < names.size(); node++) {
      builder.declare(names.get(node), body.get(node).origin());
    }
    Role length =
        LengthUnit.ending(corner)
            .or(() -> LengthUnit.named(corner))
            .map(Role::of)
            .orElse(Role.LENGTH);
    List<String> uneven = new ArrayList<>();
    for (int row = 0; row < names.size(); row++) {
      for (int column = 0; column < names.size(); column++) {
        String cell = cell(row, column);
        boolean mirrored = column < row && !isBlank(cell(column, row));
        if (isBlank(cell) || (mirrored && same(cell, cell(column, row)))) {
          continue;
        }
        if (mirrored) {
          uneven.add(Hints.quote(names.get(column)) + " and " + Hints.quote(names.get(row)));
        }
        Attributes edge = new Attributes(body.get(row).origin());
        edge.put(Role.SOURCE, names.get(row));
        edge.put(Role.TARGET, names.get(column));
        edge.put(length, binary ? null : cell);
        builder.edge(edge);
      }
    }
    if (!uneven.isEmpty()) {
      builder.warn(
          String.format(
              "The matrix gives two lengths for %s, first between %s, and the shorter was taken."
                  + " Make it symmetric.",
              Hints.count(uneven.size(), "link"), uneven.get(0)));
    }
  }

  private String cell(int row, int column) {
    return body.get(row).cell(columns[column]);
  }

  private interface CellTest {
    boolean holds(int row, int column);
  }

  private boolean all(CellTest test) {
    return IntStream.range(0, names.size())
        .allMatch(
            row -> IntStream.range(0, names.size()).allMatch(column -> test.holds(row, column)));
  }

  static boolean isBlank(String cell) {
    return cell.equals("0") || NO_LINK.matcher(cell).matches();
  }

  static boolean isOne(String cell) {
    return ONE.matcher(cell).matches();
  }

  private static boolean same(String one, String other) {
    return one.equals(other)
        || (isBlank(one) && isBlank(other))
        || withoutFinalZeros(one).equals(withoutFinalZeros(other));
  }

  private static String withoutFinalZeros(String number) {
    return number.matches("\\d+\\.\\d*") ? number.replaceFirst("\\.?0*$", "") : number;
  }
}
