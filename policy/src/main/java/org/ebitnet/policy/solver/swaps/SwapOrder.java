package org.ebitnet.policy.solver.swaps;

import java.util.Arrays;
import org.ebitnet.policy.solver.program.BitSets;
import org.ebitnet.policy.solver.program.IntList;
import org.ebitnet.policy.solver.program.SwapIndex;
import org.ebitnet.policy.solver.trees.TreeList;

/**
 * Chooses the swaps that join a path of stored ebits. The last swap is the feeder of lowest rank
 * that splits the path into two that can be joined, and so on down.
 *
 * <p>That depends on the path alone, so switches that choose one path order the same swaps. The
 * tree is shallow, has a late swap only where it must, and keeps its shape when one of its subtrees
 * has already become a stored ebit.
 */
final class SwapOrder {
  private final SwapIndex index;

  /** The nodes of the path. On a cyclic network one can come more than once. */
  private final IntList nodes = new IntList();

  /** By node: its last position on the path, or 0. No swap is done at position 0. */
  private final int[] lastPosition;

  /** By position: the one before it with the same node, or 0. */
  private final IntList earlierPosition = new IntList();

  /** The stretches of the path that cannot be joined, as a set of {@link BitSets}. */
  private long[] hopeless = new long[0];

  private final IntList swaps = new IntList();

  SwapOrder(SwapIndex index) {
    this.index = index;
    lastPosition = new int[index.nodeCount];
  }

  /** The transitions of a tree, valid until the next call. */
  IntList of(TreeList trees, int tree) {
    int root = index.pairQueue[trees.pair(tree)];
    nodes.clear();
    earlierPosition.clear();
    swaps.clear();
    int node = index.firstEnd[root];
    visit(node);
    for (int entry = trees.leafStart(tree); entry < trees.leafStart(tree + 1); entry++) {
      node = index.otherEnd(trees.leaf(entry), node);
      visit(node);
    }
    int words = nodes.size() * nodes.size() / Long.SIZE + 1;
    hopeless = hopeless.length < words ? new long[words] : hopeless;
    Arrays.fill(hopeless, 0, words, 0);
    boolean joined = join(root, 0, nodes.size() - 1);
    for (int position = 0; position < nodes.size(); position++) {
      lastPosition[nodes.get(position)] = 0;
    }
    if (!joined) {
      throw new IllegalStateException("no swaps join a path of pair " + trees.pair(tree));
    }
    return swaps;
  }

  private void visit(int node) {
    earlierPosition.add(lastPosition[node]);
    lastPosition[node] = nodes.size();
    nodes.add(node);
  }

  private boolean join(int queue, int from, int to) {
    if (to == from + 1) {
      return true;
    }
    int stretch = from * nodes.size() + to;
    if (BitSets.has(hopeless, stretch)) {
      return false;
    }
    int known = swaps.size();
    boolean forwards = nodes.get(from) == index.firstEnd[queue];
    int[] near = forwards ? index.leftParent : index.rightParent;
    int[] far = forwards ? index.rightParent : index.leftParent;
    for (int swap : index.feeders[queue]) {
      for (int at = lastPosition[index.via[swap]]; at > from; at = earlierPosition.get(at)) {
        if (at < to && join(near[swap], from, at) && join(far[swap], at, to)) {
          swaps.add(swap);
          return true;
        }
        swaps.truncate(known);
      }
    }
    BitSets.add(hopeless, stretch);
    return false;
  }
}
