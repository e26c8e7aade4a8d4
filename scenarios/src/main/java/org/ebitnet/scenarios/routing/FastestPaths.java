package org.ebitnet.scenarios.routing;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the path that promises the most ebits: the rate of its slowest link, lowered for the swaps
 * that may fail and for each link that it has.
 */
final class FastestPaths implements PathSearch {
  /** Ebits are lost while they wait for a further link, so a detour has to gain more than this. */
  private static final double KEPT_A_LINK = 0.95;

  private final HopGraph graph;
  private final double[] rates;
  private final double swapSuccess;
  final ShortestPaths fewestHops;

  FastestPaths(HopGraph graph, double[] rates, double swapSuccess) {
    this.graph = graph;
    this.rates = rates;
    this.swapSuccess = swapSuccess;
    double[] ones = new double[rates.length];
    Arrays.fill(ones, 1);
    fewestHops = new ShortestPaths(graph, ones);
  }

  /**
   * Takes the path of fewest hops, blocks every link as slow as its slowest, and searches again.
   * Each path is faster and no shorter than the last, so the best of all paths is among them.
   */
  @Override
  public List<Integer> best(int source, int target, IntPredicate blocked) {
    double ceiling = Math.min(fastestLinkAt(source), fastestLinkAt(target));
    List<Integer> best = fewestHops.best(source, target, blocked);
    for (List<Integer> path = best; !path.isEmpty(); ) {
      best = merit(path) > merit(best) ? path : best;
      if (ceiling * share(path) <= merit(best)) {
        break;
      }
      path = fewestHops.best(source, target, alsoAsSlowAs(path, blocked));
    }
    return best;
  }

  @Override
  public double merit(List<Integer> path) {
    return slowest(path) * share(path);
  }

  /** Blocks every link that is no faster than a path's slowest, too. */
  IntPredicate alsoAsSlowAs(List<Integer> path, IntPredicate blocked) {
    double tooSlow = slowest(path);
    return blocked.or(arc -> rates[arc / 2] <= tooSlow);
  }

  private double slowest(List<Integer> path) {
    return graph.linksAlong(path).mapToDouble(link -> rates[link]).min().orElseThrow();
  }

  /** In a balanced tree of swaps over n links, an ebit passes log₂ n swaps, rounded up. */
  private double share(List<Integer> path) {
    int links = path.size() - 1;
    int swaps = Integer.SIZE - Integer.numberOfLeadingZeros(links - 1);
    return StrictMath.pow(swapSuccess, swaps) * StrictMath.pow(KEPT_A_LINK, links);
  }

  private double fastestLinkAt(int node) {
    return IntStream.range(0, graph.degree(node))
        .mapToDouble(i -> rates[graph.linkOut(node, i)])
        .max()
        .orElse(0);
  }
}
