package org.ebitnet.scenarios;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ebitnet.scenarios.routing.DisjointRouter;
import org.ebitnet.scenarios.routing.HopGraph;
import org.ebitnet.scenarios.routing.Pair;
import org.ebitnet.scenarios.topology.Topology;

/**
 * The pairs of a first scenario: up to two, of well-connected nodes, three hops apart if it can be.
 *
 * @param swappingPairs how many of them need a swap
 * @param slowestHz the rate of the slowest link on any pair's first route
 * @param oneRoute whether some pair's second route is too long or too slow to be of use
 */
record StarterPairs(List<Pair> pairs, int swappingPairs, double slowestHz, boolean oneRoute) {
  private static final int PAIRS = 2;
  private static final int WANTED_HOPS = 3;
  private static final int SOURCES_TRIED = 50;

  /** Transitions grow with the cube of a route's length, and a first run should be quick. */
  private static final int LONGEST_ROUTE_NODES = 9;

  /** A second route is of use if it has at least this share of the first one's rate. */
  private static final double LEAST_USEFUL_SHARE = 0.25;

  /** Chooses among the pairs that are joined by links of at least {@code leastHz}. */
  static StarterPairs choose(Topology topology, double[] rates, double leastHz) {
    HopGraph whole = topology.hopGraph();
    DisjointRouter router = DisjointRouter.byRate(whole, rates, 1);
    HopGraph fast =
        new HopGraph(
            whole.nodes(),
            IntStream.range(0, rates.length)
                .filter(link -> rates[link] >= leastHz)
                .mapToObj(topology.links()::get)
                .map(link -> Pair.of(link.first(), link.second()))
                .toList());
    List<Integer> free = new ArrayList<>(IntStream.range(0, fast.nodes()).boxed().toList());
    free.sort(Comparator.comparingInt(node -> -fast.degree(node)));
    List<Pair> pairs = new ArrayList<>();
    int swapping = 0;
    double slowestHz = Double.POSITIVE_INFINITY;
    boolean oneRoute = false;
    for (int hops = WANTED_HOPS; hops > 0 && pairs.size() < PAIRS; ) {
      Optional<Pair> found = apart(fast, router, free, hops);
      if (found.isEmpty() || (hops == 1 && swapping > 0)) {
        hops--;
        continue;
      }
      Pair pair = found.get();
      pairs.add(pair);
      free.removeAll(List.of(pair.low(), pair.high()));
      swapping += hops > 1 ? 1 : 0;
      double firstHz = slowest(whole, rates, router.route(pair.low(), pair.high(), 1).get(0));
      slowestHz = Math.min(slowestHz, firstHz);
      for (List<Integer> route : router.route(pair.low(), pair.high(), 2)) {
        oneRoute |=
            route.size() > LONGEST_ROUTE_NODES
                || slowest(whole, rates, route) < LEAST_USEFUL_SHARE * firstHz;
      }
    }
    return new StarterPairs(pairs, swapping, slowestHz, oneRoute);
  }

  private static double slowest(HopGraph graph, double[] rates, List<Integer> route) {
    return graph.linksAlong(route).mapToDouble(link -> rates[link]).min().orElseThrow();
  }

  /** Two of the candidates that are so many hops apart, and whose fastest route is not long. */
  private static Optional<Pair> apart(
      HopGraph graph, DisjointRouter router, List<Integer> candidates, int hops) {
    for (int source : candidates.subList(0, Math.min(candidates.size(), SOURCES_TRIED))) {
      int[] distances = graph.hopsFrom(source);
      Optional<Integer> target =
          candidates.stream().filter(it -> distances[it] == hops).findFirst();
      if (target.isPresent()
          && (hops == 1
              || router.route(source, target.get(), 1).get(0).size() <= LONGEST_ROUTE_NODES)) {
        return Optional.of(Pair.of(source, target.get()));
      }
    }
    return Optional.empty();
  }
}
