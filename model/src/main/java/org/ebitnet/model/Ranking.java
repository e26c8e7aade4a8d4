package org.ebitnet.model;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;

/**
 * Gives queues and swaps their ranks (section IV-B of the paper). Queues have the numbers of the
 * {@link RouteClosure}.
 *
 * <p>A queue is ranked once every swap that feeds it is, and a swap once both its parents are. When
 * that stalls, the rest waits on cycles. In a strongly connected group of queues that waits on
 * nothing outside itself, the queue of least span (then of lowest ends) is ranked from the feeders
 * ranked so far, and the rule goes on. Its feeders along its shortest route have parents of smaller
 * span, so they are among those: only detours become late.
 */
final class Ranking {
  /** Above every rank, so that a swap with such a parent has it too. */
  private static final int UNRANKED = Integer.MAX_VALUE;

  /** By queue. */
  final int[] ranks;

  /** The queues that a late swap feeds, directly or through others. */
  final BitSet fedLate = new BitSet();

  private final RouteClosure closure;
  private final int[] spans;
  private final Feeders feeders;

  /** By queue of the present group: its unranked parents, counted once for each stretch. */
  private final int[] unrankedParents;

  private final Deque<Integer> ready = new ArrayDeque<>();

  Ranking(RouteClosure closure, int[] spans) {
    this.closure = closure;
    this.spans = spans;
    feeders = new Feeders(closure);
    ranks = new int[closure.queueCount()];
    unrankedParents = new int[ranks.length];
    Arrays.fill(ranks, UNRANKED);
    QueueGroups.forEach(
        closure,
        group -> {
          if (group.length == 1) {
            rank(group[0]);
          } else {
            rankCycles(group);
          }
        });
  }

  /** From the swaps into it whose parents have ranks. */
  private void rank(int queue) {
    int count = feeders.load(queue);
    int rank = 0;
    for (int feeder = 0; feeder < count; feeder++) {
      int parents =
          Math.max(ranks[feeders.leftParents[feeder]], ranks[feeders.rightParents[feeder]]);
      rank = parents == UNRANKED ? rank : Math.max(rank, parents + 2);
    }
    ranks[queue] = rank;
    for (int feeder = 0; feeder < count && !fedLate.isEmpty() && !fedLate.get(queue); feeder++) {
      if (fedLate.get(feeders.leftParents[feeder]) || fedLate.get(feeders.rightParents[feeder])) {
        fedLate.set(queue);
      }
    }
  }

  /** Every cycle has a late swap, which leads to the whole group. */
  private void rankCycles(int[] group) {
    for (int queue : group) {
      fedLate.set(queue);
      unrankedParents[queue] = countUnrankedParents(queue);
    }
    Comparator<Integer> shortestFirst = Comparator.comparingInt(queue -> spans[queue]);
    Arrays.stream(group).sorted().boxed().sorted(shortestFirst).forEachOrdered(this::rankFrom);
  }

  private int countUnrankedParents(int queue) {
    int count = 0;
    for (int stretch = closure.firstStretches[queue];
        stretch < closure.firstStretches[queue + 1];
        stretch++) {
      int[][] between = closure.between[closure.routes[stretch]];
      int from = Math.min(closure.firstPositions[stretch], closure.secondPositions[stretch]);
      int to = from + closure.hops(stretch);
      for (int via = from + 1; via < to; via++) {
        count += ranks[between[from][via]] == UNRANKED ? 1 : 0;
        count += ranks[between[to][via]] == UNRANKED ? 1 : 0;
      }
    }
    return count;
  }

  /** Ranks a queue, unless it has a rank, and then all of its group that this frees. */
  private void rankFrom(int start) {
    ready.add(start);
    while (!ready.isEmpty()) {
      int queue = ready.remove();
      if (ranks[queue] == UNRANKED) {
        rank(queue);
        for (int stretch = closure.firstStretches[queue];
            stretch < closure.firstStretches[queue + 1];
            stretch++) {
          releaseChildren(stretch);
        }
      }
    }
  }

  private void releaseChildren(int stretch) {
    int[][] between = closure.between[closure.routes[stretch]];
    int from = Math.min(closure.firstPositions[stretch], closure.secondPositions[stretch]);
    int to = from + closure.hops(stretch);
    for (int before = 0; before < from; before++) {
      release(between[to][before]);
    }
    for (int after = to + 1; after < between.length; after++) {
      release(between[from][after]);
    }
  }

  /** The queues of later groups have no count yet. */
  private void release(int child) {
    if (unrankedParents[child] > 0 && --unrankedParents[child] == 0) {
      ready.add(child);
    }
  }
}
