package org.ebitnet.policy.solver.search;

import org.ebitnet.policy.solver.trees.TreeList;

/**
 * The work that comes before the search: a first tree for each pair. It depends on which pairs wait
 * and which queues are stocked, and not on any amount, so programs that agree in those share it.
 */
final class Presolve {
  /** The tree of fewest swaps of each waiting pair that has one. */
  final TreeList trees = new TreeList();

  final SolutionCache solutions = new SolutionCache();

  void fill(FirstTrees firstTrees) {
    solutions.clear();
    firstTrees.list(trees);
  }
}
