package org.ebitnet.policy.accord;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.SwapGraph;

/**
 * Spreads the pairs' mean demand over paths so that the busiest links are as idle as can be. Round
 * by round, each pair takes its cheapest path at prices that rise steeply with the load of the
 * rounds before; the average tends to the optimum of a smoothed fluid program.
 */
final class MeanFlow {
  private static final int ROUNDS = 80;

  /** The busiest link costs e to this power times as much as an idle one. */
  private static final double STEEPNESS = 8;

  private final NetworkModel model;
  private final SwapGraph graph;
  private final BitSet weakLinks;

  /** For each pair, how many rounds took each path. */
  private final List<Map<List<Integer>, Integer>> votes = new ArrayList<>();

  /**
   * By queue: the mean draws a step, summed over the rounds so far, and the price that they set.
   */
  private final double[] loads;

  private final double[] prices;

  MeanFlow(NetworkModel model) {
    this.model = model;
    graph = model.graph();
    weakLinks = WeakLinks.of(model);
    loads = new double[graph.queueCount()];
    prices = new double[graph.queueCount()];
    for (int pair = 0; pair < graph.pairCount(); pair++) {
      votes.add(new LinkedHashMap<>());
    }
    setPrices();
    for (int round = 0; round < ROUNDS; round++) {
      PathFinder finder = new PathFinder(model, prices, weakLinks);
      for (int pair = 0; pair < graph.pairCount(); pair++) {
        vote(pair, finder.cheapest(graph.queueOfPair(pair)));
      }
      setPrices();
    }
  }

  /**
   * A pair's paths, the most taken first, each as its nodes from the first end of the pair's queue.
   */
  List<List<Integer>> paths(int pair) {
    return votes.get(pair).entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Of one ebit of a link; infinite if it makes none. */
  double price(int queue) {
    return prices[queue];
  }

  /** Whether an ebit on its way may wait in a queue: a virtual one, or that of a weak link. */
  boolean mayWaitIn(int queue) {
    return !graph.queue(queue).physical() || weakLinks.get(queue);
  }

  double utilisation(int queue) {
    return loads[queue] / ROUNDS / model.ebitRate(queue);
  }

  private void vote(int pair, List<Integer> path) {
    // Mixed routes can lead twice through one node, and such a walk is no use as a path.
    if (path.isEmpty() || Set.copyOf(path).size() < path.size()) {
      return;
    }
    votes.get(pair).merge(path, 1, Integer::sum);
    double balancedDepth = StrictMath.log(path.size() - 1.0) / StrictMath.log(2);
    double draws =
        model.demandRate(pair)
            / StrictMath.pow(model.network().hardware().swapSuccess(), balancedDepth);
    for (int hop = 1; hop < path.size(); hop++) {
      loads[graph.queueBetween(path.get(hop - 1), path.get(hop))] += draws;
    }
  }

  private void setPrices() {
    double busiest = Double.MIN_NORMAL;
    for (int queue = 0; queue < loads.length; queue++) {
      busiest =
          loads[queue] > 0 ? Math.max(busiest, loads[queue] / model.ebitRate(queue)) : busiest;
    }
    for (int queue = 0; queue < loads.length; queue++) {
      double rate = model.ebitRate(queue);
      prices[queue] =
          rate > 0
              ? StrictMath.exp(STEEPNESS * (loads[queue] / rate / busiest - 1)) / rate
              : Double.POSITIVE_INFINITY;
    }
  }
}
