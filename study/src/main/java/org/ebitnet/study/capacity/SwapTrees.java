package org.ebitnet.study.capacity;

import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import org.ebitnet.model.CheapestSwaps;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Transition;

/**
 * The cheapest way to make an ebit of every queue, given a price for an ebit of each link. A swap
 * that succeeds with probability s makes an ebit for the cost of its two parents divided by s.
 */
final class SwapTrees {

  private final SwapGraph graph;
  private final double swapSuccess;
  private final double[] prices;
  private final CheapestSwaps swaps;

  /** Takes a price for each queue: above zero, and infinite where no link feeds it. */
  SwapTrees(SwapGraph graph, double swapSuccess, double[] prices) {
    this.graph = graph;
    this.swapSuccess = swapSuccess;
    this.prices = prices.clone();
    swaps =
        new CheapestSwaps(
            graph, swapSuccess, (queue, swapCost) -> Math.min(prices[queue], swapCost), 0);
  }

  /** The cost of serving one demand of a pair; infinite if nothing can. */
  double cost(int pair) {
    return costOfQueue(graph.queueOfPair(pair));
  }

  /** By queue, the ebits that the cheapest tree takes from its link to serve one demand. */
  SortedMap<Integer, Double> linkUseByQueue(int pair) {
    SortedMap<Integer, Double> use = new TreeMap<>();
    // A child costs more than either parent, so all its needs are known before it is taken apart.
    NavigableMap<Integer, Double> needed =
        new TreeMap<>(
            Comparator.<Integer>comparingDouble(queue -> -costOfQueue(queue))
                .thenComparingInt(queue -> queue));
    needed.put(graph.queueOfPair(pair), 1.0);
    while (!needed.isEmpty()) {
      Map.Entry<Integer, Double> need = needed.pollFirstEntry();
      int queue = need.getKey();
      if (swaps.cost(queue) < prices[queue]) {
        Transition swap = graph.transition(swaps.transition(queue));
        needed.merge(swap.leftParent(), need.getValue() / swapSuccess, Double::sum);
        needed.merge(swap.rightParent(), need.getValue() / swapSuccess, Double::sum);
      } else {
        use.merge(queue, need.getValue(), Double::sum);
      }
    }
    return use;
  }

  private double costOfQueue(int queue) {
    return Math.min(prices[queue], swaps.cost(queue));
  }
}
