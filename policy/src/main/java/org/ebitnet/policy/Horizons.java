package org.ebitnet.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.ebitnet.model.Adjacency;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.SwapGraph;

/**
 * The pairs within a switch's horizon. Horizon 0 has those whose routes pass through the switch,
 * and each further one adds those whose routes share a link with theirs. Immutable.
 */
final class Horizons {
  private final int[][] pairsAtNodes;

  /** By pair: the queues of the hops of its routes. */
  private final int[][] linksOfPairs;

  /** By queue. */
  private final int[][] pairsOnLinks;

  Horizons(NetworkModel model) {
    SwapGraph graph = model.graph();
    pairsAtNodes =
        Adjacency.group(
            graph.nodeCount(),
            graph.pairCount(),
            pair ->
                model.routes(pair).stream()
                    .flatMap(List::stream)
                    .mapToInt(Integer::intValue)
                    .distinct()
                    .toArray());
    linksOfPairs = new int[graph.pairCount()][];
    Arrays.setAll(
        linksOfPairs,
        pair ->
            model.routes(pair).stream()
                .flatMapToInt(route -> linksOf(graph, route))
                .distinct()
                .toArray());
    pairsOnLinks =
        Adjacency.group(graph.queueCount(), graph.pairCount(), pair -> linksOfPairs[pair]);
  }

  /** In rising order. */
  List<Integer> pairsAt(int node, int horizon) {
    List<Integer> newest = Arrays.stream(pairsAtNodes[node]).boxed().toList();
    Set<Integer> pairs = new TreeSet<>(newest);
    Set<Integer> links = new HashSet<>();
    for (int reached = 0; reached < horizon && !newest.isEmpty(); reached++) {
      List<Integer> added = new ArrayList<>();
      for (int pair : newest) {
        for (int link : linksOfPairs[pair]) {
          if (links.add(link)) {
            Arrays.stream(pairsOnLinks[link]).filter(pairs::add).forEach(added::add);
          }
        }
      }
      newest = added;
    }
    return List.copyOf(pairs);
  }

  private static IntStream linksOf(SwapGraph graph, List<Integer> route) {
    return IntStream.range(1, route.size())
        .map(hop -> graph.queueBetween(route.get(hop - 1), route.get(hop)));
  }
}
