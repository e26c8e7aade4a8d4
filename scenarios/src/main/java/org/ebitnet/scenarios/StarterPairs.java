package org.ebitnet.scenarios;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ebitnet.scenarios.StarterLinks.Kind;
import org.ebitnet.scenarios.routing.DisjointRouter;
import org.ebitnet.scenarios.routing.HopGraph;
import org.ebitnet.scenarios.routing.Pair;

/**
 * Chooses the pairs of a first scenario: up to two, of well-connected nodes, whose routes one step
 * can resolve. No path between a pair's ends has fewer than three hops, if the graph is that wide.
 */
final class StarterPairs {
  private static final int WANTED_HOPS = 3;

  /** Each further link costs fidelity, and the pairs should get some key. */
  private static final int MOST_ROUTE_HOPS = 5;

  /** The pairs that are tried, times the links that routing each of them looks at. */
  private static final int MOST_WORK = 500_000;

  private final HopGraph graph;
  private final double[] metres;
  private final List<Pair> candidates;

  /** Pairs, and links that suit their routes. */
  record Choice(List<Pair> pairs, StarterLinks links) {}

  private record Routed(Pair pair, List<Double> linkMetres) {}

  /** {@code metres} has the length of each link. */
  StarterPairs(HopGraph graph, double[] metres) {
    this.graph = graph;
    this.metres = metres.clone();
    List<Integer> byDegree =
        IntStream.range(0, graph.nodes())
            .boxed()
            .sorted(Comparator.comparingInt(node -> -graph.degree(node)))
            .toList();
    List<Pair> found = List.of();
    for (int hops = WANTED_HOPS; hops > 0 && found.isEmpty(); hops--) {
      found = apart(byDegree, hops);
    }
    candidates = found;
  }

  /** With the most realistic kind of link that suits any pair. The last kind suits them all. */
  Choice choose() {
    return Arrays.stream(Kind.values())
        .flatMap(kind -> choose(kind).stream())
        .findFirst()
        .orElseThrow();
  }

  private Optional<Choice> choose(Kind kind) {
    double[] rates = Arrays.stream(metres).map(kind::transmission).toArray();
    DisjointRouter router = DisjointRouter.byRate(graph, rates, 1);
    List<Routed> suited =
        candidates.stream()
            .map(pair -> routed(pair, router))
            .filter(it -> it.linkMetres().size() <= MOST_ROUTE_HOPS)
            .filter(it -> choice(kind, it).links().quickToRun())
            .toList();
    if (suited.isEmpty()) {
      return Optional.empty();
    }
    Routed first = suited.get(0);
    return suited.stream()
        .skip(1)
        .sorted(Comparator.comparing(it -> shareAnEnd(first.pair(), it.pair())))
        .map(second -> choice(kind, first, second))
        .filter(both -> both.links().quickToRun())
        .findFirst()
        .or(() -> Optional.of(choice(kind, first)));
  }

  private Routed routed(Pair pair, DisjointRouter router) {
    List<Integer> route = router.route(pair.low(), pair.high(), 1).get(0);
    return new Routed(pair, graph.linksAlong(route).mapToObj(link -> metres[link]).toList());
  }

  private static Choice choice(Kind kind, Routed... routed) {
    return new Choice(
        Stream.of(routed).map(Routed::pair).toList(),
        StarterLinks.of(kind, Stream.of(routed).map(Routed::linkMetres).toList()));
  }

  private static boolean shareAnEnd(Pair a, Pair b) {
    return Stream.of(a.low(), a.high()).anyMatch(end -> end == b.low() || end == b.high());
  }

  /** The first pairs of these nodes that are so many hops apart. */
  private List<Pair> apart(List<Integer> nodes, int hops) {
    int most = MOST_WORK / graph.links();
    List<Pair> pairs = new ArrayList<>();
    for (int index = 0; index < nodes.size() && pairs.size() < most; index++) {
      int source = nodes.get(index);
      int[] distances = graph.hopsFrom(source);
      nodes.subList(index, nodes.size()).stream()
          .filter(target -> distances[target] == hops)
          .limit(most - pairs.size())
          .forEach(target -> pairs.add(Pair.of(source, target)));
    }
    return pairs;
  }
}
