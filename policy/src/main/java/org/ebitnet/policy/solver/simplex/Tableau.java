package org.ebitnet.policy.solver.simplex;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.ebitnet.policy.solver.program.Precision;

/**
 * A dense simplex tableau that grows by rows and columns: basic[i] = Σ entry(i, j)·nonbasic[j].
 *
 * <p>Every constraint is a variable, its left-hand side, so there are no constant terms. This class
 * does the linear algebra; {@link Simplex} chooses the pivots.
 *
 * <p>Entries are exact: whole numerators over a denominator for each column, which is nearly always
 * 1 or 2. An overflow throws {@link ArithmeticException}.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Tableau {
  public int rows;
  public int columns;

  /** By column, then row. */
  public long[][] numerators = new long[0][];

  /** By column; positive. */
  public long[] denominators = new long[0];

  public int[] basic = new int[64];
  public int[] nonbasic = new int[0];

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
      for (int column = 0; column < numerators.length; column++) {
        numerators[column] = Arrays.copyOf(numerators[column], 2 * rows);
      }
    }
    for (int column = 0; column < columns; column++) {
      numerators[column][rows] = 0;
    }
    basic[rows] = variable;
    setPlace(variable, rows);
    return rows++;
  }

  /** Adds a nonbasic variable with a column of zeros. */
  int addColumn(int variable) {
    if (columns == numerators.length) {
      numerators = Arrays.copyOf(numerators, columns + 16);
      nonbasic = Arrays.copyOf(nonbasic, numerators.length);
      denominators = Arrays.copyOf(denominators, numerators.length);
      for (int column = columns; column < numerators.length; column++) {
        numerators[column] = new long[basic.length];
      }
    }
    Arrays.fill(numerators[columns], 0, rows, 0);
    denominators[columns] = 1;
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

  public double entry(int row, int column) {
    return (double) numerators[column][row] / (double) denominators[column];
  }

  /** Adds a term to the constraint of the newest row. */
  void addToLastRow(int variable, int coefficient) {
    int where = place[variable];
    if (where < 0) {
      add(numerators[~where], rows - 1, coefficient, denominators[~where]);
      return;
    }
    for (int column = 0; column < columns; column++) {
      add(numerators[column], rows - 1, coefficient, numerators[column][where]);
    }
  }

  /** Gives the variable of the newest column a coefficient in a constraint. */
  void addToLastColumn(int constraint, int coefficient) {
    int last = columns - 1;
    long[] target = numerators[last];
    int where = place[constraint];
    if (where >= 0) {
      add(target, where, coefficient, denominators[last]);
      return;
    }
    long factor = -coefficient;
    if (denominators[last] != denominators[~where]) {
      long common = Precision.gcd(denominators[last], denominators[~where]);
      factor = Math.multiplyExact(factor, denominators[last] / common);
      expand(last, denominators[~where] / common);
    }
    long[] source = numerators[~where];
    for (int row = 0; row < rows; row++) {
      add(target, row, factor, source[row]);
    }
  }

  void gather(int column) {
    long[] entry = numerators[column];
    int size = 0;
    for (int row = 0; row < rows; row++) {
      support[size] = row;
      size += (int) ((entry[row] | -entry[row]) >>> 63);
    }
    supportSize = size;
  }

  /**
   * Exchanges a basic variable with that of the column last gathered. In the other columns, adds
   * {@code gain} times the new pivot row to {@code gains}.
   */
  void pivot(int row, int column, double[] gains, double gain) {
    long[] source = numerators[column];
    long sign = Long.signum(source[row]);
    long size = sign * source[row];
    for (int other = 0; other < columns; other++) {
      long[] target = numerators[other];
      if (target[row] == 0 || other == column) {
        continue;
      }
      long factor = -sign * target[row];
      if (size != 1) {
        long common = Precision.gcd(size, Math.abs(factor));
        factor /= common;
        expand(other, size / common);
      }
      for (int i = 0; i < supportSize; i++) {
        add(target, support[i], factor, source[support[i]]);
      }
      target[row] = Math.multiplyExact(factor, denominators[column]);
      gains[other] += gain * entry(row, other);
      if (denominators[other] != 1) {
        reduce(other);
      }
    }
    source[row] = denominators[column];
    denominators[column] = size;
    for (int i = 0; sign < 0 && i < supportSize; i++) {
      source[support[i]] = -source[support[i]];
    }
    int leaving = basic[row];
    basic[row] = nonbasic[column];
    nonbasic[column] = leaving;
    place[basic[row]] = row;
    place[leaving] = ~column;
  }

  private static void add(long[] column, int row, long factor, long value) {
    column[row] = Math.addExact(column[row], Math.multiplyExact(factor, value));
  }

  private void expand(int column, long factor) {
    for (int row = 0; factor != 1 && row < rows; row++) {
      numerators[column][row] = Math.multiplyExact(numerators[column][row], factor);
    }
    denominators[column] = Math.multiplyExact(denominators[column], factor);
  }

  /** Brings a column to lowest terms. Factors of two, the usual ones, need no division. */
  private void reduce(int column) {
    long[] entries = numerators[column];
    long bits = denominators[column];
    for (int row = 0; row < rows; row++) {
      bits |= entries[row];
    }
    int twos = Long.numberOfTrailingZeros(bits);
    long odd = denominators[column] >> Long.numberOfTrailingZeros(denominators[column]);
    for (int row = 0; odd != 1 && row < rows; row++) {
      odd = Precision.gcd(odd, Math.abs(entries[row]));
    }
    if (twos > 0 || odd != 1) {
      for (int row = 0; row < rows; row++) {
        entries[row] = odd == 1 ? entries[row] >> twos : (entries[row] >> twos) / odd;
      }
      denominators[column] = (denominators[column] >> twos) / odd;
    }
  }
}
