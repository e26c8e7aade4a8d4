package org.ebitnet.scenarios.topology;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.ebitnet.model.BadInputException;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Numbers;
import org.ebitnet.scenarios.text.Table.Row;
import org.ebitnet.scenarios.topology.Attributes.Role;

/** Reads an adjacency or distance matrix, with or without the nodes' names along its edges. */
final class MatrixReader {
  private static final int MOST_TITLE_ROWS = 5;

  private MatrixReader() {}

  /** Reads the rows if they are a matrix, and says whether they were. */
  static boolean read(List<Row> rows, TopologyBuilder builder) {
    for (int start = 0; start <= MOST_TITLE_ROWS && start < rows.size() - 1; start++) {
      Optional<MatrixCells> matrix = recognise(rows.subList(start, rows.size()));
      if (matrix.isPresent()) {
        if (start > 0) {
          builder.note(
              "Took what comes before line " + rows.get(start).origin().line() + " for a title.");
          rows.subList(0, start).forEach(title -> TableRows.lookForUnit(title, builder));
        }
        add(matrix.get(), builder);
        return true;
      }
      Row row = rows.get(start);
      boolean title = row.cells().size() == 1 || row.cells().stream().noneMatch(Numbers::isNumber);
      if (!title || row.cells().size() == rows.get(rows.size() - 1).cells().size()) {
        break;
      }
    }
    refuseDamaged(rows);
    return false;
  }

  /** Tries a matrix with no names, then with names on both edges, above, and on the left. */
  private static Optional<MatrixCells> recognise(List<Row> rows) {
    List<String> top = rows.get(0).cells();
    List<Row> below = rows.subList(1, rows.size());
    MatrixCells bare = inOrder(rows, numbers(rows.size()), 0);
    // An empty corner goes with names, unless the whole diagonal is empty and they are not 0, 1, …
    boolean emptyCorner =
        top.get(0).isEmpty()
            && (!below.get(0).cell(1).isEmpty() || NonLinkTables.countsRows(below, 0));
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
        List<Integer> columns =
            left.stream().map(name -> columnByName.getOrDefault(name, -1)).toList();
        MatrixCells named = new MatrixCells(below, left, columns, 1, corner);
        // Numbered links such as "0 1 2", "1 2 5" and "2 3 7" can have this shape by chance.
        boolean byChance = Numbers.isNumber(top.get(0)) && !named.hasEmptyDiagonal();
        if (named.fits() && !byChance && left.size() > 1 && !left.contains("")) {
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
    return Optional.of(bare).filter(MatrixCells::isPlain);
  }

  private static MatrixCells inOrder(List<Row> body, List<String> names, int firstColumn) {
    List<Integer> columns =
        IntStream.range(firstColumn, firstColumn + names.size()).boxed().toList();
    return new MatrixCells(body, names, columns, firstColumn, "");
  }

  private static List<String> firstCells(List<Row> rows) {
    return rows.stream().map(row -> row.cell(0)).toList();
  }

  private static List<String> numbers(int count) {
    return IntStream.range(0, count).mapToObj(Integer::toString).toList();
  }

  /**
   * Refuses a table that is about square and has zeros down its diagonal, since no list of links
   * looks like that. It is a matrix with a mistake in it.
   */
  private static void refuseDamaged(List<Row> rows) {
    if (EdgeListHeadings.usualEnds(rows.get(0)).isPresent()) {
      return;
    }
    int width = rows.get(rows.size() - 1).cells().size();
    boolean headed = rows.get(0).cells().stream().noneMatch(Numbers::isNumber);
    for (int top = headed ? 1 : 0; top <= 1; top++) {
      for (int left = 0; left <= 1; left++) {
        List<Row> body = rows.subList(top, rows.size());
        int size = Math.min(body.size(), width - left);
        int zeros = 0;
        for (int node = 0; node < size; node++) {
          zeros += body.get(node).cell(left + node).matches("0([.,]0*)?") ? 1 : 0;
        }
        if (size > 3 && zeros >= size - 1 && body.size() <= size + 1) {
          throw damage(body, left);
        }
      }
    }
  }

  private static BadInputException damage(List<Row> body, int firstColumn) {
    for (Row row : body) {
      for (String cell : row.cells().subList(firstColumn, row.cells().size())) {
        if (!MatrixCells.isEntry(cell)) {
          return row.origin()
              .error(
                  "this seems to be a matrix, but "
                      + Hints.quote(cell)
                      + " is not a number. Write one, or 0 for no link.");
        }
      }
    }
    return body.get(0).origin().error(NonLinkTables.UNEVEN_MATRIX);
  }

  private static void add(MatrixCells matrix, TopologyBuilder builder) {
    List<String> names = matrix.names();
    boolean binary = matrix.isBinary();
    builder.note(
        binary
            ? "Read an adjacency matrix of " + Hints.count(names.size(), "node") + "."
            : "Read a matrix of the lengths between "
                + Hints.count(names.size(), "node")
                + ". Every cell above 0 is a link.");
    for (int node = 0; node < names.size(); node++) {
      builder.declare(names.get(node), matrix.body().get(node).origin());
    }
    Role length =
        LengthUnit.ending(matrix.corner())
            .or(() -> LengthUnit.named(matrix.corner()))
            .map(Role::of)
            .orElse(Role.LENGTH);
    List<String> uneven = new ArrayList<>();
    for (int row = 0; row < names.size(); row++) {
      for (int column = 0; column < names.size(); column++) {
        String cell = matrix.cell(row, column);
        boolean mirrored = column < row && !MatrixCells.isBlank(matrix.cell(column, row));
        if (MatrixCells.isBlank(cell)
            || (mirrored && MatrixCells.same(cell, matrix.cell(column, row)))) {
          continue;
        }
        if (mirrored) {
          uneven.add(Hints.quote(names.get(column)) + " and " + Hints.quote(names.get(row)));
        }
        Attributes edge = new Attributes(matrix.body().get(row).origin());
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
}
