package org.ebitnet.scenarios.routing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.ebitnet.model.Correlations;

/**
 * Looks for the path that promises the most secret key: its rate as in {@link FastestPaths}, times
 * the share of its ebits that become key. It tries the path of the highest fidelity and that of the
 * fewest hops among the links that are faster than each rate in turn.
 */
final class MostKeyPaths implements PathSearch {
  /** Where no path gives any key, this lets the one of the highest fidelity win. */
  private static final double TINY = 1e-30;

  private final HopGraph graph;
  private final FastestPaths fastest;
  private final PathQuality quality;
  private final List<PathSearch> searches = new ArrayList<>();

  MostKeyPaths(HopGraph graph, FastestPaths fastest, PathQuality quality) {
    this.graph = graph;
    this.fastest = fastest;
    this.quality = quality;
    searches.addAll(quality.leastLosses(graph));
    searches.add(fastest.fewestHops);
  }

  @Override
  public List<Integer> best(int source, int target, IntPredicate blocked) {
    List<Integer> best = List.of();
    for (PathSearch search : searches) {
      List<Integer> path = search.best(source, target, blocked);
      while (!path.isEmpty()) {
        best = best.isEmpty() || merit(path) > merit(best) ? path : best;
        path = search.best(source, target, fastest.alsoAsSlowAs(path, blocked));
      }
    }
    return best;
  }

  @Override
  public double merit(List<Integer> path) {
    Correlations state = quality.state(graph, path);
    return fastest.merit(path) * state.secretFraction() + TINY * state.parameter();
  }
}
