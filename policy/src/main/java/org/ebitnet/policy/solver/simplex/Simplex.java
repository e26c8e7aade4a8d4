package org.ebitnet.policy.solver.simplex;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.ebitnet.policy.solver.program.Precision;

/**
 * The primal simplex method for the piecewise linear gains of {@link Variables}.
 *
 * <p>A nonbasic variable rests on a whole number, and a basic one moves within one piece. Rows and
 * columns can be added and bounds changed at any time, and the method goes on from where it stands.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Simplex {
  /** After this many pivots without progress, Bland's rule takes over, which cannot cycle. */
  private static final int PATIENCE = 50;

  private static final int MOST_STALENESS = 64;

  public final Variables variables = new Variables();
  public final Tableau tableau = new Tableau();
  private final Precision precision;
  private int pivots;

  /**
   * Counts the pivots since the last {@link #recompute}, as a measure of rounding error. A pivot on
   * an entry other than ±1 counts more.
   */
  private int staleness;

  // By row.
  private double[] rowValue = new double[64];
  private double[] pieceStart = new double[64];
  private double[] pieceEnd = new double[64];
  private double[] pieceSlope = new double[64];

  // By column.
  private double[] columnValue = new double[64];
  private double[] slopeAbove = new double[64];
  private double[] slopeBelow = new double[64];

  /** What the basic variables gain when a column's variable rises by one. */
  private double[] basicGain = new double[64];

  public Simplex(Precision precision) {
    this.precision = precision;
  }

  public void clear() {
    variables.size = 0;
    tableau.clear();
    pivots = 0;
    staleness = 0;
  }

  /** Starts a constraint. Give its terms to {@link #addTerm}, then call {@link #findPiece}. */
  public int addConstraint(double lower, double upper, double weight, boolean curved) {
    return addConstraint(lower, upper, weight, curved ? 1.0 : 0.0);
  }

  /** The same for one that gains weight·x − curvature·x²/2. */
  public int addConstraint(double lower, double upper, double weight, double curvature) {
    int variable = variables.add(lower, upper, weight, curvature);
    int row = tableau.addRow(variable);
    if (row == rowValue.length) {
      rowValue = Arrays.copyOf(rowValue, 2 * row);
      pieceStart = Arrays.copyOf(pieceStart, 2 * row);
      pieceEnd = Arrays.copyOf(pieceEnd, 2 * row);
      pieceSlope = Arrays.copyOf(pieceSlope, 2 * row);
    }
    rowValue[row] = 0;
    pieceSlope[row] = 0;
    return variable;
  }

  public void addTerm(int variable, int coefficient) {
    rowValue[tableau.rows - 1] += coefficient * value(variable);
    tableau.addToLastRow(variable, coefficient);
  }

  /** Adds a variable at 0. Give its coefficients to {@link #addCoefficient}. */
  public int addVariable(double weight) {
    int variable = variables.add(0, Double.POSITIVE_INFINITY, weight, 0);
    int column = tableau.addColumn(variable);
    if (column == columnValue.length) {
      columnValue = Arrays.copyOf(columnValue, 2 * column);
      slopeAbove = Arrays.copyOf(slopeAbove, 2 * column);
      slopeBelow = Arrays.copyOf(slopeBelow, 2 * column);
      basicGain = Arrays.copyOf(basicGain, 2 * column);
    }
    columnValue[column] = 0;
    basicGain[column] = 0;
    findPiece(variable);
    return variable;
  }

  public void addCoefficient(int constraint, int coefficient) {
    basicGain[tableau.columns - 1] -= coefficient * price(constraint);
    tableau.addToLastColumn(constraint, coefficient);
  }

  public double value(int variable) {
    int place = tableau.place[variable];
    return place >= 0 ? rowValue[place] : columnValue[~place];
  }

  /** The dual value of a constraint: what a new variable loses for each unit of it that it uses. */
  public double price(int constraint) {
    int place = tableau.place[constraint];
    return place >= 0 ? -pieceSlope[place] : basicGain[~place];
  }

  /** Finds the piece that a variable stands on, after a change to its bounds or gain. */
  public void findPiece(int variable) {
    int row = tableau.place[variable];
    if (row < 0) {
      slopeAbove[~row] = variables.slopeAbove(variable, columnValue[~row]);
      slopeBelow[~row] = variables.slopeBelow(variable, columnValue[~row]);
      return;
    }
    double lower = variables.lower[variable];
    double upper = variables.upper[variable];
    double cell = Math.floor(rowValue[row]);
    boolean inside = variables.violation(variable, rowValue[row]) <= precision.count;
    if (inside) {
      cell = cell < lower ? lower : cell >= upper ? upper - 1 : cell;
    }
    double before = pieceSlope[row];
    if (inside && lower == upper) {
      pieceStart[row] = lower;
      pieceEnd[row] = lower;
      pieceSlope[row] = 0;
    } else {
      setPiece(row, variable, cell);
    }
    double change = pieceSlope[row] - before;
    for (int column = 0; change != 0 && column < tableau.columns; column++) {
      basicGain[column] += change * tableau.entry(row, column);
    }
  }

  private void setPiece(int row, int variable, double cell) {
    pieceStart[row] = variables.pieceStart(variable, cell);
    pieceEnd[row] = variables.pieceEnd(variable, cell);
    pieceSlope[row] = variables.slope(variable, cell);
  }

  /**
   * Finds the piece of every variable, after a change to the penalty or the width of the pieces.
   */
  public void findAllPieces() {
    for (int variable = 0; variable < variables.size; variable++) {
      findPiece(variable);
    }
    recompute();
  }

  /** Works out from the exact tableau what pivots only update, so that errors cannot pile up. */
  private void recompute() {
    Arrays.fill(rowValue, 0, tableau.rows, 0);
    for (int column = 0; column < tableau.columns; column++) {
      long[] numerators = tableau.numerators[column];
      double denominator = (double) tableau.denominators[column];
      double value = columnValue[column] / denominator;
      double gain = 0;
      for (int row = 0; row < tableau.rows; row++) {
        rowValue[row] += (double) numerators[row] * value;
        gain += (double) numerators[row] * pieceSlope[row];
      }
      basicGain[column] = gain / denominator;
    }
    staleness = 0;
  }

  /** Moves to an optimum, ignoring gains below a tolerance. False if the work limit came first. */
  public boolean optimise(double tolerance) {
    for (int stalled = 0; pivots < Precision.PIVOT_LIMIT; pivots++) {
      if (staleness > MOST_STALENESS) {
        recompute();
      }
      boolean bland = stalled > PATIENCE;
      int entering = -1;
      double best = tolerance;
      for (int column = 0; column < tableau.columns; column++) {
        double rising = basicGain[column] + slopeAbove[column];
        double falling = -basicGain[column] - slopeBelow[column];
        if (rising > best || falling > best) {
          if (!bland) {
            best = rising > falling ? rising : falling;
            entering = column;
          } else if (entering < 0 || tableau.nonbasic[column] < tableau.nonbasic[entering]) {
            entering = column;
          }
        }
      }
      if (entering < 0) {
        return true;
      }
      int direction = basicGain[entering] + slopeAbove[entering] > tolerance ? 1 : -1;
      double distance = move(entering, direction, bland);
      if (distance == Double.POSITIVE_INFINITY) {
        return false;
      }
      stalled = distance > precision.count ? 0 : stalled + 1;
    }
    return false;
  }

  /** Moves a nonbasic variable until it, or a basic one, ends its piece. Gives the distance. */
  private double move(int column, int direction, boolean bland) {
    int entering = tableau.nonbasic[column];
    double from = columnValue[column];
    double cell = direction > 0 ? from : from - 1;
    double to =
        direction > 0 ? variables.pieceEnd(entering, cell) : variables.pieceStart(entering, cell);
    double distance = Math.abs(to - from);
    long[] entries = tableau.numerators[column];
    double unit = direction / (double) tableau.denominators[column];
    tableau.gather(column);
    int blocking = -1;
    for (int i = 0; i < tableau.supportSize; i++) {
      int row = tableau.support[i];
      double rate = unit * (double) entries[row];
      double room = ((rate > 0 ? pieceEnd[row] : pieceStart[row]) - rowValue[row]) / rate;
      if (room < distance - Precision.TIE
          || (blocking >= 0
              && room <= distance + Precision.TIE
              && (bland
                  ? tableau.basic[row] < tableau.basic[blocking]
                  : Math.abs(entries[row]) < Math.abs(entries[blocking])))) {
        distance = room > 0 ? room : 0;
        blocking = row;
      }
    }
    for (int i = 0; i < tableau.supportSize; i++) {
      int row = tableau.support[i];
      rowValue[row] += unit * distance * (double) entries[row];
      variables.reach(tableau.basic[row], rowValue[row]);
    }
    if (blocking < 0) {
      columnValue[column] = to;
      findPiece(entering);
      return distance;
    }
    double pivot = tableau.entry(blocking, column);
    staleness += Math.abs(pivot) == 1 ? 1 : 8;
    double leavingSlope = pieceSlope[blocking];
    columnValue[column] = direction * pivot > 0 ? pieceEnd[blocking] : pieceStart[blocking];
    rowValue[blocking] = from + direction * distance;
    setPiece(blocking, entering, cell);
    double gain = basicGain[column] + pieceSlope[blocking];
    tableau.pivot(blocking, column, basicGain, gain);
    basicGain[column] = gain / pivot - leavingSlope;
    findPiece(tableau.nonbasic[column]);
    return distance;
  }
}
