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

  /** More than a leaf's price can lose by being rounded to an integer. */
  private static final double PRICE_ROUNDING = 2;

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

  /** The pairs for which a tree could be worth adding. Only their rules are needed. */
  private final IntList promising = new IntList();

  /** By pair: the least that the leaves of one of its trees cost, in swaps. */
  private final double[] leastLeafCost;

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
    leastLeafCost = new double[program.cap.length];
    remainders = new CutRemainders(master.cuts, master.simplex);
    cutPricer = new CutPricer(program.index, pricer, remainders);
  }

  /** The labels looked at so far to price cuts. */
  long cutWork() {
    return cutPricer.work();
  }

  /** Starts an attempt. The list must begin with each waiting pair's tree of fewest swaps. */
  void start() {
    cutPricer.start();
    for (int tree = 0; tree < program.waiting.size(); tree++) {
      leastLeafCost[trees.pair(tree)] = master.swapCost(tree) / precision.swapCost + 1;
    }
  }

  /**
   * Adds some trees that gain more than a tolerance, if there are any. False if a work limit may
   * have hidden them.
   */
  boolean findTrees(double tolerance) {
    setScale();
    if (!remainders.layOut(tolerance / Precision.CUT_LIMIT, scale)) {
      return false;
    }
    findPromisingPairs(tolerance);
    if (promising.size() == 0) {
      return true;
    }
    pricer.cover(promising);
    setPrices();
    int known = trees.size();
    charged.clear();
    for (int i = 0; i < promising.size(); i++) {
      int pair = promising.get(i);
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

  private void setScale() {
    double highest = precision.weightScale;
    for (int i = 0; i < program.waiting.size(); i++) {
      double worth = master.worth(program.waiting.get(i));
      highest = worth > highest ? worth : highest;
    }
    for (int cut = 0; cut < master.cuts.size(); cut++) {
      highest = Math.max(highest, master.simplex.price(master.cuts.variable(cut)));
    }
    scale = PRICE_RANGE / highest;
  }

  /**
   * Leaves out the pairs that could not afford a tree even if no queue were scarce. Those are the
   * pairs that their first tree serves in full, which at light load is most of them.
   */
  private void findPromisingPairs(double tolerance) {
    // Within the tolerance of the simplex method, a queue's dual value can be negative.
    double lowestDual = 0;
    for (int variable = 0; variable < master.simplex.variables.size; variable++) {
      if (master.kind(variable) == MasterProblem.Kind.QUEUE) {
        double dual = master.simplex.price(variable);
        lowestDual = dual < lowestDual ? dual : lowestDual;
      }
    }
    double leastPerSwap = Math.max(0, (precision.swapCost + lowestDual) * scale - PRICE_ROUNDING);
    promising.clear();
    for (int i = 0; i < program.waiting.size(); i++) {
      int pair = program.waiting.get(i);
      long leastCost = (long) Math.min(leastLeafCost[pair] * leastPerSwap, TreePricer.NEVER);
      remainders.ofPair(pair);
      if (budget(pair, tolerance) - leastCost > remainders.charge()) {
        promising.add(pair);
      }
    }
  }

  private void setPrices() {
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
