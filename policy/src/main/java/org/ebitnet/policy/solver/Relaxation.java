package org.ebitnet.policy.solver;

/** Solves the linear relaxation over all trees, adding those that the prices call for. */
final class Relaxation {
  enum Outcome {
    /** The master holds the optimum. */
    SOLVED,
    /** The optimum is not above the value asked for, or there is no solution. */
    CUT_OFF,
    /** A work limit was reached. */
    ABANDONED
  }

  /** The first penalty, in weights. It is high enough for nearly every node. */
  private static final double PENALTY = 4;

  private static final double PENALTY_GROWTH = 64;

  /** The highest worth of a pair, in the integer prices of the pricers. */
  private static final double PRICE_RANGE = 0x1p56;

  private final Program program;
  private final Precision precision;
  private final TreePricer pricer;
  private final LabelPricer labelPricer;
  private final Trees trees;
  private final Master master;
  private final Simplex simplex;
  private final Variables variables;
  private double value;

  Relaxation(Program program, Precision precision, TreePricer pricer, Trees trees, Master master) {
    this.program = program;
    this.precision = precision;
    this.pricer = pricer;
    this.trees = trees;
    this.master = master;
    labelPricer = new LabelPricer(program.index, pricer);
    simplex = master.simplex;
    variables = simplex.variables;
  }

  /** Sets up the master. Large quadratic programs are first solved on coarser pieces. */
  void start() {
    boolean coarse = program.objective == Objective.QUADRATIC && precision.largestUse >= 32;
    variables.pieceWidth = coarse ? Long.highestOneBit(precision.largestUse) / 4.0 : 1;
    variables.penalty = PENALTY * precision.weightScale;
    labelPricer.start();
    master.start();
    while (variables.pieceWidth > 1) {
      generate(precision.slope);
      variables.pieceWidth /= 2;
      simplex.refresh();
    }
  }

  /** The objective after the last solve. */
  double value() {
    return value;
  }

  Outcome solve(double cutoff) {
    double usual = PENALTY * precision.weightScale;
    Outcome outcome = Outcome.ABANDONED;
    while (generate(precision.slope * (variables.penalty / usual))) {
      boolean feasible = evaluate();
      if (value <= cutoff) {
        outcome = Outcome.CUT_OFF;
        break;
      }
      if (feasible && variables.penalty == usual) {
        return Outcome.SOLVED;
      }
      // A high penalty costs digits, so it goes once it has done its work.
      variables.penalty = feasible ? usual : variables.penalty * PENALTY_GROWTH;
      simplex.refresh();
    }
    if (variables.penalty != usual) {
      variables.penalty = usual;
      simplex.refresh();
    }
    return outcome;
  }

  /** Works out {@link #value}, and tells whether every variable is within its bounds. */
  private boolean evaluate() {
    value = 0;
    boolean feasible = true;
    for (int variable = 0; variable < variables.size; variable++) {
      double at = simplex.value(variable);
      value += variables.gain(variable, at);
      double violation = variables.violation(variable, at);
      if (violation > precision.count) {
        value -= variables.penalty * violation;
        feasible = false;
      }
    }
    return feasible;
  }

  private boolean generate(double tolerance) {
    while (simplex.optimise(tolerance)) {
      int known = trees.size();
      // The wider tolerance makes sure that the simplex takes up a tree that is found.
      findTrees(4 * tolerance);
      if (trees.size() == known) {
        return !labelPricer.exhausted();
      }
      for (int tree = known; tree < trees.size(); tree++) {
        master.add(tree);
      }
    }
    return false;
  }

  /** Finds, for each pair that has one, a tree that is worth more than it costs. */
  private void findTrees(double tolerance) {
    double highest = precision.weightScale;
    for (int i = 0; i < program.waiting.size(); i++) {
      double worth = master.worth(program.waiting.get(i));
      highest = worth > highest ? worth : highest;
    }
    double scale = PRICE_RANGE / highest;
    double leafScale = precision.swapCost / SwapIndex.SWAP_COST;
    for (int i = 0; i < program.stocked.size(); i++) {
      int queue = program.stocked.get(i);
      int row = master.queueRow(queue);
      double price = (double) program.index.leafCost[queue] * leafScale;
      price += row == Master.NO_ROW ? 0 : simplex.price(row);
      pricer.setPrice(queue, Math.max(1, Math.min((long) (price * scale), TreePricer.NEVER)));
    }
    pricer.update();
    int known = trees.size();
    boolean charged = false;
    for (int i = 0; i < program.waiting.size(); i++) {
      int pair = program.waiting.get(i);
      long spare = budget(pair, tolerance, scale) - pricer.cost(program.index.pairQueue[pair]);
      if (spare > 0) {
        int tree = pricer.trace(pair, trees);
        if (!master.sideRows.isEmpty()
            && master.sideRows.charge(pair, trees.leavesOf(tree)) * scale >= (double) spare) {
          trees.removeLast();
          charged = true;
        }
      }
    }
    if (charged && trees.size() == known) {
      findAroundCharges(tolerance, scale);
    }
  }

  private void findAroundCharges(double tolerance, double scale) {
    long[] charged = master.sideRows.chargedQueues(tolerance / 64);
    for (int i = 0; i < program.waiting.size(); i++) {
      int pair = program.waiting.get(i);
      long budget = budget(pair, 2 * tolerance, scale);
      if (pricer.cost(program.index.pairQueue[pair]) < budget) {
        labelPricer.find(
            pair, budget, charged, leaves -> master.sideRows.charge(pair, leaves) * scale, trees);
      }
    }
  }

  /** A tree has one swap fewer than leaves, so one leaf's ε is given back. */
  private long budget(int pair, double tolerance, double scale) {
    return (long) (Math.max(0, master.worth(pair) + precision.swapCost - tolerance) * scale);
  }
}
