package org.ebitnet.policy.solver.relaxation;

import org.ebitnet.policy.solver.program.IntList;
import org.ebitnet.policy.solver.program.IntegerProgram;
import org.ebitnet.policy.solver.program.Precision;
import org.ebitnet.policy.solver.program.SwapIndex;
import org.ebitnet.policy.solver.trees.TreeList;
import org.ebitnet.policy.solver.trees.TreePricer;

/** Finds trees that are worth more to their pair than they cost at the master's prices. */
final class Pricing {
  /**
   * The pricers work in integers. Prices are scaled so that the highest is this, which leaves room
   * in a long for their sums.
   */
  private static final double PRICE_RANGE = 0x1p52;

  private final IntegerProgram program;
  private final Precision precision;
  private final TreePricer pricer;
  private final TreeList trees;
  private final MasterProblem master;
  private final CutRemainders remainders;
  private final CutPricer cutPricer;

  /**
   * The pairs whose cheapest tree is worth adding at the prices of its leaves, but not once the
   * cuts are charged.
   */
  private final IntList charged = new IntList();

  private double scale;

  Pricing(
      IntegerProgram program,
      Precision precision,
      TreePricer pricer,
      TreeList trees,
      MasterProblem master) {
    this.program = program;
    this.precision = precision;
    this.pricer = pricer;
    this.trees = trees;
    this.master = master;
    remainders = new CutRemainders(master.cuts, master.simplex);
    cutPricer = new CutPricer(program.index, pricer, remainders);
  }

  /** The labels looked at so far to price cuts. */
  long cutWork() {
    return cutPricer.work();
  }

  void start() {
    cutPricer.start();
  }

  /**
   * Adds some trees that gain more than a tolerance, if there are any. False if a work limit may
   * have hidden them.
   */
  boolean findTrees(double tolerance) {
    setPrices();
    if (!remainders.layOut(tolerance / Precision.CUT_LIMIT, scale)) {
      return false;
    }
    int known = trees.size();
    charged.clear();
    for (int i = 0; i < program.waiting.size(); i++) {
      int pair = program.waiting.get(i);
      long spare = budget(pair, tolerance) - pricer.cost(program.index.pairQueue[pair]);
      remainders.ofPair(pair);
      if (spare > remainders.charge()
          && master.charge(pricer.trace(pair, trees)) * scale >= (double) spare) {
        trees.removeLast();
        charged.add(pair);
      }
    }
    return trees.size() > known || charged.size() == 0 || findAroundCharges(tolerance);
  }

  private void setPrices() {
    double highest = precision.weightScale;
    for (int i = 0; i < program.waiting.size(); i++) {
      double worth = master.worth(program.waiting.get(i));
      highest = worth > highest ? worth : highest;
    }
    for (int cut = 0; cut < master.cuts.size(); cut++) {
      highest = Math.max(highest, master.simplex.price(master.cuts.variable(cut)));
    }
    scale = PRICE_RANGE / highest;
    double leafScale = precision.swapCost / SwapIndex.SWAP_COST;
    for (int i = 0; i < program.stocked.size(); i++) {
      int queue = program.stocked.get(i);
      int row = master.queueRow(queue);
      double price = (double) program.index.leafCost[queue] * leafScale;
      price += row == MasterProblem.NO_ROW ? 0 : master.simplex.price(row);
      pricer.setPrice(queue, Math.max(1, Math.min((long) (price * scale), TreePricer.NEVER)));
    }
    pricer.update();
  }

  private boolean findAroundCharges(double tolerance) {
    cutPricer.clear();
    for (int i = 0; i < charged.size(); i++) {
      int pair = charged.get(i);
      remainders.ofPair(pair);
      cutPricer.allow(program.index.pairQueue[pair], budget(pair, tolerance) - remainders.charge());
    }
    cutPricer.search();
    for (int i = 0; i < charged.size() && !cutPricer.exhausted(); i++) {
      cutPricer.trace(charged.get(i), budget(charged.get(i), tolerance), trees);
    }
    return !cutPricer.exhausted();
  }

  /** A tree has one swap fewer than leaves, so one leaf's ε is given back. */
  private long budget(int pair, double tolerance) {
    double budget = (master.worth(pair) + precision.swapCost - tolerance) * scale;
    return Math.max((long) budget, -TreePricer.NEVER);
  }
}
