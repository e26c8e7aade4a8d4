package org.ebitnet.policy.solver;

import java.util.Arrays;

/** The values of one program, which the search reads and never changes. */
final class Program {
  final SwapIndex index;
  final Objective objective;

  /** By queue. */
  final long[] stock;

  /** By pair. */
  final double[] weight;

  final long[] cap;

  /** The pairs with a cap above 0, in rising order. */
  final Ints waiting = new Ints();

  /** The queues that can feed a waiting pair, as a set of {@link Bits}. */
  final long[] cone;

  /** The stocked queues of the cone, in rising order. */
  final Ints stocked = new Ints();

  private final long[] waitingSet;
  private final long[] stockedSet;
  private final long[] usableSet;
  private final Ints everyStocked = new Ints();

  Program(SwapIndex index, Objective objective) {
    this.index = index;
    this.objective = objective;
    stock = new long[index.queueCount];
    weight = new double[index.pairQueue.length];
    cap = new long[weight.length];
    cone = Bits.ofSize(stock.length);
    stockedSet = Bits.ofSize(stock.length);
    usableSet = Bits.ofSize(stock.length);
    waitingSet = Bits.ofSize(weight.length);
  }

  void clear() {
    for (int i = 0; i < everyStocked.size(); i++) {
      stock[everyStocked.get(i)] = 0;
    }
    everyStocked.clear();
    Arrays.fill(cap, 0);
    Arrays.fill(cone, 0);
    Arrays.fill(stockedSet, 0);
    Arrays.fill(waitingSet, 0);
  }

  void addStock(int queue, long ebits) {
    stock[queue] = ebits;
    everyStocked.add(queue);
    Bits.add(stockedSet, queue);
  }

  void addDemand(int pair, double pairWeight, long pairCap) {
    weight[pair] = pairWeight;
    cap[pair] = pairCap;
    Bits.add(waitingSet, pair);
    long[] pairCone = index.cone(pair);
    for (int word = 0; word < cone.length; word++) {
      cone[word] |= pairCone[word];
    }
  }

  /** Fills the lists. Going through sets makes the order in which values came irrelevant. */
  void close() {
    for (int word = 0; word < cone.length; word++) {
      usableSet[word] = cone[word] & stockedSet[word];
    }
    Bits.list(usableSet, stocked);
    Bits.list(waitingSet, waiting);
  }

  /** Whether a switch is an end of a waiting pair, or has a transition that can feed one. */
  boolean concerns(int node) {
    for (int queue : index.queuesAt[node]) {
      int pair = index.graph.queue(queue).pair();
      if (pair >= 0 && cap[pair] > 0) {
        return true;
      }
    }
    for (int transition : index.transitionsAt[node]) {
      if (Bits.has(cone, index.child[transition])) {
        return true;
      }
    }
    return false;
  }

  /** The most ebits of the cone that a switch could put to use. */
  long usableStockAt(int node) {
    long ebits = 0;
    for (int queue : index.queuesAt[node]) {
      ebits += Bits.has(cone, queue) ? stock[queue] : 0;
    }
    return ebits;
  }
}
