package org.ebitnet.scenarios.topology;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ebitnet.model.BadInputException;
import org.ebitnet.scenarios.text.Numbers;
import org.ebitnet.scenarios.text.Table.Row;

/**
 * Rows of a table, seen as a matrix with a row and a column for each node.
 *
 * @param columns for each node, the index in a row of the cell in its column
 * @param firstColumn 1 if each row starts with a name, or else 0
 * @param corner the cell above the rows' names, which may give the unit
 */
record MatrixCells(
    List<Row> body, List<String> names, List<Integer> columns, int firstColumn, String corner) {
  private static final Pattern NO_LINK =
      Pattern.compile(
          "(?i)|[-–.]|-?0+([.,]0*)?(e[-+]?\\d+)?|-1([.,]0*)?|\\+?inf(inity)?|∞|nan|n/?a|none|null|false");
  private static final Pattern ONE = Pattern.compile("(?i)1([.,]0*)?(e[-+]?0+)?|true");

  /** Whether no row is too long, and every cell is a number or a mark for "no link". */
  boolean fits() {
    return body.stream().allMatch(row -> row.cells().size() <= firstColumn + names.size())
        && body.stream()
            .flatMap(row -> row.cells().stream().skip(firstColumn))
            .allMatch(MatrixCells::isEntry);
  }

  /**
   * Whether cells that no names confirm are a matrix all the same. Three links with their lengths
   * are square too, so a small table has to show more of a matrix's traits.
   */
  boolean isPlain() {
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

  boolean isBinary() {
    return all((row, column) -> isBlank(cell(row, column)) || isOne(cell(row, column)));
  }

  boolean hasEmptyDiagonal() {
    return IntStream.range(0, names.size()).allMatch(node -> isBlank(cell(node, node)));
  }

  private boolean isSymmetric() {
    return all((row, column) -> same(cell(row, column), cell(column, row)));
  }

  private boolean isTriangular() {
    return all((row, column) -> row <= column || isBlank(cell(row, column)))
        || all((row, column) -> row >= column || isBlank(cell(row, column)));
  }

  String cell(int row, int column) {
    return body.get(row).cell(columns.get(column));
  }

  private interface CellTest {
    boolean holds(int row, int column);
  }

  private boolean all(CellTest test) {
    return IntStream.range(0, names.size())
        .allMatch(
            row -> IntStream.range(0, names.size()).allMatch(column -> test.holds(row, column)));
  }

  static boolean isEntry(String cell) {
    return isBlank(cell) || isOne(cell) || EdgeListLayout.isLength(cell);
  }

  /** Whether a cell is 0 or another mark for "no link". */
  static boolean isBlank(String cell) {
    return cell.equals("0") || NO_LINK.matcher(cell).matches();
  }

  static boolean isOne(String cell) {
    return ONE.matcher(cell).matches();
  }

  static boolean same(String one, String other) {
    if (one.equals(other) || (isBlank(one) && isBlank(other))) {
      return true;
    }
    try {
      return Numbers.real(one) == Numbers.real(other);
    } catch (BadInputException notNumbers) {
      return false;
    }
  }
}
