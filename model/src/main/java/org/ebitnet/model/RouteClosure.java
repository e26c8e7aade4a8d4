package org.ebitnet.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The queues and transitions that routes give rise to, before they have ranks. */
final class RouteClosure {
  /** Two nodes on a common route, with {@code first < second}. */
  static final class Ends {
    final int first;
    final int second;
    int span = Integer.MAX_VALUE;
    int link = -1;
    int pair = -1;

    private Ends(int first, int second) {
      this.first = first;
      this.second = second;
    }
  }

  /** A swap at {@code via}; the other fields index {@link #queues}. */
  record Swap(int via, int leftParent, int rightParent, int child) {}

  final List<Ends> queues = new ArrayList<>();
  final List<Swap> swaps = new ArrayList<>();
  private final long nodeCount;
  private final Map<Long, Integer> queueByEnds = new HashMap<>();
  private final Set<Long> knownSwaps = new HashSet<>();

  RouteClosure(Network network, List<Demand> demands) {
    nodeCount = network.nodes().size();
    for (int pair = 0; pair < demands.size(); pair++) {
      Demand demand = demands.get(pair);
      demand.routes().forEach(this::addRoute);
      queues.get(queueOf(demand.first(), demand.second())).pair = pair;
    }
    for (int index = 0; index < network.links().size(); index++) {
      Link link = network.links().get(index);
      Integer queue = queueByEnds.get(key(link.first(), link.second()));
      if (queue != null) {
        queues.get(queue).link = index;
        queues.get(queue).span = 1;
      }
    }
  }

  private void addRoute(List<Integer> route) {
    int length = route.size();
    int[][] between = new int[length][length];
    for (int i = 0; i < length; i++) {
      for (int k = i + 1; k < length; k++) {
        between[i][k] = queueOf(route.get(i), route.get(k));
        Ends ends = queues.get(between[i][k]);
        ends.span = Math.min(ends.span, k - i);
      }
    }
    for (int i = 0; i < length; i++) {
      for (int k = i + 2; k < length; k++) {
        boolean rising = route.get(i) < route.get(k);
        for (int j = i + 1; j < k; j++) {
          int via = route.get(j);
          if (knownSwaps.add(between[i][k] * nodeCount + via)) {
            int near = between[i][j];
            int far = between[j][k];
            swaps.add(new Swap(via, rising ? near : far, rising ? far : near, between[i][k]));
          }
        }
      }
    }
  }

  private int queueOf(int a, int b) {
    return queueByEnds.computeIfAbsent(
        key(a, b),
        unused -> {
          queues.add(new Ends(Math.min(a, b), Math.max(a, b)));
          return queues.size() - 1;
        });
  }

  private long key(int a, int b) {
    return Math.min(a, b) * nodeCount + Math.max(a, b);
  }
}
