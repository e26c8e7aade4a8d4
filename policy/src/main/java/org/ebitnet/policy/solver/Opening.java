package org.ebitnet.policy.solver;

import java.util.Arrays;

/**
 * What a solve starts from. It depends on which pairs wait and which queues are stocked, and not on
 * any amount, so programs that agree in those share it.
 */
final class Opening {
  final Rules rules = new Rules();

  /** The tree of fewest swaps of each waiting pair that has one. */
  final Trees trees = new Trees();

  final Precedents precedents = new Precedents();

  private final long[] waitingSet;
  private final long[] usableSet;
  private boolean filled;

  Opening(Program program) {
    waitingSet = new long[program.waitingSet.length];
    usableSet = new long[program.usableSet.length];
  }

  boolean fits(Program program) {
    return filled
        && Arrays.equals(waitingSet, program.waitingSet)
        && Arrays.equals(usableSet, program.usableSet);
  }

  void fill(Program program, RuleFinder finder, TreePricer pricer) {
    filled = false;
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
    System.arraycopy(program.waitingSet, 0, waitingSet, 0, waitingSet.length);
    System.arraycopy(program.usableSet, 0, usableSet, 0, usableSet.length);
    filled = true;
  }
}
