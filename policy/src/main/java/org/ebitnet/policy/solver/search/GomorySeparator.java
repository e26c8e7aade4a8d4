package org.ebitnet.policy.solver.search;

import org.ebitnet.policy.solver.program.Precision;
import org.ebitnet.policy.solver.relaxation.Cuts;
import org.ebitnet.policy.solver.relaxation.MasterProblem;
import org.ebitnet.policy.solver.simplex.Simplex;
import org.ebitnet.policy.solver.simplex.Tableau;
import org.ebitnet.policy.solver.simplex.Variables;

/**
 * Makes a Gomory cut from a row of the tableau.
 *
 * <p>The row writes a fractional variable as a combination of tight constraints. The fractional
 * parts of its entries weight those constraints into an inequality whose two sides may be rounded
 * down, and the present solution then breaks it. Most often it says that swaps take ebits two at a
 * time from queues that hold an odd number together.
 */
final class GomorySeparator {
  /** Multipliers must fit in a short. */
  static final int LARGEST_DIVISOR = 30_000;

  // Small divisors, few rows and no earlier cuts make a cut that is strong and quick to price.
  private static final int DIVISOR_COST = 100;
  private static final int LOOSE_PAIR_COST = 50;
  private static final int EARLIER_CUT_COST = 10;
  private static final int QUEUE_COST = 1;
  private static final int UNUSABLE = 1 << 28;

  private final Precision precision;
  private final MasterProblem master;
  private final Simplex simplex;
  private final Tableau tableau;
  private final Variables variables;
  private final BranchTree nodes;

  GomorySeparator(Precision precision, MasterProblem master, BranchTree nodes) {
    this.precision = precision;
    this.master = master;
    this.nodes = nodes;
    simplex = master.simplex;
    tableau = simplex.tableau;
    variables = simplex.variables;
  }

  /**
   * Gives the current node a child with one more cut. If the cut needs a pair that rests between
   * its bounds, gives it two children that put a bound there. False if no row yields a cut.
   */
  boolean separate(double bound, int largestDivisor) {
    int chosen = -1;
    int least = UNUSABLE;
    for (int row = 0; row < tableau.rows; row++) {
      double value = simplex.value(tableau.basic[row]);
      if (Math.abs(value - Math.rint(value)) > precision.count) {
        int cost = cost(row);
        if (cost < least) {
          least = cost;
          chosen = row;
        }
      }
    }
    if (chosen < 0
        || divisor(chosen) > largestDivisor
        || master.cuts.size() == Precision.CUT_LIMIT) {
      return false;
    }
    for (int column = 0; column < tableau.columns; column++) {
      int variable = tableau.nonbasic[column];
      if (counts(chosen, column) && loose(variable)) {
        nodes.addBothSides(variable, simplex.value(variable), bound);
        return true;
      }
    }
    addCut(chosen, bound);
    return true;
  }

  private int cost(int row) {
    int divisor = divisor(row);
    int cost = divisor > LARGEST_DIVISOR ? UNUSABLE : DIVISOR_COST * divisor;
    for (int column = 0; column < tableau.columns && cost < UNUSABLE; column++) {
      int variable = tableau.nonbasic[column];
      if (counts(row, column)) {
        cost +=
            switch (master.kind(variable)) {
              case PAIR -> loose(variable) ? LOOSE_PAIR_COST : 0;
              case QUEUE -> loose(variable) ? UNUSABLE : QUEUE_COST;
              case CUT -> loose(variable) ? UNUSABLE : EARLIER_CUT_COST;
              case TREE -> UNUSABLE;
            };
      }
    }
    return cost;
  }

  /** Whether an entry gives the cut a multiplier. Rounding down takes care of unused trees. */
  private boolean counts(int row, int column) {
    int variable = tableau.nonbasic[column];
    return denominator(row, column) != 1
        && (master.kind(variable) != MasterProblem.Kind.TREE || simplex.value(variable) != 0);
  }

  private long denominator(int row, int column) {
    long common = tableau.denominators[column];
    return common == 1
        ? 1
        : common / Precision.gcd(common, Math.abs(tableau.numerators[column][row]));
  }

  private boolean loose(int variable) {
    double value = simplex.value(variable);
    return value != variables.upper[variable] && value != variables.lower[variable];
  }

  /** The common denominator of the entries that count, or more than the largest allowed. */
  private int divisor(int row) {
    long divisor = 1;
    for (int column = 0; column < tableau.columns && divisor <= LARGEST_DIVISOR; column++) {
      if (counts(row, column)) {
        long denominator = denominator(row, column);
        divisor = Math.multiplyExact(divisor, denominator / Precision.gcd(divisor, denominator));
      }
    }
    return divisor == 1 || divisor > LARGEST_DIVISOR ? LARGEST_DIVISOR + 1 : (int) divisor;
  }

  private void addCut(int row, double bound) {
    int divisor = divisor(row);
    double value = simplex.value(tableau.basic[row]);
    // The row and its negative both give a cut; this picks the one that is broken by more.
    int sign = value - Math.floor(value) < 0.5 - precision.count ? -1 : 1;
    Cuts cuts = master.cuts;
    int cut = master.startCut(divisor);
    long sum = 0;
    for (int column = 0; column < tableau.columns; column++) {
      if (counts(row, column)) {
        int variable = tableau.nonbasic[column];
        double at = simplex.value(variable);
        int multiplier =
            Math.floorMod(Math.round(sign * divisor * tableau.entry(row, column)), divisor);
        multiplier -= at == variables.upper[variable] ? 0 : divisor;
        sum += multiplier * (long) at;
        MasterProblem.Kind kind = master.kind(variable);
        short[] multipliers =
            kind == MasterProblem.Kind.QUEUE
                ? cuts.byQueue(cut)
                : kind == MasterProblem.Kind.PAIR ? cuts.byPair(cut) : cuts.byEarlierCut(cut);
        multipliers[master.subject(variable)] = (short) multiplier;
      }
    }
    master.finishCut();
    long limit = Math.floorDiv(sum, divisor);
    nodes.add(cuts.variable(cut), Double.NEGATIVE_INFINITY, (double) limit, bound);
  }
}
