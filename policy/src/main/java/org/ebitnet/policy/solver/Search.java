package org.ebitnet.policy.solver;

/**
 * Branch, cut and price. If every pair's cheapest tree fits the stock as often as it is wanted,
 * that is the answer. Otherwise the search dives from the open node of highest bound until none can
 * gain more than the best packing found.
 */
final class Search {
  /** Cuts settle nearly every program; a branch now and then keeps them from tailing off. */
  private static final int CUTS_BETWEEN_BRANCHES = 15;

  // Cuts can make pricing slow. A search that spares them branches instead past these limits.
  private static final int SMALL_DIVISOR = 4;
  private static final int CHEAP_CUT_WORK = 30_000;

  private final Program program;
  private final Precision precision = new Precision();
  private final Trees trees = new Trees();
  private final TreePricer pricer;
  private final Master master;
  private final Relaxation relaxation;
  private final Packing packing;
  private final Nodes nodes;
  private final Separator separator;
  private final Openings openings;

  /** Whether the last search's first relaxation was whole, which ended it. */
  private boolean wholeAtOnce;

  Search(Program program) {
    this.program = program;
    pricer = new TreePricer(program);
    master = new Master(program, precision, trees);
    relaxation = new Relaxation(program, precision, pricer, trees, master);
    packing = new Packing(program, precision, trees, master);
    nodes = new Nodes(master.simplex);
    separator = new Separator(precision, master, nodes);
    openings = new Openings(program, pricer);
  }

  void solve(Solution solution) {
    Opening opening = openings.current();
    trees.copy(opening.trees);
    program.waiting.clear();
    for (int tree = 0; tree < trees.size(); tree++) {
      program.waiting.add(trees.pair(tree));
    }
    if (packing.serveAll()) {
      solution.start(true);
      addBestTo(solution);
      solution.finish(false);
      return;
    }
    precision.fit(program);
    Precedent precedent = opening.precedents.find(program, precision);
    if (precedent != null) {
      solution.start(true);
      precedent.addTo(solution);
    } else {
      solution.start(optimise(opening));
      addBestTo(solution);
    }
    solution.finish(true);
  }

  private void addBestTo(Solution solution) {
    for (int tree = 0; tree < trees.size(); tree++) {
      solution.add(trees, tree, packing.bestCount(tree));
    }
  }

  /** Tells whether the best packing is proven optimal. */
  private boolean optimise(Opening opening) {
    pricer.use(opening.rules);
    packing.start();
    wholeAtOnce = false;
    boolean proven = attempt(false);
    if (wholeAtOnce) {
      opening.precedents.next().record(program, precision, master, trees, packing);
    }
    // The two ways fail on different programs, and the second keeps what the first has found.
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
      int next = Nodes.NONE;
      boolean solved = outcome == Relaxation.Outcome.SOLVED;
      boolean whole = solved && packing.round();
      wholeAtOnce = whole && visited == 0;
      if (solved && !whole && relaxation.value() > cutoff()) {
        boolean cutsAreDear = relaxation.cutWork() - workBefore > CHEAP_CUT_WORK;
        if (split(
            relaxation.value(),
            !sparingCuts ? Separator.LARGEST_DIVISOR : cutsAreDear ? 0 : SMALL_DIVISOR)) {
          next = nodes.takeNewest();
        } else {
          proven = false;
        }
      }
      next = next == Nodes.NONE ? nodes.takeBest(cutoff()) : next;
      if (next == Nodes.NONE) {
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
        || separator.separate(bound, Separator.LARGEST_DIVISOR);
  }

  /** Branches on the consumption whose rounding puts the most gain at stake. */
  private boolean branchOnPair(double bound) {
    int chosen = Master.NO_ROW;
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
    if (chosen != Master.NO_ROW) {
      nodes.addBothSides(chosen, Math.floor(master.simplex.value(chosen)), bound);
    }
    return chosen != Master.NO_ROW;
  }

  private double cutoff() {
    return packing.bestValue() + precision.gainStep;
  }
}
