package org.ebitnet.emulator.warning;

import static org.ebitnet.emulator.warning.QuantityText.rate;

import java.util.List;
import java.util.Optional;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.graph.SimpleGraph;

/** Warns where a pair's routes are far slower than a path that it does not use. */
final class RouteWarnings {
  /** How many times as fast as all of a pair's routes together another path must be. */
  private static final double FAR_FASTER = 3;

  private final RoutedNetwork routed;
  private final Network network;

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

  private Optional<List<Integer>> shortestOverLinksAbove(Demand demand, double linkHz) {
    Graph<Integer, Link> graph = new SimpleGraph<>(null, null, false);
    graph.addVertex(demand.first());
    graph.addVertex(demand.second());
    for (Link link : network.links()) {
      if (link.rateHz() > linkHz) {
        graph.addVertex(link.first());
        graph.addVertex(link.second());
        graph.addEdge(link.first(), link.second(), link);
      }
    }
    return Optional.ofNullable(
            BFSShortestPath.findPathBetween(graph, demand.first(), demand.second()))
        .map(GraphPath::getVertexList);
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
