package org.ebitnet.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds cheapest paths by Dijkstra's method, at a cost that grows with the part of the graph that a
 * search reaches. A cost has three parts, so a node is left by each way to it that no other matches
 * in all three. Immutable.
 */
final class CheapestPaths {
  /** A way between two nodes, in either direction. */
  record Hop(int first, int second) {}

  /** What is taken from the logarithm of each correlation. Each is at least 0. */
  record Cost(double x, double y, double z) {
    static final Cost FREE = even(0);
    static final Cost BARRED = even(Double.POSITIVE_INFINITY);

    static Cost even(double each) {
      return new Cost(each, each, each);
    }

    static Cost of(Correlations factors) {
      return factors.isWerner()
          ? even(-StrictMath.log(factors.z()))
          : new Cost(
              -StrictMath.log(factors.x()),
              -StrictMath.log(factors.y()),
              -StrictMath.log(factors.z()));
    }

    Cost plus(Cost other) {
      return new Cost(x + other.x, y + other.y, z + other.z);
    }

    /** What it leaves of a perfect ebit. */
    Correlations left() {
      return new Correlations(StrictMath.exp(-x), StrictMath.exp(-y), StrictMath.exp(-z));
    }

    /** What is taken from the logarithm of their mean. Paths are ranked by it. */
    double overall() {
      return x == z && y == z ? z : -StrictMath.log(left().parameter());
    }

    private boolean isAtMost(Cost other) {
      return x <= other.x && y <= other.y && z <= other.z;
    }
  }

  /** Its nodes are empty, and its cost is infinite, if there is no path. */
  record Found(List<Integer> nodes, Cost cost) {}

  private record Reached(
      int node, Cost cost, double overall, int hops, @Nullable Reached previous) {}

  /** Going by hops next keeps a search over free hops near its start. */
  private static final Comparator<Reached> CHEAPEST =
      Comparator.comparingDouble(Reached::overall)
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
   * Taking a hop and passing through a node each have a cost, which is barred where a path may not.
   */
  Found between(int from, int to, IntFunction<Cost> hopCost, IntFunction<Cost> passingCost) {
    Reached at = new Reached(from, Cost.FREE, 0, 0, null);
    Map<Integer, List<Reached>> ways = new HashMap<>(Map.of(from, new ArrayList<>(List.of(at))));
    PriorityQueue<Reached> frontier = new PriorityQueue<>(CHEAPEST);
    for (; at != null && at.node != to; at = frontier.poll()) {
      Cost leaving = at.node == from ? Cost.FREE : at.cost.plus(passingCost.apply(at.node));
      for (int i = 0; i < hopsAt.size(at.node); i++) {
        int index = hopsAt.get(at.node, i);
        int next = hops.get(index).first + hops.get(index).second - at.node;
        Cost cost = leaving.plus(hopCost.apply(index));
        Reached way = new Reached(next, cost, cost.overall(), at.hops + 1, at);
        if (way.overall < Double.POSITIVE_INFINITY
            && keep(way, ways.computeIfAbsent(next, node -> new ArrayList<>(1)))) {
          frontier.add(way);
        }
      }
    }
    Deque<Integer> nodes = new ArrayDeque<>();
    for (Reached passed = at; passed != null; passed = passed.previous) {
      nodes.addFirst(passed.node);
    }
    return new Found(List.copyOf(nodes), at == null ? Cost.BARRED : at.cost);
  }

  /** Adds a way to the others to its node, unless one of them matches it or too many beat it. */
  private static boolean keep(Reached way, List<Reached> others) {
    int cheaper = 0;
    for (Reached other : others) {
      cheaper += other.overall <= way.overall ? 1 : 0;
      if (other.cost.isAtMost(way.cost) || cheaper == BestStates.MOST_STATES) {
        return false;
      }
    }
    others.add(way);
    return true;
  }
}
