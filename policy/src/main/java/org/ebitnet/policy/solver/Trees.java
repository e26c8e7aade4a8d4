package org.ebitnet.policy.solver;

/**
 * The swap trees found in one solve. Each serves one demand of a pair, and is given by its leaves:
 * stocked queues in order from the pair's first end. On a cyclic network a queue can come twice.
 */
final class Trees {
  private final Ints pairs = new Ints();
  private final Ints leafStarts = new Ints();
  private final Ints leaves = new Ints();

  void clear() {
    pairs.clear();
    leaves.clear();
    leafStarts.clear();
    leafStarts.add(0);
  }

  /** Replaces the trees by those of another list. */
  void copy(Trees other) {
    pairs.copy(other.pairs);
    leafStarts.copy(other.leafStarts);
    leaves.copy(other.leaves);
  }

  /** Adds one tree of another list. */
  void add(Trees other, int tree) {
    for (int entry = other.leafStart(tree); entry < other.leafStart(tree + 1); entry++) {
      addLeaf(other.leaf(entry));
    }
    finish(other.pair(tree));
  }

  void addLeaf(int queue) {
    leaves.add(queue);
  }

  /** Makes a tree of the leaves added since the last one, and gives its number. */
  int finish(int pair) {
    pairs.add(pair);
    leafStarts.add(leaves.size());
    return pairs.size() - 1;
  }

  void removeLast() {
    pairs.removeLast();
    leafStarts.removeLast();
    leaves.truncate(leafStarts.get(pairs.size()));
  }

  int size() {
    return pairs.size();
  }

  int pair(int tree) {
    return pairs.get(tree);
  }

  /** A tree's leaves are the entries from here to the next tree's start. */
  int leafStart(int tree) {
    return leafStarts.get(tree);
  }

  int leaf(int entry) {
    return leaves.get(entry);
  }
}
