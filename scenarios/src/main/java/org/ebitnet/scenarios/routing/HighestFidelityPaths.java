package org.ebitnet.scenarios.routing;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Looks for the path of the highest fidelity where the noise is not white. Errors of one kind
 * partly cancel, so no sum over the links ranks the paths. It takes the best of those that lose
 * least by each of several sums.
 */
final class HighestFidelityPaths implements PathSearch {
  private final HopGraph graph;
  private final PathQuality quality;
  private final List<ShortestPaths> searches;

  HighestFidelityPaths(HopGraph graph, PathQuality quality) {
    this.graph = graph;
    this.quality = quality;
    searches = quality.leastLosses(graph);
  }

  @Override
  public List<Integer> best(int source, int target, IntPredicate blocked) {
    return searches.stream()
        .map(search -> search.best(source, target, blocked))
        .filter(path -> !path.isEmpty())
        .max(Comparator.comparingDouble(this::merit))
        .orElse(List.of());
  }

  @Override
  public double merit(List<Integer> path) {
    return quality.state(graph, path).fidelity();
  }
}
