package org.ebitnet.policy.solver;

/**
 * Splits a node whose relaxation is fractional.
 *
 * <p>With the pairs in falling order of weight, the gain is Σ (w[k] − w[k+1])·S[k], where S[k] is
 * what the first k pairs consume together. So the first choice is a fractional S[k] with a large
 * factor, which treats pairs of nearly equal weight as one. Once all consumptions are whole, a
 * fractional tree is either built more often, or it and all trees that hold its leaves are built
 * less often. That loses nothing, since the tree can stand in for any of those.
 */
final class Branching {
  private static final double UNBOUNDED = Double.POSITIVE_INFINITY;

  private final Program program;
  private final Precision precision;
  private final Trees trees;
  private final Master master;
  private final Simplex simplex;
  private final Nodes nodes;
  private final Ints order = new Ints();

  /** By pair: what its next ebit gains at the root. */
  private final double[] margin;

  /** By tree: the variable of its {@link SideRow.Cover}, or {@link Master#NO_ROW}. */
  private final Ints covers = new Ints();

  Branching(Program program, Precision precision, Trees trees, Master master, Nodes nodes) {
    this.program = program;
    this.precision = precision;
    this.trees = trees;
    this.master = master;
    this.nodes = nodes;
    simplex = master.simplex;
    margin = new double[program.cap.length];
  }

  /** Orders the pairs by the solution at the root. */
  void start() {
    covers.clear();
    order.clear();
    for (int i = 0; i < program.waiting.size(); i++) {
      int pair = program.waiting.get(i);
      margin[pair] =
          program.weight[pair] - (program.objective == Objective.QUADRATIC ? consumed(pair) : 0);
      order.add(pair);
      int at = i;
      for (; at > 0 && margin[order.get(at - 1)] < margin[pair]; at--) {
        order.set(at, order.get(at - 1));
      }
      order.set(at, pair);
    }
  }

  /** Adds the current node's children, the more promising last. False if it found no split. */
  boolean split(double bound) {
    return splitConsumptions(bound) || splitTree(bound);
  }

  private boolean splitConsumptions(double bound) {
    int chosen = -1;
    double best = -1;
    double sum = 0;
    for (int place = 0; place < order.size(); place++) {
      sum += consumed(order.get(place));
      double next = place + 1 < order.size() ? margin[order.get(place + 1)] : 0;
      double distance = Math.abs(sum - Math.rint(sum));
      double score = distance * (margin[order.get(place)] - next);
      if (distance > precision.count && score > best) {
        best = score;
        chosen = place;
      }
    }
    if (chosen < 0) {
      return false;
    }
    int row = master.leadersRow(order, chosen);
    double below = Math.floor(simplex.value(row));
    nodes.add(row, below + 1, UNBOUNDED, bound);
    nodes.add(row, -UNBOUNDED, below, bound);
    return true;
  }

  private boolean splitTree(double bound) {
    int chosen = -1;
    double best = 0;
    for (int tree = 0; tree < trees.size(); tree++) {
      double value = simplex.value(master.treeVariable(tree));
      double fraction = value - Math.floor(value + precision.count);
      if (fraction > best + precision.count) {
        best = fraction;
        chosen = tree;
      }
    }
    if (chosen < 0) {
      return false;
    }
    while (covers.size() <= chosen) {
      covers.add(Master.NO_ROW);
    }
    if (covers.get(chosen) == Master.NO_ROW) {
      covers.set(
          chosen, master.addSideRow(new SideRow.Cover(trees.pair(chosen), trees.leavesOf(chosen))));
    }
    double below = Math.floor(simplex.value(master.treeVariable(chosen)));
    nodes.add(covers.get(chosen), -UNBOUNDED, below, bound);
    nodes.add(master.treeVariable(chosen), below + 1, UNBOUNDED, bound);
    return true;
  }

  private double consumed(int pair) {
    return simplex.value(master.pairRow(pair));
  }
}
