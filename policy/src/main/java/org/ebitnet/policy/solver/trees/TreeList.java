package org.ebitnet.policy.solver.trees;

import org.apiguardian.api.API;
import org.ebitnet.policy.solver.program.IntList;

/**
 * The swap trees found in one solve. Each serves one demand of a pair, and is given by its leaves:
 * stocked queues in order from the pair's first end. On a cyclic network a queue can come twice.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class TreeList {
  private final IntList pairs = new IntList();
  private final IntList leafStarts = new IntList();
  private final IntList leaves = new IntList();

  public void clear() {
    pairs.clear();
    leaves.clear();
    leafStarts.clear();
    leafStarts.add(0);
  }

  /** Replaces the trees by those of another list. */
  public void copy(TreeList other) {
    pairs.copy(other.pairs);
    leafStarts.copy(other.leafStarts);
    leaves.copy(other.leaves);
  }

  /** Adds one tree of another list. */
  public void add(TreeList other, int tree) {
    for (int entry = other.leafStart(tree); entry < other.leafStart(tree + 1); entry++) {
      addLeaf(other.leaf(entry));
    }
    finish(other.pair(tree));
  }

  public void add(int pair, int[] treeLeaves) {
    leaves.addAll(treeLeaves);
    finish(pair);
  }

  /** A copy of a tree's leaves. */
  public int[] leaves(int tree) {
    return leaves.toArray(leafStart(tree), leafStart(tree + 1));
  }

  public void addLeaf(int queue) {
    leaves.add(queue);
  }

  /** Makes a tree of the leaves added since the last one, and gives its number. */
  public int finish(int pair) {
    pairs.add(pair);
    leafStarts.add(leaves.size());
    return pairs.size() - 1;
  }

  public void removeLast() {
    pairs.removeLast();
    leafStarts.removeLast();
    leaves.truncate(leafStarts.get(pairs.size()));
  }

  public int size() {
    return pairs.size();
  }

  public int pair(int tree) {
    return pairs.get(tree);
  }

  /** A tree's leaves are the entries from here to the next tree's start. */
  public int leafStart(int tree) {
    return leafStarts.get(tree);
  }

  public int leaf(int entry) {
    return leaves.get(entry);
  }
}
