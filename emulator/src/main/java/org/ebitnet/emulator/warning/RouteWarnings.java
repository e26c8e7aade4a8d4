package org.ebitnet.emulator.warning;

import static org.ebitnet.emulator.warning.QuantityText.rate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.jgrapht.Graph;
import org.jgrapht.graph.MaskSubgraph;
import org.jgrapht.graph.SimpleGraph;
import org.jgrapht.traverse.BreadthFirstIterator;
import org.jspecify.annotations.Nullable;

/** Warns where a pair's routes are far slower than a path that it does not use. */
final class RouteWarnings {
  /** How many times as fast as all of a pair's routes together another path must be. */
  private static final double FAR_FASTER = 3;

  private final RoutedNetwork routed;
  private final Network network;

  /** Its edges are the indices of the links. Most scenarios never need it. */
  private @Nullable Graph<Integer, Integer> graph;

  RouteWarnings(RoutedNetwork routed) {
    this.routed = routed;
    network = routed.scenario().network();
  }

  Optional<String> fasterPath() {
    double fastestHz = network.links().stream().mapToDouble(Link::rateHz).max().orElse(0);
    for (Demand demand : routed.scenario().demands()) {
      double routesHz = demand.routes().stream().mapToDouble(this::rateHz).sum();
      double wantedHz = FAR_FASTER * routesHz;
      Optional<List<Integer>> path =
          fastestHz > wantedHz ? pathAbove(demand, wantedHz) : Optional.empty();
      if (path.isPresent()) {
        return Optional.of(
            ("the routes of the pair %s can carry about %s, but the path %s could carry about %s;"
                    + " set routing.by: rate, or list that path in the pair's routes")
                .formatted(
                    routed.name(demand),
                    rate(routesHz),
                    routed.name(path.get()),
                    rate(rateHz(path.get()))));
      }
    }
    return Optional.empty();
  }

  /**
   * A path whose rate is above a limit. The shortest path over the links that are fast enough may
   * lose too much in its swaps, and then the search goes on without its slowest link.
   */
  private Optional<List<Integer>> pathAbove(Demand demand, double wantedHz) {
    Optional<List<Integer>> path = shortestOverLinksAbove(demand, wantedHz);
    while (path.isPresent() && rateHz(path.get()) <= wantedHz) {
      double slowestHz = slowestLinkHz(path.get());
      path = shortestOverLinksAbove(demand, Math.max(slowestHz, wantedHz / swapYield(path.get())));
    }
    return path;
  }

  /**
   * Searches no farther than the pair's other end, so that near pairs cost little in a large
   * network.
   */
  private Optional<List<Integer>> shortestOverLinksAbove(Demand demand, double linkHz) {
    // Where every swap fails the limit is NaN, which no link is above.
    Graph<Integer, Integer> fast =
        new MaskSubgraph<>(
            graph(), node -> false, link -> !(network.links().get(link).rateHz() > linkHz));
    BreadthFirstIterator<Integer, Integer> search =
        new BreadthFirstIterator<>(fast, demand.first());
    while (search.hasNext()) {
      if (search.next() == demand.second()) {
        List<Integer> path = new ArrayList<>();
        for (Integer node = demand.second(); node != null; node = search.getParent(node)) {
          path.add(0, node);
        }
        return Optional.of(path);
      }
    }
    return Optional.empty();
  }

  private Graph<Integer, Integer> graph() {
    if (graph == null) {
      graph = new SimpleGraph<>(null, null, false);
      IntStream.range(0, network.nodes().size()).forEach(graph::addVertex);
      for (int link = 0; link < network.links().size(); link++) {
        graph.addEdge(network.links().get(link).first(), network.links().get(link).second(), link);
      }
    }
    return graph;
  }

  /** Roughly what a path can carry alone. */
  private double rateHz(List<Integer> path) {
    return slowestLinkHz(path) * swapYield(path);
  }

  private double slowestLinkHz(List<Integer> path) {
    return routed.linksOf(path).mapToDouble(Link::rateHz).min().orElseThrow();
  }

  /** The share of a link's ebits that survive a balanced tree of swaps over the whole path. */
  private double swapYield(List<Integer> path) {
    int hops = path.size() - 1;
    int depth = Integer.SIZE - Integer.numberOfLeadingZeros(hops - 1);
    return StrictMath.pow(network.hardware().swapSuccess(), depth);
  }
}
