package org.ebitnet.model;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds cheapest paths by Dijkstra's method, at a cost that grows with the part of the graph that a
 * search reaches. Immutable.
 */
final class CheapestPaths {
  /** A way between two nodes, in either direction. */
  record Hop(int first, int second) {}

  /** Its nodes are empty, and its cost is infinite, if there is no path. */
  record Found(List<Integer> nodes, double cost) {}

  private record Reached(int node, double cost, int hops, @Nullable Reached previous) {}

  /** Going by hops next keeps a search over free hops near its start. */
  private static final Comparator<Reached> CHEAPEST =
      Comparator.comparingDouble(Reached::cost)
          .thenComparingInt(Reached::hops)
          .thenComparingInt(Reached::node);

  private final List<Hop> hops;
  private final Groups hopsAt;

  CheapestPaths(int nodeCount, List<Hop> hops) {
    this.hops = hops;
    hopsAt =
        new Groups(nodeCount, hops.size(), hop -> hops.get(hop).first, hop -> hops.get(hop).second);
  }

  /**
   * Taking a hop and passing through a node each have a cost of at least 0, which is infinite where
   * a path may not.
   */
  Found between(int from, int to, IntToDoubleFunction hopCost, IntToDoubleFunction passingCost) {
    Map<Integer, Double> costs = new HashMap<>(Map.of(from, 0.0));
    PriorityQueue<Reached> frontier = new PriorityQueue<>(CHEAPEST);
    Reached at = new Reached(from, 0, 0, null);
    for (; at != null && at.node != to; at = frontier.poll()) {
      double leaving = at.node == from ? 0 : at.cost + passingCost.applyAsDouble(at.node);
      for (int i = 0; i < hopsAt.size(at.node); i++) {
        int index = hopsAt.get(at.node, i);
        int next = hops.get(index).first + hops.get(index).second - at.node;
        double cost = leaving + hopCost.applyAsDouble(index);
        if (cost < costs.getOrDefault(next, Double.POSITIVE_INFINITY)) {
          costs.put(next, cost);
          frontier.add(new Reached(next, cost, at.hops + 1, at));
        }
      }
    }
    Deque<Integer> nodes = new ArrayDeque<>();
    for (Reached passed = at; passed != null; passed = passed.previous) {
      nodes.addFirst(passed.node);
    }
    return new Found(List.copyOf(nodes), at == null ? Double.POSITIVE_INFINITY : at.cost);
  }
}
