package org.ebitnet.policy.solver.search;

import org.ebitnet.model.SlotCache;
import org.ebitnet.policy.solver.program.IntList;
import org.ebitnet.policy.solver.program.IntegerProgram;
import org.ebitnet.policy.solver.trees.TreeList;
import org.ebitnet.policy.solver.trees.TreePricer;

/**
 * Finds each waiting pair's tree of fewest swaps, and caches it. That tree depends only on which of
 * the queues that can feed the pair are stocked, so it outlasts changes elsewhere in the network.
 */
final class FirstTrees {
  private static final int SLOTS_PER_PAIR = 64;
  private static final int MOST_SLOTS = 1 << 14;

  /** The leaves of a pair that has no tree. */
  private static final int[] NO_TREE = new int[0];

  private final IntegerProgram program;
  private final TreePricer pricer;
  private final SlotCache<int[]> recent;

  /** By waiting pair: the leaves of its tree. */
  private final int[][] leaves;

  private final IntList uncached = new IntList();

  FirstTrees(IntegerProgram program, TreePricer pricer) {
    this.program = program;
    this.pricer = pricer;
    leaves = new int[program.cap.length][];
    recent = new SlotCache<>(Math.min(MOST_SLOTS, SLOTS_PER_PAIR * (leaves.length + 1)));
  }

  /** Replaces a list's trees. */
  void list(TreeList trees) {
    if (program.isDepleted()) {
      findAll(trees);
    } else {
      listCached(trees);
    }
  }

  private void findAll(TreeList trees) {
    pricer.cover(program.waiting);
    pricer.priceBySwaps();
    trees.clear();
    for (int i = 0; i < program.waiting.size(); i++) {
      if (hasTree(program.waiting.get(i))) {
        pricer.trace(program.waiting.get(i), trees);
      }
    }
  }

  private void listCached(TreeList trees) {
    uncached.clear();
    for (int i = 0; i < program.waiting.size(); i++) {
      int pair = program.waiting.get(i);
      useAsKey(pair);
      int[] cached = recent.get();
      if (cached == null) {
        uncached.add(pair);
      } else {
        leaves[pair] = cached;
      }
    }
    if (uncached.size() > 0) {
      findUncached(trees);
    }
    trees.clear();
    for (int i = 0; i < program.waiting.size(); i++) {
      int pair = program.waiting.get(i);
      if (leaves[pair].length > 0) {
        trees.add(pair, leaves[pair]);
      }
    }
  }

  private void findUncached(TreeList scratch) {
    pricer.cover(uncached);
    pricer.priceBySwaps();
    scratch.clear();
    for (int i = 0; i < uncached.size(); i++) {
      int pair = uncached.get(i);
      leaves[pair] = hasTree(pair) ? scratch.leaves(pricer.trace(pair, scratch)) : NO_TREE;
      useAsKey(pair);
      recent.put(leaves[pair]);
    }
  }

  private boolean hasTree(int pair) {
    return pricer.cost(program.index.pairQueue[pair]) < TreePricer.NEVER;
  }

  private void useAsKey(int pair) {
    recent.startKey();
    recent.addToKey(pair);
    for (int i = 0; i < program.unusual.size(); i++) {
      if (program.index.canFeed(program.unusual.get(i), pair)) {
        recent.addToKey(program.unusual.get(i));
      }
    }
  }
}
