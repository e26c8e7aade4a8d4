package org.ebitnet.policy.solver;

/**
 * The swap trees found in one solve. Each serves one demand of a pair. Its leaves are stocked
 * queues, and on a cyclic network a queue can be a leaf more than once.
 */
final class Trees {
  private final Ints pairs = new Ints();
  private final Ints leafStarts = new Ints();
  private final Ints swapStarts = new Ints();
  private final Ints leaves = new Ints();
  private final Ints swaps = new Ints();

  void clear() {
    pairs.clear();
    leaves.clear();
    swaps.clear();
    leafStarts.clear();
    swapStarts.clear();
    leafStarts.add(0);
    swapStarts.add(0);
  }

  void addLeaf(int queue) {
    leaves.add(queue);
  }

  void addSwap(int transition) {
    swaps.add(transition);
  }

  /** Makes a tree of the leaves and swaps added since the last one, and gives its number. */
  int finish(int pair) {
    pairs.add(pair);
    leafStarts.add(leaves.size());
    swapStarts.add(swaps.size());
    return pairs.size() - 1;
  }

  void removeLast() {
    pairs.removeLast();
    leafStarts.removeLast();
    swapStarts.removeLast();
    leaves.truncate(leafStarts.get(pairs.size()));
    swaps.truncate(swapStarts.get(pairs.size()));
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

  int swapStart(int tree) {
    return swapStarts.get(tree);
  }

  int swap(int entry) {
    return swaps.get(entry);
  }
}
