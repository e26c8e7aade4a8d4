package org.ebitnet.model;

import java.util.Arrays;
import java.util.List;

/**
 * The queues that routes give rise to, numbered in rising order of their ends, and the stretches of
 * routes between those ends. Every inner node of a stretch makes a transition, so the stretches
 * stand for the transitions in far less room. Immutable.
 */
final class RouteClosure {
  /** Keeps the numbers of transitions within an int. */
  private static final double MOST_SWAPS = Integer.MAX_VALUE;

  final NodePairs ends;

  /** By route: its nodes. */
  final int[][] nodes;

  /** By route and two positions, in either order: their queue. */
  final int[][][] between;

  /** A queue's stretches run from its entry until the next. */
  final int[] firstStretches;

  /** By stretch: its route, and the positions of its queue's first and second ends. */
  final int[] routes;

  final int[] firstPositions;
  final int[] secondPositions;

  RouteClosure(int nodeCount, List<Demand> demands) {
    nodes =
        demands.stream()
            .flatMap(demand -> demand.routes().stream())
            .map(route -> route.stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
    if (Arrays.stream(nodes).mapToDouble(route -> StrictMath.pow(route.length, 3) / 6).sum()
        > MOST_SWAPS) {
      throw new BadInputException("the routes have too many transitions to number; shorten them");
    }
    int stretches =
        Arrays.stream(nodes).mapToInt(route -> route.length * (route.length - 1) / 2).sum();
    ends = new NodePairs(nodeCount, endsOfStretches(stretches));
    firstStretches = new int[ends.count() + 1];
    between = Arrays.stream(nodes).map(this::countQueues).toArray(int[][][]::new);
    for (int queue = 0; queue < ends.count(); queue++) {
      firstStretches[queue + 1] += firstStretches[queue];
    }
    routes = new int[stretches];
    firstPositions = new int[stretches];
    secondPositions = new int[stretches];
    int[] next = firstStretches.clone();
    for (int route = 0; route < nodes.length; route++) {
      for (int i = 0; i < nodes[route].length; i++) {
        for (int k = i + 1; k < nodes[route].length; k++) {
          int stretch = next[between[route][i][k]]++;
          boolean rising = nodes[route][i] < nodes[route][k];
          routes[stretch] = route;
          firstPositions[stretch] = rising ? i : k;
          secondPositions[stretch] = rising ? k : i;
        }
      }
    }
  }

  int queueCount() {
    return ends.count();
  }

  int hops(int stretch) {
    return Math.abs(firstPositions[stretch] - secondPositions[stretch]);
  }

  /** The fewest hops between a queue's ends along one route. */
  int span(int queue) {
    int span = Integer.MAX_VALUE;
    for (int stretch = firstStretches[queue]; stretch < firstStretches[queue + 1]; stretch++) {
      span = Math.min(span, hops(stretch));
    }
    return span;
  }

  private long[] endsOfStretches(int stretches) {
    long[] keys = new long[stretches];
    int count = 0;
    for (int[] route : nodes) {
      for (int i = 0; i < route.length; i++) {
        for (int k = i + 1; k < route.length; k++) {
          keys[count++] = NodePairs.key(route[i], route[k]);
        }
      }
    }
    return keys;
  }

  private int[][] countQueues(int[] route) {
    int[][] queues = new int[route.length][route.length];
    for (int i = 0; i < route.length; i++) {
      for (int k = i + 1; k < route.length; k++) {
        queues[i][k] = ends.indexOf(route[i], route[k]);
        queues[k][i] = queues[i][k];
        firstStretches[queues[i][k] + 1]++;
      }
    }
    return queues;
  }
}
