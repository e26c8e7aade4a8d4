package org.ebitnet.policy.solver.simplex;

import java.util.Arrays;
import org.apiguardian.api.API;

/**
 * The bounds and concave, piecewise linear gains of a linear program's variables.
 *
 * <p>All breakpoints are whole numbers, so a piece is named by a cell k: the stretch from k to k +
 * 1. A variable that branching has left outside its bounds pays a penalty for each unit outside,
 * and may not move further out. That still relaxes the bounded program, and so needs no first phase
 * to regain feasibility.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Variables {
  private static final double UNBOUNDED = Double.POSITIVE_INFINITY;

  public int size;
  public double[] lower = new double[64];
  public double[] upper = new double[64];

  /** The highest value at which a step has left a variable while it was basic. */
  public double[] peak = new double[64];

  private double[] weight = new double[64];
  private double[] curvature = new double[64];

  /** The loss for each unit outside the bounds. */
  public double penalty;

  /** The width of the pieces that follow a curved gain. At 1 they are exact on whole numbers. */
  public double pieceWidth = 1;

  /** Adds a variable that gains weight·x, less bend·x²/2. */
  int add(double low, double high, double gain, double bend) {
    if (size == lower.length) {
      lower = Arrays.copyOf(lower, 2 * size);
      upper = Arrays.copyOf(upper, 2 * size);
      peak = Arrays.copyOf(peak, 2 * size);
      weight = Arrays.copyOf(weight, 2 * size);
      curvature = Arrays.copyOf(curvature, 2 * size);
    }
    lower[size] = low;
    upper[size] = high;
    peak[size] = 0;
    weight[size] = gain;
    curvature[size] = bend;
    return size++;
  }

  void reach(int variable, double value) {
    peak[variable] = value > peak[variable] ? value : peak[variable];
  }

  double slope(int variable, double cell) {
    double slope = weight[variable];
    if (curvature[variable] != 0) {
      slope -= curvature[variable] * (gridBelow(cell) + pieceWidth / 2);
    }
    return cell < lower[variable]
        ? slope + penalty
        : cell >= upper[variable] ? slope - penalty : slope;
  }

  double pieceStart(int variable, double cell) {
    double start =
        cell < lower[variable] ? cell : cell >= upper[variable] ? upper[variable] : lower[variable];
    return curvature[variable] != 0 && gridBelow(cell) > start ? gridBelow(cell) : start;
  }

  double pieceEnd(int variable, double cell) {
    double end =
        cell < lower[variable]
            ? lower[variable]
            : cell >= upper[variable] ? cell + 1 : upper[variable];
    return curvature[variable] != 0 && gridBelow(cell) + pieceWidth < end
        ? gridBelow(cell) + pieceWidth
        : end;
  }

  /** The gain per unit of a rise from a whole value; −∞ where none is allowed. */
  double slopeAbove(int variable, double value) {
    return value >= upper[variable] ? -UNBOUNDED : slope(variable, value);
  }

  /** The loss per unit of a fall from a whole value; +∞ where none is allowed. */
  double slopeBelow(int variable, double value) {
    return value <= lower[variable] ? UNBOUNDED : slope(variable, value - 1);
  }

  /** How far a value lies outside the bounds; not positive inside them. */
  public double violation(int variable, double value) {
    double below = lower[variable] - value;
    double above = value - upper[variable];
    return below > above ? below : above;
  }

  /** The gain at a value, without penalty, for pieces of width 1. */
  public double gain(int variable, double value) {
    if (curvature[variable] == 0) {
      return weight[variable] * value;
    }
    double cell = Math.floor(value);
    double bend = curvature[variable];
    return cell * (weight[variable] - bend * cell / 2)
        + (value - cell) * (weight[variable] - bend * cell - bend / 2);
  }

  private double gridBelow(double cell) {
    return pieceWidth == 1 ? cell : Math.floor(cell / pieceWidth) * pieceWidth;
  }
}
