package org.ebitnet.scenarios;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.ebitnet.model.Network;
import org.ebitnet.scenarios.routing.DisjointRouter;
import org.ebitnet.scenarios.routing.HopGraph;
import org.ebitnet.scenarios.routing.PathQuality;
import org.ebitnet.scenarios.routing.Router;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Limits;
import org.jspecify.annotations.Nullable;

/** Reads the {@code routing} section, and finds the routes of the pairs that list none. */
final class RoutingReader {
  private enum Measure {
    HOPS,
    RATE,
    LENGTH,
    FIDELITY,
    KEY
  }

  /** Only for so many pairs is a search spent on whether routes were missed or do not exist. */
  private static final int MOST_PAIRS_CHECKED = 20;

  private final Field section;
  private final NodeNames names;
  private final HopGraph graph;
  private final Router byHops;
  private final @Nullable DisjointRouter byMeasure;
  private final List<String> withMissedRoutes = new ArrayList<>();
  private final List<String> withoutMoreRoutes = new ArrayList<>();
  private int pairsChecked;
  private boolean used;

  /**
   * The links, if routes are chosen for their quality; and the first link that bypasses part of
   * such a route.
   */
  private final Set<Set<Integer>> linksToWatch;

  private @Nullable String shortcut;

  RoutingReader(
      Field section,
      Network network,
      NodeNames names,
      HopGraph graph,
      int steps,
      double stepSeconds) {
    this.section = section;
    this.names = names;
    this.graph = graph;
    byHops =
        new Router(
            section.get("routes").wholeOr(Router.DEFAULT.routes(), 1, Limits.ROUTES_PER_PAIR),
            section.get("dropProbability").probabilityOr(Router.DEFAULT.dropProbability()),
            section.get("seed").seedOr(Router.DEFAULT.seed()));
    Field by = section.get("by");
    linksToWatch =
        List.of(Measure.FIDELITY, Measure.KEY).contains(by.choiceOr(Measure.HOPS))
            ? network.links().stream()
                .map(link -> Set.of(link.first(), link.second()))
                .collect(Collectors.toSet())
            : Set.of();
    byMeasure =
        switch (by.choiceOr(Measure.HOPS)) {
          case HOPS -> null;
          case RATE ->
              DisjointRouter.byRate(
                  graph, usableRates(network, steps), network.hardware().swapSuccess());
          case FIDELITY -> DisjointRouter.byFidelity(graph, new PathQuality(network, stepSeconds));
          case KEY ->
              DisjointRouter.byKey(
                  graph,
                  usableRates(network, steps),
                  network.hardware().swapSuccess(),
                  new PathQuality(network, stepSeconds));
          case LENGTH ->
              DisjointRouter.byLength(
                  graph,
                  network.links().stream()
                      .mapToDouble(link -> LinkLength.of(link, names).requiredBy(by))
                      .toArray());
        };
  }

  /** Each round of purification at least halves a link's ebits. */
  private static double[] usableRates(Network network, int steps) {
    return network.links().stream()
        .mapToDouble(
            link -> Math.scalb(link.rateHz() * link.meanFactor(steps), -link.purifyRounds()))
        .toArray();
  }

  List<List<Integer>> route(int first, int second, boolean background) {
    used = true;
    List<List<Integer>> routes =
        byMeasure == null
            ? byHops.route(graph, first, second)
            : byMeasure.route(first, second, byHops.routes());
    if (routes.size() < byHops.routes() && section.get("routes").present()) {
      recordShortfall(first, second, routes.size(), background);
    }
    if (!linksToWatch.isEmpty() && !routes.isEmpty()) {
      findShortcut(routes.get(0));
    }
    return routes;
  }

  private void findShortcut(List<Integer> route) {
    for (int from = 0; from < route.size() && shortcut == null; from++) {
      for (int to = from + 2; to < route.size(); to++) {
        if (linksToWatch.contains(Set.of(route.get(from), route.get(to)))) {
          shortcut = names.quote(route.get(from), route.get(to));
        }
      }
    }
  }

  private void recordShortfall(int first, int second, int found, boolean background) {
    String pair = Hints.count(found, "route") + " between " + names.quote(first, second);
    // Routing by a measure misses no route, and routing by hops does not miss a second one.
    boolean exhaustive = byMeasure != null || (found == 1 && byHops.dropProbability() > 0);
    if (!exhaustive
        && (pairsChecked++ >= MOST_PAIRS_CHECKED || hasMoreRoutes(first, second, found))) {
      withMissedRoutes.add(pair);
    } else if (!background) {
      // Random pairs with few routes are to be expected, and the user cannot choose others.
      withoutMoreRoutes.add(pair);
    }
  }

  private boolean hasMoreRoutes(int first, int second, int found) {
    double[] ones = new double[graph.links()];
    Arrays.fill(ones, 1);
    return DisjointRouter.byLength(graph, ones).route(first, second, found + 1).size() > found;
  }

  /** To be called once every pair has its routes. */
  void warn(ReaderContext context) {
    String asked = "routing.routes asks for " + byHops.routes() + " routes, but ";
    if (!withMissedRoutes.isEmpty()) {
      context.warn(
          asked
              + "routing by hops found only "
              + some(withMissedRoutes)
              + ". Set routing.by: rate, which finds as many as there are, or list the routes.");
    }
    if (!withoutMoreRoutes.isEmpty()) {
      context.warn(
          asked
              + "the network has only "
              + some(withoutMoreRoutes)
              + ". Lower routing.routes or leave it out, or add links.");
    }
    if (shortcut != null) {
      context.warn(
          "The best route avoids the link between "
              + shortcut
              + ", but passes both its ends, so its ebits are used all the same. Remove the link, or set minFidelity.");
    }
    if (byMeasure != null) {
      for (String key : List.of("dropProbability", "seed")) {
        context.warnOfNoEffect(section.get(key), "only routing by hops is random. Remove it.");
      }
      if (!used) {
        context.warnOfNoEffect(section.get("by"), "every pair lists its routes. Remove those.");
      }
    }
  }

  private static String some(List<String> pairs) {
    return pairs.get(0)
        + (pairs.size() > 1
            ? ", and too few for " + Hints.count(pairs.size() - 1, "other pair")
            : "");
  }
}
