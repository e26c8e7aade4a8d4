package org.ebitnet.model;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;

/**
 * The cheapest path between two nodes, by Dijkstra's method.
 *
 * @param nodes empty, at an infinite cost, if there is no path
 */
record CheapestPath(List<Integer> nodes, double cost) {
  /** A way between two nodes, at a cost of at least 0 in either direction. */
  record Hop(int first, int second, double cost) {}

  private record Reached(int node, double cost) {}

  /** Passing through a node has a cost too, which is infinite where a path may not. */
  static CheapestPath between(
      int from, int to, int nodeCount, List<Hop> hops, IntToDoubleFunction passingCost) {
    int[][] hopsAt =
        Adjacency.group(
            nodeCount, hops.size(), hop -> new int[] {hops.get(hop).first, hops.get(hop).second});
    double[] costs = new double[nodeCount];
    int[] previous = new int[nodeCount];
    Arrays.fill(costs, Double.POSITIVE_INFINITY);
    costs[from] = 0;
    PriorityQueue<Reached> frontier =
        new PriorityQueue<>(
            Comparator.comparingDouble(Reached::cost).thenComparingInt(Reached::node));
    for (Reached at = new Reached(from, 0); at != null && at.node != to; at = frontier.poll()) {
      double leaving = at.node == from ? 0 : at.cost + passingCost.applyAsDouble(at.node);
      for (int index : hopsAt[at.node]) {
        Hop hop = hops.get(index);
        int next = hop.first + hop.second - at.node;
        if (leaving + hop.cost < costs[next]) {
          costs[next] = leaving + hop.cost;
          previous[next] = at.node;
          frontier.add(new Reached(next, costs[next]));
        }
      }
    }
    Deque<Integer> nodes = new ArrayDeque<>();
    if (Double.isFinite(costs[to])) {
      for (int node = to; node != from; node = previous[node]) {
        nodes.addFirst(node);
      }
      nodes.addFirst(from);
    }
    return new CheapestPath(List.copyOf(nodes), costs[to]);
  }
}
