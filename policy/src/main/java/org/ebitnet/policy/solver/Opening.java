package org.ebitnet.policy.solver;

import java.util.Arrays;

/**
 * The work that comes before the search: the rules that apply, and a first tree for each pair. It depends on which pairs wait and which queues are stocked, and not on
 * any amount, so programs that agree in those share it.
 */
final class Opening {
  final Rules rules = new Rules();

  /** The tree of fewest swaps of each waiting pair that has one. */
  final Trees trees = new Trees();

  final Precedents precedents = new Precedents();

  void fill(Program program, RuleFinder finder, TreePricer pricer) {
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
    precedents.clear();
  }
}
