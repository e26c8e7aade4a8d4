package org.ebitnet.study.capacity;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.ebitnet.model.CheapestSwaps;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Transition;

/**
 * The cheapest way to make an ebit of every queue, given a price for an ebit of each link. A swap
 * that succeeds with probability s makes an ebit for the cost of its two parents divided by s.
 */
final class SwapTrees {
  private static final int FROM_LINK = -1;

  private final SwapGraph graph;
  private final double swapSuccess;
  private final double[] costs;
  private final int[] madeBy;
  private final int[] dearestFirst;

  /** Takes a price for each queue: above zero, and infinite where no link feeds it. */
  SwapTrees(SwapGraph graph, double swapSuccess, double[] prices) {
    this.graph = graph;
    this.swapSuccess = swapSuccess;
    CheapestSwaps swaps =
        new CheapestSwaps(
            graph, swapSuccess, (queue, swapCost) -> Math.min(prices[queue], swapCost), 0);
    costs = new double[prices.length];
    madeBy = new int[prices.length];
    for (int queue = 0; queue < prices.length; queue++) {
      costs[queue] = Math.min(prices[queue], swaps.cost(queue));
      madeBy[queue] = swaps.cost(queue) < prices[queue] ? swaps.transition(queue) : FROM_LINK;
    }
    dearestFirst =
        IntStream.range(0, costs.length)
            .boxed()
            .sorted(Comparator.comparingDouble(queue -> -costs[queue]))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  /** The cost of serving one demand of a pair; infinite if nothing can. */
  double cost(int pair) {
    return costs[graph.queueOfPair(pair)];
  }

  /** The ebits that the cheapest tree takes from each queue's link to serve one demand. */
  double[] linkUse(int pair) {
    double[] needed = new double[costs.length];
    needed[graph.queueOfPair(pair)] = 1;
    // A child costs more than either parent, so all its needs are known before it is taken apart.
    for (int queue : dearestFirst) {
      if (needed[queue] > 0 && madeBy[queue] != FROM_LINK) {
        Transition swap = graph.transition(madeBy[queue]);
        needed[swap.leftParent()] += needed[queue] / swapSuccess;
        needed[swap.rightParent()] += needed[queue] / swapSuccess;
        needed[queue] = 0;
      }
    }
    return needed;
  }
}
