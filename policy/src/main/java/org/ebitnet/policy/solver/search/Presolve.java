package org.ebitnet.policy.solver.search;

import org.ebitnet.policy.solver.program.IntegerProgram;
import org.ebitnet.policy.solver.trees.RuleFinder;
import org.ebitnet.policy.solver.trees.Rules;
import org.ebitnet.policy.solver.trees.TreeList;
import org.ebitnet.policy.solver.trees.TreePricer;

/**
 * The work that comes before the search: the rules that apply, and a first tree for each pair. It
 * depends on which pairs wait and which queues are stocked, and not on any amount, so programs that
 * agree in those share it.
 */
final class Presolve {
  final Rules rules = new Rules();

  /** The tree of fewest swaps of each waiting pair that has one. */
  final TreeList trees = new TreeList();

  final SolutionCache solutions = new SolutionCache();

  void fill(IntegerProgram program, RuleFinder finder, TreePricer pricer) {
    finder.collect(rules);
    pricer.use(rules);
    pricer.priceBySwaps();
    trees.clear();
    for (int i = 0; i < program.waiting.size(); i++) {
      int pair = program.waiting.get(i);
      if (pricer.cost(program.index.pairQueue[pair]) < TreePricer.NEVER) {
        pricer.trace(pair, trees);
      }
    }
    solutions.clear();
  }
}
