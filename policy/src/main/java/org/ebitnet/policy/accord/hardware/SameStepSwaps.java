package org.ebitnet.policy.accord.hardware;

import java.util.List;
import org.ebitnet.model.SwapGraph;

/**
 * With instant heralding, a switch can swap an ebit that another switch has made earlier in the
 * same step. It cannot name that ebit, so it orders such swaps by number, from queues that are
 * empty now.
 */
final class SameStepSwaps {
  private SameStepSwaps() {}

  static void order(
      SwapGraph graph, List<PathStop> stops, List<HeldEbit> held, Bids bids, SwitchAccess access) {
    for (int index = 0; index < stops.size(); index++) {
      int most = Math.min(bids.held(2 * index), bids.held(2 * index + 1));
      if (most > 0) {
        orderAt(graph, stops.get(index), index, most, held, access);
      }
    }
  }

  private static void orderAt(
      SwapGraph graph,
      PathStop stop,
      int index,
      int most,
      List<HeldEbit> held,
      SwitchAccess access) {
    boolean[] toCome = new boolean[stop.queues.length];
    int[] offered = new int[stop.queues.length];
    for (int cut = 0; cut < offered.length; cut++) {
      int queue = stop.queues[cut];
      toCome[cut] =
          cut != stop.ownCut
              && !graph.queue(queue).physical()
              && held.stream().noneMatch(ebit -> ebit.queue == queue);
      offered[cut] = toCome[cut] ? most : dealtTo(index, queue, held);
    }
    for (int left = 0; left < stop.ownCut; left++) {
      for (int right = stop.ownCut + 1; right < offered.length; right++) {
        int count = Math.min(offered[left], offered[right]);
        if (count > 0 && (toCome[left] || toCome[right])) {
          access.swapUpTo(stop.farEnds[left], stop.farEnds[right], count);
        }
      }
    }
  }

  private static int dealtTo(int stop, int queue, List<HeldEbit> held) {
    int count = 0;
    for (HeldEbit ebit : held) {
      QueueUse use = ebit.dealt;
      count += ebit.queue == queue && use != null && use.stop() == stop && ebit.suits(use) ? 1 : 0;
    }
    return count;
  }
}
