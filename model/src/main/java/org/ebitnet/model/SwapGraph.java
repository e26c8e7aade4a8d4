package org.ebitnet.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ebitnet.model.RouteClosure.Ends;
import org.ebitnet.model.RouteClosure.Swap;

/**
 * The queues and transitions of a set of routes. Both are numbered in rising order of rank, then of
 * their nodes. Immutable: methods that give an array give a copy.
 */
public final class SwapGraph {
  private final Queue[] queues;
  private final Transition[] transitions;
  private final int[] pairQueues;
  private final int[][] queuesAt;
  private final int[][] transitionsAt;
  private final int[][] feeders;
  private final boolean cyclic;

  public SwapGraph(Network network, List<Demand> demands) {
    RouteClosure closure = new RouteClosure(network, demands);
    Ranking ranking = new Ranking(closure);
    int[] byRank =
        IntStream.range(0, closure.queues.size())
            .boxed()
            .sorted(
                Comparator.comparingInt(ranking::ofQueue)
                    .thenComparingInt(q -> closure.queues.get(q).first)
                    .thenComparingInt(q -> closure.queues.get(q).second))
            .mapToInt(Integer::intValue)
            .toArray();
    int[] renumbered = new int[byRank.length];
    queues = new Queue[byRank.length];
    pairQueues = new int[demands.size()];
    for (int queue = 0; queue < byRank.length; queue++) {
      Ends ends = closure.queues.get(byRank[queue]);
      renumbered[byRank[queue]] = queue;
      queues[queue] =
          new Queue(
              ends.first,
              ends.second,
              ends.link,
              ends.pair,
              ends.span,
              ranking.ofQueue(byRank[queue]));
      if (ends.pair >= 0) {
        pairQueues[ends.pair] = queue;
      }
    }
    transitions =
        closure.swaps.stream()
            .map(swap -> ranked(swap, closure.queues.get(swap.child()), ranking, renumbered))
            .sorted(
                Comparator.comparingInt(Transition::rank)
                    .thenComparingInt(Transition::left)
                    .thenComparingInt(Transition::right)
                    .thenComparingInt(Transition::via))
            .toArray(Transition[]::new);
    int nodes = network.nodes().size();
    queuesAt =
        Adjacency.group(
            nodes, queues.length, q -> new int[] {queues[q].first(), queues[q].second()});
    transitionsAt =
        Adjacency.group(nodes, transitions.length, t -> new int[] {transitions[t].via()});
    feeders =
        Adjacency.group(queues.length, transitions.length, t -> new int[] {transitions[t].child()});
    cyclic = Arrays.stream(transitions).anyMatch(Transition::late);
  }

  private static Transition ranked(Swap swap, Ends child, Ranking ranking, int[] renumbered) {
    return new Transition(
        child.first,
        swap.via(),
        child.second,
        renumbered[swap.leftParent()],
        renumbered[swap.rightParent()],
        renumbered[swap.child()],
        ranking.ofSwap(swap),
        ranking.isLate(swap),
        ranking.isAfterLate(swap));
  }

  public int nodeCount() {
    return queuesAt.length;
  }

  public int queueCount() {
    return queues.length;
  }

  public int transitionCount() {
    return transitions.length;
  }

  public int pairCount() {
    return pairQueues.length;
  }

  public Queue queue(int queue) {
    return queues[queue];
  }

  public Transition transition(int transition) {
    return transitions[transition];
  }

  /** The queue that the users of a pair consume from. */
  public int queueOfPair(int pair) {
    return pairQueues[pair];
  }

  /** Whether some queue can be made, through swaps, from itself. */
  public boolean cyclic() {
    return cyclic;
  }

  /** The nodes that lie on a route. The others hold no queue and take no part in a run. */
  public int[] switches() {
    return IntStream.range(0, nodeCount()).filter(node -> queuesAt[node].length > 0).toArray();
  }

  /** The queues with an end at a node, in rising order. */
  public int[] queuesAt(int node) {
    return queuesAt[node].clone();
  }

  /** The transitions done at a node, in rising order. */
  public int[] transitionsAt(int node) {
    return transitionsAt[node].clone();
  }

  /** The transitions whose child is this queue, in rising order. */
  public int[] feeders(int queue) {
    return feeders[queue].clone();
  }

  /** The queue of two nodes, in either order, or -1. */
  public int queueBetween(int a, int b) {
    for (int queue : queuesAt[a]) {
      if (queues[queue].otherEnd(a) == b) {
        return queue;
      }
    }
    return -1;
  }

  /** The transition a[via]b, in either direction, or -1. */
  public int transitionOf(int a, int via, int b) {
    int child = queueBetween(a, b);
    if (child >= 0) {
      for (int transition : feeders[child]) {
        if (transitions[transition].via() == via) {
          return transition;
        }
      }
    }
    return -1;
  }
}
