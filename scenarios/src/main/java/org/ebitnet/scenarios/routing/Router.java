package org.ebitnet.scenarios.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apiguardian.api.API;

/**
 * The paper's routing: take a shortest path, drop each of its links with some probability, and take
 * a shortest path again. A pair's routes depend on the graph, the seed and the pair alone.
 *
 * @param routes how many to look for
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record Router(int routes, double dropProbability, long seed) {
  public static final Router DEFAULT = new Router(2, 0.2, 1);

  private static final int MOST_DRAWS = 20;

  /** Distinct routes between two connected nodes, the shortest first. */
  public List<List<Integer>> route(HopGraph graph, int first, int second) {
    Pair pair = Pair.of(first, second);
    Random random = Seeds.random(Seeds.Purpose.ROUTES, seed, pair.low(), pair.high());
    List<List<Integer>> found = new ArrayList<>();
    SortedSet<Integer> used = new TreeSet<>();
    List<Integer> next = graph.shortestPath(pair.low(), pair.high(), link -> false);
    while (!next.isEmpty()) {
      found.add(next);
      if (found.size() == routes || dropProbability == 0) {
        break;
      }
      for (int hop = 1; hop < next.size(); hop++) {
        used.add(graph.link(next.get(hop - 1), next.get(hop)));
      }
      next = another(graph, pair, found, used, random);
    }
    return first < second ? found : found.stream().map(Router::reversed).toList();
  }

  public static List<Integer> reversed(List<Integer> route) {
    List<Integer> copy = new ArrayList<>(route);
    Collections.reverse(copy);
    return copy;
  }

  private List<Integer> another(
      HopGraph graph,
      Pair pair,
      List<List<Integer>> found,
      SortedSet<Integer> used,
      Random random) {
    int[] links = used.stream().mapToInt(Integer::intValue).toArray();
    // If the random draws find nothing, each link is dropped alone in turn. That finds a second
    // route whenever there is one, since it must avoid some link of the first.
    for (int attempt = 0; attempt < MOST_DRAWS + links.length; attempt++) {
      int[] dropped =
          attempt < MOST_DRAWS
              ? Arrays.stream(links).filter(link -> random.nextDouble() < dropProbability).toArray()
              : new int[] {links[attempt - MOST_DRAWS]};
      if (dropped.length > 0) {
        List<Integer> path =
            graph.shortestPath(
                pair.low(), pair.high(), link -> Arrays.binarySearch(dropped, link) >= 0);
        if (!path.isEmpty() && !found.contains(path)) {
          return path;
        }
      }
    }
    return List.of();
  }
}
