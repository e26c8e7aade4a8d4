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

  /** The pairs that were given a cap, and {@link #stocked}, as sets of {@link Bits}. */
  final long[] waitingSet;

  final long[] usableSet;

  /** The switches that could have a part in serving a waiting pair. */
  private final long[] concerned;

  private final long[] stockedSet;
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
    concerned = Bits.ofSize(index.graph.nodeCount());
    waitingSet = Bits.ofSize(weight.length);
  }

  void clear() {
    for (int i = 0; i < everyStocked.size(); i++) {
      stock[everyStocked.get(i)] = 0;
    }
    everyStocked.clear();
    Arrays.fill(cap, 0);
    Arrays.fill(cone, 0);
    Arrays.fill(concerned, 0);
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
    SwapIndex.Cone pairCone = index.cone(pair);
    Bits.addAll(cone, pairCone.queues);
    Bits.addAll(concerned, pairCone.switches);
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
    return Bits.has(concerned, node);
  }

  /** Whether a switch holds an ebit of the cone. */
  boolean hasUsableStockAt(int node) {
    for (int queue : index.queuesAt[node]) {
      if (stock[queue] > 0 && Bits.has(cone, queue)) {
        return true;
      }
    }
    return false;
  }
}
