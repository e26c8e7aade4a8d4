package org.ebitnet.policy.solver;

import java.util.Arrays;

/**
 * A dense simplex tableau that grows by rows and columns: basic[i] = Σ entry(i, j)·nonbasic[j].
 *
 * <p>Every constraint is a variable, its left-hand side, so there are no constant terms. This class
 * does the linear algebra; {@link Simplex} chooses the pivots.
 */
final class Tableau {
  int rows;
  int columns;

  /** By column, then row. */
  double[][] entries = new double[0][];

  int[] basic = new int[64];
  int[] nonbasic = new int[0];

  /** By variable: its row if it is basic, or else the complement of its column. */
  int[] place = new int[64];

  /** The rows where the column last given to {@link #gather} is not 0. */
  int[] support = new int[64];

  int supportSize;

  void clear() {
    rows = 0;
    columns = 0;
  }

  /** Adds a basic variable with a row of zeros. */
  int addRow(int variable) {
    if (rows == basic.length) {
      basic = Arrays.copyOf(basic, 2 * rows);
      support = new int[2 * rows];
      for (int column = 0; column < entries.length; column++) {
        entries[column] = Arrays.copyOf(entries[column], 2 * rows);
      }
    }
    for (int column = 0; column < columns; column++) {
      entries[column][rows] = 0;
    }
    basic[rows] = variable;
    setPlace(variable, rows);
    return rows++;
  }

  /** Adds a nonbasic variable with a column of zeros. */
  int addColumn(int variable) {
    if (columns == entries.length) {
      entries = Arrays.copyOf(entries, columns + 16);
      nonbasic = Arrays.copyOf(nonbasic, entries.length);
      for (int column = columns; column < entries.length; column++) {
        entries[column] = new double[basic.length];
      }
    }
    Arrays.fill(entries[columns], 0, rows, 0);
    nonbasic[columns] = variable;
    setPlace(variable, ~columns);
    return columns++;
  }

  private void setPlace(int variable, int where) {
    if (variable == place.length) {
      place = Arrays.copyOf(place, 2 * variable);
    }
    place[variable] = where;
  }

  /** Adds a term to the constraint of the newest row. */
  void addToLastRow(int variable, double coefficient) {
    int where = place[variable];
    if (where < 0) {
      entries[~where][rows - 1] += coefficient;
      return;
    }
    for (int column = 0; column < columns; column++) {
      double[] entry = entries[column];
      entry[rows - 1] = snap(entry[rows - 1] + coefficient * entry[where]);
    }
  }

  /** Gives the variable of the newest column a coefficient in a constraint. */
  void addToLastColumn(int constraint, double coefficient) {
    double[] target = entries[columns - 1];
    int where = place[constraint];
    if (where >= 0) {
      target[where] += coefficient;
      return;
    }
    double[] source = entries[~where];
    for (int row = 0; row < rows; row++) {
      target[row] -= coefficient * source[row];
    }
  }

  void gather(int column) {
    double[] entry = entries[column];
    int size = 0;
    for (int row = 0; row < rows; row++) {
      support[size] = row;
      size += Math.abs(entry[row]) > Precision.ENTRY ? 1 : 0;
    }
    supportSize = size;
  }

  /**
   * Exchanges a basic variable with that of the column last gathered. Takes {@code gain} times the
   * pivot row, over the pivot, from {@code gains}, in the other columns.
   */
  void pivot(int row, int column, double[] gains, double gain) {
    double[] source = entries[column];
    double inverse = 1 / source[row];
    for (int other = 0; other < columns; other++) {
      double[] target = entries[other];
      if (target[row] == 0 || other == column) {
        continue;
      }
      double factor = snap(target[row] * inverse);
      for (int i = 0; i < supportSize; i++) {
        int at = support[i];
        target[at] = snap(target[at] - factor * source[at]);
      }
      target[row] = -factor;
      gains[other] -= factor * gain;
    }
    for (int i = 0; i < supportSize; i++) {
      source[support[i]] *= inverse;
    }
    source[row] = inverse;
    int leaving = basic[row];
    basic[row] = nonbasic[column];
    nonbasic[column] = leaving;
    place[basic[row]] = row;
    place[leaving] = ~column;
  }

  /** Most entries are whole, so rounding those that nearly are keeps errors from piling up. */
  private static double snap(double entry) {
    double whole = Math.rint(entry);
    return Math.abs(entry - whole) < Precision.ENTRY ? whole : entry;
  }
}
