package org.ebitnet.policy.solver.search;

import org.apiguardian.api.API;
import org.ebitnet.policy.solver.program.IntegerProgram;
import org.ebitnet.policy.solver.program.Precision;
import org.ebitnet.policy.solver.relaxation.MasterProblem;
import org.ebitnet.policy.solver.relaxation.Relaxation;
import org.ebitnet.policy.solver.swaps.SwapTotals;
import org.ebitnet.policy.solver.trees.TreeList;
import org.ebitnet.policy.solver.trees.TreePricer;

/**
 * Branch, cut and price. If every pair's cheapest tree fits the stock as often as it is wanted,
 * that is the answer. Otherwise the search dives from the open node of highest bound until none can
 * gain more than the best packing found.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class BranchAndPrice {
  /**
   * Cuts settle nearly every program, but a long series of them gains less and less, so the search
   * branches after this many.
   */
  private static final int CUTS_BETWEEN_BRANCHES = 15;

  // Cuts can make pricing slow. A search that spares them branches instead past these limits.
  private static final int SMALL_DIVISOR = 4;
  private static final int CHEAP_CUT_WORK = 30_000;

  private final IntegerProgram program;
  private final Precision precision = new Precision();
  private final TreeList trees = new TreeList();
  private final TreePricer pricer;
  private final MasterProblem master;
  private final Relaxation relaxation;
  private final Packing packing;
  private final BranchTree nodes;
  private final GomorySeparator separator;
  private final PresolveCache presolves;

  /** Whether the last search's first relaxation was whole, which ended it. */
  private boolean wholeAtOnce;

  public BranchAndPrice(IntegerProgram program) {
    this.program = program;
    pricer = new TreePricer(program);
    master = new MasterProblem(program, precision, trees);
    relaxation = new Relaxation(program, precision, pricer, trees, master);
    packing = new Packing(program, precision, trees, master);
    nodes = new BranchTree(master.simplex);
    separator = new GomorySeparator(precision, master, nodes);
    presolves = new PresolveCache(program, pricer);
  }

  public void solve(SwapTotals totals) {
    pricer.clear();
    Presolve presolve = presolves.current();
    trees.copy(presolve.trees);
    program.waiting.clear();
    for (int tree = 0; tree < trees.size(); tree++) {
      program.waiting.add(trees.pair(tree));
    }
    if (packing.serveAll()) {
      totals.start(true);
      addBestTo(totals);
      totals.finish(false);
      return;
    }
    precision.fit(program);
    CachedSolution cached = presolve.solutions.find(program, precision);
    if (cached != null) {
      totals.start(true);
      cached.addTo(totals);
    } else {
      totals.start(optimise(presolve));
      addBestTo(totals);
    }
    totals.finish(true);
  }

  private void addBestTo(SwapTotals totals) {
    for (int tree = 0; tree < trees.size(); tree++) {
      totals.add(trees, tree, packing.bestCount(tree));
    }
  }

  /** Tells whether the best packing is proven optimal. */
  private boolean optimise(Presolve presolve) {
    packing.start();
    wholeAtOnce = false;
    boolean proven = attempt(false);
    if (wholeAtOnce) {
      presolve.solutions.next().record(program, precision, master, trees, packing);
    }
    // An attempt with few cuts often settles a program on which one with many gave up. It starts
    // from the best packing of the first.
    return proven || attempt(true);
  }

  private boolean attempt(boolean sparingCuts) {
    try {
      return branchAndPrice(sparingCuts);
    } catch (ArithmeticException overflow) {
      return false;
    }
  }

  private boolean branchAndPrice(boolean sparingCuts) {
    relaxation.start();
    nodes.clear();
    boolean proven = true;
    for (int visited = 0; visited < Precision.NODE_LIMIT; visited++) {
      long workBefore = relaxation.cutWork();
      Relaxation.Outcome outcome =
          relaxation.solve(visited == 0 ? Double.NEGATIVE_INFINITY : cutoff());
      if (outcome == Relaxation.Outcome.ABANDONED) {
        packing.round();
        return false;
      }
      int next = BranchTree.NONE;
      boolean solved = outcome == Relaxation.Outcome.SOLVED;
      boolean whole = solved && packing.round();
      wholeAtOnce = whole && visited == 0;
      if (solved && !whole && relaxation.value() > cutoff()) {
        boolean cutsAreDear = relaxation.cutWork() - workBefore > CHEAP_CUT_WORK;
        if (split(
            relaxation.value(),
            !sparingCuts ? GomorySeparator.LARGEST_DIVISOR : cutsAreDear ? 0 : SMALL_DIVISOR)) {
          next = nodes.takeNewest();
        } else {
          proven = false;
        }
      }
      next = next == BranchTree.NONE ? nodes.takeBest(cutoff()) : next;
      if (next == BranchTree.NONE) {
        return proven;
      }
      nodes.enter(next);
    }
    return false;
  }

  /** Gives the current node children that exclude its fractional solution, if it can. */
  private boolean split(double bound, int largestDivisor) {
    boolean cutFirst = nodes.depth() % (CUTS_BETWEEN_BRANCHES + 1) < CUTS_BETWEEN_BRANCHES;
    return (cutFirst && separator.separate(bound, largestDivisor))
        || branchOnPair(bound)
        || separator.separate(bound, GomorySeparator.LARGEST_DIVISOR);
  }

  /** Branches on the consumption whose rounding puts the most gain at stake. */
  private boolean branchOnPair(double bound) {
    int chosen = MasterProblem.NO_ROW;
    double most = 0;
    for (int i = 0; i < program.waiting.size(); i++) {
      int pair = program.waiting.get(i);
      double consumed = master.simplex.value(master.pairRow(pair));
      double distance = Math.abs(consumed - Math.rint(consumed));
      if (distance > precision.count && distance * program.weight[pair] > most) {
        most = distance * program.weight[pair];
        chosen = master.pairRow(pair);
      }
    }
    if (chosen != MasterProblem.NO_ROW) {
      nodes.addBothSides(chosen, Math.floor(master.simplex.value(chosen)), bound);
    }
    return chosen != MasterProblem.NO_ROW;
  }

  private double cutoff() {
    return packing.bestValue() + precision.gainStep;
  }
}
