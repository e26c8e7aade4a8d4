package org.ebitnet.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The ranked queues of a set of routes, numbered in rising order of rank, then of ends. */
final class Queues {
  final Queue[] all;
  final int[] ofPairs;
  final NodePairs ends;

  /** By a queue's place in {@link #ends}, which is its number in the {@link RouteClosure}. */
  final int[] numbers;

  /** By that place too. */
  private final BitSet fedLate;

  private final boolean cyclic;

  Queues(RouteClosure closure, Network network, List<Demand> demands) {
    ends = closure.ends;
    int[] spans = IntStream.range(0, ends.count()).map(closure::span).toArray();
    int[] links = new int[spans.length];
    int[] pairs = new int[spans.length];
    Arrays.fill(links, -1);
    Arrays.fill(pairs, -1);
    for (int index = 0; index < network.links().size(); index++) {
      Link link = network.links().get(index);
      int place = ends.indexOf(link.first(), link.second());
      if (place >= 0) {
        links[place] = index;
        spans[place] = 1;
      }
    }
    Ranking ranking = new Ranking(closure, spans);
    fedLate = ranking.fedLate;
    cyclic = !fedLate.isEmpty();
    numbers = numbersInOrderOf(ranking.ranks);
    ofPairs = new int[demands.size()];
    for (int pair = 0; pair < ofPairs.length; pair++) {
      int place = ends.indexOf(demands.get(pair).first(), demands.get(pair).second());
      pairs[place] = pair;
      ofPairs[pair] = numbers[place];
    }
    all = new Queue[spans.length];
    for (int first = 0; first < ends.nodeCount(); first++) {
      for (int place = ends.start(first); place < ends.start(first + 1); place++) {
        all[numbers[place]] =
            new Queue(
                first,
                ends.second(place),
                links[place],
                pairs[place],
                spans[place],
                ranking.ranks[place]);
      }
    }
  }

  /** The queue of two nodes, in either order, or -1. */
  int between(int a, int b) {
    int place = ends.indexOf(a, b);
    return place < 0 ? -1 : numbers[place];
  }

  boolean cyclic() {
    return cyclic;
  }

  /** Above the rank of every swap. */
  int rankLimit() {
    return all.length == 0 ? 0 : all[all.length - 1].rank() + 2;
  }

  /** The rank of each queue, by its place in {@link #ends}. */
  int[] ranksByPlace() {
    return Arrays.stream(numbers).map(queue -> all[queue].rank()).toArray();
  }

  int rankOfSwap(int leftParent, int rightParent) {
    return Math.max(all[leftParent].rank(), all[rightParent].rank()) + 1;
  }

  Transition swap(int leftParent, int rightParent, int child) {
    Queue made = all[child];
    int via = all[leftParent].otherEnd(made.first());
    int rank = rankOfSwap(leftParent, rightParent);
    boolean afterLate =
        cyclic()
            && (fedLate.get(ends.indexOf(made.first(), via))
                || fedLate.get(ends.indexOf(via, made.second())));
    return new Transition(
        made.first(),
        via,
        made.second(),
        leftParent,
        rightParent,
        child,
        rank,
        rank > made.rank(),
        afterLate);
  }

  private static int[] numbersInOrderOf(int[] ranks) {
    int[] next = new int[Arrays.stream(ranks).max().orElse(0) + 2];
    Arrays.stream(ranks).forEach(rank -> next[rank + 1]++);
    for (int rank = 1; rank < next.length; rank++) {
      next[rank] += next[rank - 1];
    }
    int[] numbers = new int[ranks.length];
    for (int place = 0; place < ranks.length; place++) {
      numbers[place] = next[ranks[place]]++;
    }
    return numbers;
  }
}
