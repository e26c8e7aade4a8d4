package org.ebitnet.policy.solver;

import org.jspecify.annotations.Nullable;

/** Keeps the {@link SwapOrder} of some recent paths, each in the slot that its hash names. */
final class KnownOrders {
  private static final int SLOTS = 512;

  private final SwapOrder swapOrder;

  // By slot. A path is its pair, then its leaves.
  private final int[] @Nullable [] paths = new int[SLOTS][];
  private final int[][] orders = new int[SLOTS][];

  KnownOrders(SwapIndex index) {
    swapOrder = new SwapOrder(index);
  }

  /** The transitions of a tree. The array must not be changed. */
  int[] of(Trees trees, int tree) {
    int start = trees.leafStart(tree);
    int length = trees.leafStart(tree + 1) - start;
    int hash = trees.pair(tree);
    for (int i = 0; i < length; i++) {
      hash = 31 * hash + trees.leaf(start + i);
    }
    int slot = ((hash * 0x9E3779B9) >>> 16) & (SLOTS - 1);
    if (!isPathOf(paths[slot], trees, tree)) {
      int[] path = new int[length + 1];
      path[0] = trees.pair(tree);
      for (int i = 0; i < length; i++) {
        path[i + 1] = trees.leaf(start + i);
      }
      orders[slot] = swapOrder.of(trees, tree).toArray();
      paths[slot] = path;
    }
    return orders[slot];
  }

  private static boolean isPathOf(int @Nullable [] path, Trees trees, int tree) {
    int start = trees.leafStart(tree);
    int length = trees.leafStart(tree + 1) - start;
    if (path == null || path.length != length + 1 || path[0] != trees.pair(tree)) {
      return false;
    }
    for (int i = 0; i < length; i++) {
      if (path[i + 1] != trees.leaf(start + i)) {
        return false;
      }
    }
    return true;
  }
}
