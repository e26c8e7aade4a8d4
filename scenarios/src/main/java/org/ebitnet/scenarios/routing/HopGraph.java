package org.ebitnet.scenarios.routing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.ebitnet.model.BadInputException;
import org.ebitnet.scenarios.text.Limits;

/**
 * Breadth-first search by hops, for one thread. It is written out here because routes must not
 * change with a library's way of breaking ties, and because its work must be bounded.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class HopGraph {

  /** For each node, its neighbours in rising order, and the links that lead to them. */
  private final int[][] neighbours;

  private final int[][] linksOut;
  private final Map<Pair, Integer> linkByEnds = new HashMap<>();
  private final List<int[]> components = new ArrayList<>();
  private final int[] componentOf;
  private final HopSearch forward;
  private final HopSearch backward;
  private long work;

  public HopGraph(int nodes, List<Pair> links) {
    List<SortedMap<Integer, Integer>> linkByNeighbour = new ArrayList<>();
    for (int node = 0; node < nodes; node++) {
      linkByNeighbour.add(new TreeMap<>());
    }
    for (int link = 0; link < links.size(); link++) {
      Pair ends = links.get(link);
      linkByEnds.put(ends, link);
      linkByNeighbour.get(ends.low()).put(ends.high(), link);
      linkByNeighbour.get(ends.high()).put(ends.low(), link);
    }
    neighbours = linkByNeighbour.stream().map(it -> unboxed(it.keySet())).toArray(int[][]::new);
    linksOut = linkByNeighbour.stream().map(it -> unboxed(it.values())).toArray(int[][]::new);
    forward = new HopSearch(this, nodes);
    backward = new HopSearch(this, nodes);
    componentOf = new int[nodes];

    Arrays.fill(componentOf, -1);
    for (int node = 0; node < nodes; node++) {
      if (componentOf[node] < 0) {
        forward.coverComponent(node);
        int[] members = Arrays.stream(forward.order, 0, forward.reached).sorted().toArray();
        Arrays.stream(members).forEach(member -> componentOf[member] = components.size());
        components.add(members);
      }
    }
  }

  public int nodes() {
    return neighbours.length;
  }

  public int links() {
    return linkByEnds.size();
  }

  public int degree(int node) {
    return neighbours[node].length;
  }

  /** The index of the link between two nodes, or -1. */
  public int link(int a, int b) {
    return linkByEnds.getOrDefault(Pair.of(a, b), -1);
  }

  /** The links between the successive nodes of a path. */
  public IntStream linksAlong(List<Integer> path) {
    return IntStream.range(1, path.size()).map(i -> link(path.get(i - 1), path.get(i)));
  }

  IntStream arcsAlong(List<Integer> path) {
    return IntStream.range(1, path.size())
        .map(i -> arc(link(path.get(i - 1), path.get(i)), path.get(i - 1), path.get(i)));
  }

  /** An arc is a link taken in one direction. Link n has the arcs 2n and 2n + 1. */
  static int arc(int link, int from, int to) {
    return 2 * link + (from < to ? 0 : 1);
  }

  static int opposite(int arc) {
    return arc % 2 == 0 ? arc + 1 : arc - 1;
  }

  static void blockBothWays(Set<Integer> arcs, int link) {
    arcs.add(2 * link);
    arcs.add(2 * link + 1);
  }

  int neighbour(int node, int index) {
    return neighbours[node][index];
  }

  int linkOut(int node, int index) {
    return linksOut[node][index];
  }

  /** Counts work that a search has done, and refuses to go on past the limit. */
  void spend(long links) {
    work += links;
    if (work > Limits.ROUTING_WORK) {
      throw new BadInputException(
          "the search for pairs and routes looked at "
              + Limits.exceeded(Limits.ROUTING_WORK, "links")
              + ". Ask for fewer, or list them.");
    }
  }

  public boolean connected(int a, int b) {
    return componentOf[a] == componentOf[b];
  }

  /** The nodes of each component, in rising order. */
  public List<int[]> components() {
    return Collections.unmodifiableList(components);
  }

  /** The hops to each node, or -1 where there is no path. */
  public int[] hopsFrom(int source) {
    forward.coverComponent(source);
    work += nodes() / 8;
    return forward.hops.clone();
  }

  /**
   * The lexicographically first shortest path that avoids the dropped links; empty if none. It
   * searches from both ends, which in a network of few hops reaches far fewer nodes.
   */
  List<Integer> shortestPath(int source, int target, IntPredicate dropped) {
    forward.start(source);
    backward.start(target);
    for (boolean met = source == target; !met; ) {
      boolean fromSource = forward.linksAhead <= backward.linksAhead;
      if (!(fromSource ? forward : backward).advance(dropped)) {
        return List.of();
      }
      met = (fromSource ? forward.firstMet(backward) : backward.firstMet(forward)) >= 0;
    }
    Deque<Integer> path = new ArrayDeque<>(List.of(forward.firstMet(backward)));
    while (path.getFirst() != source) {
      path.addFirst(forward.previous[path.getFirst()]);
    }
    while (path.getLast() != target) {
      path.addLast(firstNearerToTarget(path.getLast(), dropped));
    }
    return List.copyOf(path);
  }

  private int firstNearerToTarget(int node, IntPredicate dropped) {
    int i = 0;
    while (backward.hops[neighbours[node][i]] != backward.hops[node] - 1
        || dropped.test(linksOut[node][i])) {
      i++;
    }
    return neighbours[node][i];
  }

  private static int[] unboxed(Collection<Integer> values) {
    return values.stream().mapToInt(Integer::intValue).toArray();
  }
}
