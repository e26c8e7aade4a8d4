package org.ebitnet.policy.solver;

import java.util.ArrayList;
import java.util.List;

/** The {@link SideRow}s of one solve, and their variables in the relaxation. */
final class SideRows {
  private final Simplex simplex;
  private final List<SideRow> rows = new ArrayList<>();
  private final Ints variables = new Ints();

  /** All 0 between calls. */
  private final int[] uses;

  SideRows(Simplex simplex, int queueCount) {
    this.simplex = simplex;
    uses = new int[queueCount];
  }

  void clear() {
    rows.clear();
    variables.clear();
  }

  boolean isEmpty() {
    return rows.isEmpty();
  }

  /** Adds a row without bounds over the trees so far, and gives its variable. */
  int add(SideRow row, Trees trees, Ints treeVariables) {
    int variable =
        simplex.addConstraint(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0, false);
    for (int tree = 0; tree < trees.size(); tree++) {
      int[] leaves = trees.leavesOf(tree);
      count(leaves, 1);
      int coefficient = row.coefficient(trees.pair(tree), uses);
      count(leaves, -1);
      if (coefficient != 0) {
        simplex.addTerm(treeVariables.get(tree), coefficient);
      }
    }
    simplex.seat(variable);
    rows.add(row);
    variables.add(variable);
    return variable;
  }

  /** Enters the newest variable, a tree with these leaves, in the rows. */
  void addCoefficients(int pair, int[] leaves) {
    count(leaves, 1);
    for (int i = 0; i < rows.size(); i++) {
      int coefficient = rows.get(i).coefficient(pair, uses);
      if (coefficient != 0) {
        simplex.addCoefficient(variables.get(i), coefficient);
      }
    }
    count(leaves, -1);
  }

  /** What a tree with these leaves pays for the rows at their present prices. */
  double charge(int pair, int[] leaves) {
    count(leaves, 1);
    double charge = 0;
    for (int i = 0; i < rows.size(); i++) {
      double price = simplex.price(variables.get(i));
      charge += price == 0 ? 0 : price * rows.get(i).coefficient(pair, uses);
    }
    count(leaves, -1);
    return charge;
  }

  /** The queues that {@link #charge} depends on, beyond a tolerance, as a set of {@link Bits}. */
  long[] chargedQueues(double tolerance) {
    long[] queues = Bits.ofSize(uses.length);
    for (int i = 0; i < rows.size(); i++) {
      if (simplex.price(variables.get(i)) > tolerance) {
        for (int queue : rows.get(i).queues()) {
          Bits.add(queues, queue);
        }
      }
    }
    return queues;
  }

  private void count(int[] leaves, int change) {
    for (int queue : leaves) {
      uses[queue] += change;
    }
  }
}
