package org.ebitnet.model;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.ebitnet.model.RouteClosure.Ends;
import org.ebitnet.model.RouteClosure.Swap;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.graph.DirectedPseudograph;

/**
 * Gives queues and swaps their ranks (section IV-B of the paper).
 *
 * <p>A queue is ranked once every swap that feeds it is, and a swap once both its parents are. When
 * that stalls, the rest waits on cycles. In a strongly connected group of queues that waits on
 * nothing outside itself, the queue of least span (then of lowest ends) is ranked from the feeders
 * ranked so far, and the rule goes on. Its feeders along its shortest route have parents of smaller
 * span, so they are among those: only detours become late.
 */
final class Ranking {
  private static final int UNRANKED = -1;

  private final List<Ends> queues;
  private final List<Swap> swaps;
  private final int[][] drawnBy;
  private final int[] queueRanks;
  private final int[] unrankedFeeders;
  private final int[] highestFeeder;
  private final boolean[] fedLate;
  private final Deque<Integer> ready = new ArrayDeque<>();
  private int rankedQueues;

  Ranking(RouteClosure closure) {
    queues = closure.queues;
    swaps = closure.swaps;
    drawnBy =
        Adjacency.group(
            queues.size(),
            swaps.size(),
            s -> new int[] {swaps.get(s).leftParent(), swaps.get(s).rightParent()});
    queueRanks = new int[queues.size()];
    unrankedFeeders = new int[queues.size()];
    highestFeeder = new int[queues.size()];
    fedLate = new boolean[queues.size()];
    Arrays.fill(queueRanks, UNRANKED);
    Arrays.fill(highestFeeder, UNRANKED);
    swaps.forEach(swap -> unrankedFeeders[swap.child()]++);
    for (int queue = 0; queue < queues.size(); queue++) {
      if (unrankedFeeders[queue] == 0) {
        rankFrom(queue);
      }
    }
    if (rankedQueues < queues.size()) {
      breakCycles();
      markFedLate();
    }
  }

  int ofQueue(int queue) {
    return queueRanks[queue];
  }

  int ofSwap(Swap swap) {
    return Math.max(queueRanks[swap.leftParent()], queueRanks[swap.rightParent()]) + 1;
  }

  boolean isLate(Swap swap) {
    return ofSwap(swap) > queueRanks[swap.child()];
  }

  boolean isAfterLate(Swap swap) {
    return fedLate[swap.leftParent()] || fedLate[swap.rightParent()];
  }

  /** Ranks a queue, unless it has a rank, and then all that this frees. */
  private void rankFrom(int start) {
    ready.add(start);
    while (!ready.isEmpty()) {
      int queue = ready.remove();
      if (queueRanks[queue] != UNRANKED) {
        continue;
      }
      queueRanks[queue] = highestFeeder[queue] + 1;
      rankedQueues++;
      for (int index : drawnBy[queue]) {
        Swap swap = swaps.get(index);
        if (queueRanks[swap.leftParent()] != UNRANKED
            && queueRanks[swap.rightParent()] != UNRANKED) {
          highestFeeder[swap.child()] = Math.max(highestFeeder[swap.child()], ofSwap(swap));
          if (--unrankedFeeders[swap.child()] == 0) {
            ready.add(swap.child());
          }
        }
      }
    }
  }

  private void breakCycles() {
    Graph<Integer, Integer> waiting = waitingGraph();
    List<Set<Integer>> groups =
        new KosarajuStrongConnectivityInspector<>(waiting).stronglyConnectedSets();
    int[] groupOf = new int[queues.size()];
    for (int group = 0; group < groups.size(); group++) {
      for (int queue : groups.get(group)) {
        groupOf[queue] = group;
      }
    }
    int[] outsideInputs = new int[groups.size()];
    for (Integer edge : waiting.edgeSet()) {
      int target = groupOf[waiting.getEdgeTarget(edge)];
      if (groupOf[waiting.getEdgeSource(edge)] != target) {
        outsideInputs[target]++;
      }
    }
    Deque<Integer> free = new ArrayDeque<>();
    for (int group = 0; group < groups.size(); group++) {
      if (outsideInputs[group] == 0) {
        free.add(group);
      }
    }
    Comparator<Integer> shortestFirst =
        Comparator.comparing(
            queues::get,
            Comparator.<Ends>comparingInt(ends -> ends.span)
                .thenComparingInt(ends -> ends.first)
                .thenComparingInt(ends -> ends.second));
    while (!free.isEmpty()) {
      int group = free.remove();
      for (int queue : groups.get(group).stream().sorted(shortestFirst).toList()) {
        rankFrom(queue);
        for (int swap : drawnBy[queue]) {
          int child = swaps.get(swap).child();
          if (waiting.containsVertex(child)
              && groupOf[child] != group
              && --outsideInputs[groupOf[child]] == 0) {
            free.add(groupOf[child]);
          }
        }
      }
    }
  }

  /** The unranked queues, with an edge from each parent to each child. */
  private Graph<Integer, Integer> waitingGraph() {
    Graph<Integer, Integer> graph = new DirectedPseudograph<>(null, null, false);
    for (int queue = 0; queue < queues.size(); queue++) {
      if (queueRanks[queue] == UNRANKED) {
        graph.addVertex(queue);
      }
    }
    int edges = 0;
    for (Integer queue : graph.vertexSet()) {
      for (int swap : drawnBy[queue]) {
        graph.addEdge(queue, swaps.get(swap).child(), edges++);
      }
    }
    return graph;
  }

  private void markFedLate() {
    swaps.stream().filter(this::isLate).forEach(swap -> ready.add(swap.child()));
    while (!ready.isEmpty()) {
      int queue = ready.remove();
      if (!fedLate[queue]) {
        fedLate[queue] = true;
        for (int swap : drawnBy[queue]) {
          ready.add(swaps.get(swap).child());
        }
      }
    }
  }
}
