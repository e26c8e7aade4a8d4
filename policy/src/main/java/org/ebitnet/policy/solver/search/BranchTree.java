package org.ebitnet.policy.solver.search;

import java.util.Arrays;
import org.ebitnet.policy.solver.program.IntList;
import org.ebitnet.policy.solver.simplex.Simplex;

/** The tree of the search. Each node narrows the bounds of one variable of the relaxation. */
final class BranchTree {
  static final int ROOT = -1;
  static final int NONE = -2;

  private final Simplex simplex;
  private final IntList parents = new IntList();
  private final IntList variables = new IntList();
  private final IntList open = new IntList();
  private final IntList path = new IntList();
  private double[] lower = new double[16];
  private double[] upper = new double[16];
  private double[] bound = new double[16];
  private int current;

  BranchTree(Simplex simplex) {
    this.simplex = simplex;
  }

  void clear() {
    parents.clear();
    variables.clear();
    open.clear();
    current = ROOT;
  }

  int depth() {
    int depth = 0;
    for (int node = current; node != ROOT; node = parents.get(node)) {
      depth++;
    }
    return depth;
  }

  /** Adds an open child of the current node, in which a variable lies between two values. */
  void add(int variable, double atLeast, double atMost, double valueBound) {
    int node = parents.size();
    if (node == bound.length) {
      lower = Arrays.copyOf(lower, 2 * node);
      upper = Arrays.copyOf(upper, 2 * node);
      bound = Arrays.copyOf(bound, 2 * node);
    }
    parents.add(current);
    variables.add(variable);
    lower[node] = Math.max(atLeast, simplex.variables.lower[variable]);
    upper[node] = Math.min(atMost, simplex.variables.upper[variable]);
    bound[node] = valueBound;
    open.add(node);
  }

  /** Adds two children: a variable is above a whole number, or, tried first, it is not. */
  void addBothSides(int variable, double whole, double valueBound) {
    add(variable, whole + 1, Double.POSITIVE_INFINITY, valueBound);
    add(variable, Double.NEGATIVE_INFINITY, whole, valueBound);
  }

  /** Takes the node added last. */
  int takeNewest() {
    return open.removeLast();
  }

  /** Takes the open node of highest bound, the newest among equals, and drops those cut off. */
  int takeBest(double cutoff) {
    int size = 0;
    int best = -1;
    for (int i = 0; i < open.size(); i++) {
      int node = open.get(i);
      if (bound[node] > cutoff) {
        if (best < 0 || bound[node] >= bound[open.get(best)]) {
          best = size;
        }
        open.set(size++, node);
      }
    }
    open.truncate(size);
    if (best < 0) {
      return NONE;
    }
    int node = open.get(best);
    open.set(best, open.get(size - 1));
    open.removeLast();
    return node;
  }

  /** Gives the relaxation the bounds of a node. Parents are older than their children. */
  void enter(int node) {
    path.clear();
    for (int target = node; target != current; ) {
      if (current > target) {
        exchangeBounds(current);
        current = parents.get(current);
      } else {
        path.add(target);
        target = parents.get(target);
      }
    }
    while (path.size() > 0) {
      exchangeBounds(path.removeLast());
    }
    current = node;
  }

  /** While a node's bounds are in force, it holds those that they replaced. */
  private void exchangeBounds(int node) {
    int variable = variables.get(node);
    double oldLower = simplex.variables.lower[variable];
    double oldUpper = simplex.variables.upper[variable];
    simplex.variables.lower[variable] = lower[node];
    simplex.variables.upper[variable] = upper[node];
    lower[node] = oldLower;
    upper[node] = oldUpper;
    simplex.findPiece(variable);
  }
}
