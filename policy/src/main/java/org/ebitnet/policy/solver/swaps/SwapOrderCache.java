package org.ebitnet.policy.solver.swaps;

import org.ebitnet.model.SlotCache;
import org.ebitnet.policy.solver.program.SwapIndex;
import org.ebitnet.policy.solver.trees.TreeList;

/** Caches the {@link SwapOrder} of recent paths, since the same few paths recur in most solves. */
final class SwapOrderCache {
  private static final int MOST_SLOTS = 2048;
  private static final int SLOTS_PER_QUEUE = 8;

  private final SwapOrder swapOrder;
  private final SlotCache<int[]> byPath;

  SwapOrderCache(SwapIndex index) {
    swapOrder = new SwapOrder(index);
    byPath = new SlotCache<>(Math.min(MOST_SLOTS, 1 + SLOTS_PER_QUEUE * index.queueCount));
  }

  /** The transitions of a tree. The array must not be changed. */
  int[] of(TreeList trees, int tree) {
    byPath.startKey();
    byPath.addToKey(trees.pair(tree));
    for (int entry = trees.leafStart(tree); entry < trees.leafStart(tree + 1); entry++) {
      byPath.addToKey(trees.leaf(entry));
    }
    int[] transitions = byPath.get();
    if (transitions == null) {
      transitions = swapOrder.of(trees, tree).toArray();
      byPath.put(transitions);
    }
    return transitions;
  }
}
