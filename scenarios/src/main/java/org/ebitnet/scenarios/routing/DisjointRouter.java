package org.ebitnet.scenarios.routing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apiguardian.api.API;

/**
 * Routing by length, rate, fidelity or key. It finds routes that share no link as long as there are
 * any, and then the best of the other paths. Nothing in it is random. For one thread.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class DisjointRouter {
  private final HopGraph graph;
  private final PathSearch search;

  private DisjointRouter(HopGraph graph, PathSearch search) {
    this.graph = graph;
    this.search = search;
  }

  /** {@code lengths} has a value for each link. */
  public static DisjointRouter byLength(HopGraph graph, double[] lengths) {
    return new DisjointRouter(graph, new ShortestPaths(graph, lengths.clone()));
  }

  /** {@code rates} has a value for each link. */
  public static DisjointRouter byRate(HopGraph graph, double[] rates, double swapSuccess) {
    return new DisjointRouter(graph, new FastestPaths(graph, rates.clone(), swapSuccess));
  }

  public static DisjointRouter byFidelity(HopGraph graph, PathQuality quality) {
    return new DisjointRouter(
        graph,
        quality.isWhite()
            ? quality.leastLosses(graph).get(0)
            : new HighestFidelityPaths(graph, quality));
  }

  public static DisjointRouter byKey(
      HopGraph graph, double[] rates, double swapSuccess, PathQuality quality) {
    return new DisjointRouter(
        graph,
        new MostKeyPaths(graph, new FastestPaths(graph, rates.clone(), swapSuccess), quality));
  }

  /** Distinct routes between two connected nodes: as many as wanted, or all that there are. */
  public List<List<Integer>> route(int first, int second, int wanted) {
    Pair pair = Pair.of(first, second);
    List<List<Integer>> found = List.of();
    while (found.size() < wanted) {
      List<List<Integer>> more = oneMoreDisjoint(pair, found);
      if (more.isEmpty()) {
        break;
      }
      found = more;
    }
    found = withOverlapping(pair, found, wanted);
    return first < second ? found : found.stream().map(Router::reversed).toList();
  }

  /** A set of link-disjoint paths that is larger by one, or none. */
  private List<List<Integer>> oneMoreDisjoint(Pair pair, List<List<Integer>> found) {
    Set<Integer> taken = new HashSet<>();
    Set<Integer> bothWays = new HashSet<>();
    for (List<Integer> path : found) {
      graph.arcsAlong(path).forEach(taken::add);
      graph.linksAlong(path).forEach(link -> HopGraph.blockBothWays(bothWays, link));
    }
    List<Integer> apart = search.best(pair.low(), pair.high(), bothWays::contains);
    if (!apart.isEmpty()) {
      List<List<Integer>> more = new ArrayList<>(found);
      more.add(apart);
      return more;
    }
    // The paths so far may cut off every other, though a larger set exists. Then there is a path
    // that runs against some of them, as in a maximum flow. Each link that is then used both ways
    // is given up, and what remains falls into one path more.
    List<Integer> crossing = search.best(pair.low(), pair.high(), taken::contains);
    if (crossing.isEmpty()) {
      return List.of();
    }
    graph.arcsAlong(crossing).forEach(arc -> cancelOrTake(taken, arc));

    List<List<Integer>> more = new ArrayList<>();
    while (more.size() <= found.size()) {
      List<Integer> path = search.best(pair.low(), pair.high(), arc -> !taken.contains(arc));
      graph.arcsAlong(path).forEach(taken::remove);
      more.add(path);
    }
    return search.prefers(more, found) ? more : List.of();
  }

  private static void cancelOrTake(Set<Integer> taken, int arc) {
    if (!taken.remove(HopGraph.opposite(arc))) {
      taken.add(arc);
    }
  }

  /**
   * Yen's method. Any other path follows a known one for a while and then turns off, so it is
   * enough to keep the best way on from each beginning of a known path.
   */
  private List<List<Integer>> withOverlapping(Pair pair, List<List<Integer>> disjoint, int wanted) {
    List<List<Integer>> found = new ArrayList<>(disjoint);
    Map<List<Integer>, List<Integer>> candidates = new LinkedHashMap<>();
    for (int expanded = 0; found.size() < wanted; ) {
      for (; expanded < found.size(); expanded++) {
        List<Integer> path = found.get(expanded);
        for (int nodes = 1; nodes < path.size(); nodes++) {
          List<Integer> beginning = path.subList(0, nodes);
          candidates.put(beginning, turnOff(beginning, pair.high(), found));
        }
      }
      candidates.values().removeIf(List::isEmpty);
      if (candidates.isEmpty()) {
        break;
      }
      graph.spend(candidates.values().stream().mapToLong(List::size).sum());
      found.add(
          candidates.values().stream()
              .max(Comparator.comparingDouble(search::merit))
              .orElseThrow());
    }
    return found;
  }

  /** The best path with this beginning whose next node is that of no known path; or none. */
  private List<Integer> turnOff(List<Integer> beginning, int target, List<List<Integer>> found) {
    int last = beginning.size() - 1;
    Set<Integer> blocked = new HashSet<>();
    for (int node : beginning.subList(0, last)) {
      for (int i = 0; i < graph.degree(node); i++) {
        HopGraph.blockBothWays(blocked, graph.linkOut(node, i));
      }
      graph.spend(graph.degree(node));
    }
    for (List<Integer> path : found) {
      if (path.size() > last + 1 && path.subList(0, last + 1).equals(beginning)) {
        HopGraph.blockBothWays(blocked, graph.link(path.get(last), path.get(last + 1)));
      }
    }
    List<Integer> rest = search.best(beginning.get(last), target, blocked::contains);
    if (rest.isEmpty()) {
      return rest;
    }
    List<Integer> path = new ArrayList<>(beginning.subList(0, last));
    path.addAll(rest);
    return path;
  }
}
