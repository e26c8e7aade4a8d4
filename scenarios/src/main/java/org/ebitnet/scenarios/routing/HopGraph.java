package org.ebitnet.scenarios.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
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
  private static final BitSet NONE_DROPPED = new BitSet();

  /** For each node, its neighbours in rising order, and the links that lead to them. */
  private final int[][] neighbours;

  private final int[][] linksOut;
  private final Map<Pair, Integer> linkByEnds = new HashMap<>();
  private final List<int[]> components = new ArrayList<>();
  private final int[] componentOf;
  private final int[] hops;
  private final int[] previous;

  /** The nodes that the last search reached, nearest first. Only they have {@link #hops}. */
  private final int[] order;

  private int reached;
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
    hops = new int[nodes];
    previous = new int[nodes];
    order = new int[nodes];
    componentOf = new int[nodes];
    Arrays.fill(hops, -1);
    Arrays.fill(componentOf, -1);
    for (int node = 0; node < nodes; node++) {
      if (componentOf[node] < 0) {
        search(node, -1, NONE_DROPPED);
        int[] members = Arrays.stream(order, 0, reached).sorted().toArray();
        Arrays.stream(members).forEach(member -> componentOf[member] = components.size());
        components.add(members);
      }
    }
  }

  public int nodes() {
    return hops.length;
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

  static void blockBothWays(BitSet arcs, int link) {
    arcs.set(2 * link, 2 * link + 2);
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
    search(source, -1, NONE_DROPPED);
    work += hops.length / 8;
    return hops.clone();
  }

  /** The lexicographically first shortest path that avoids the dropped links; empty if none. */
  List<Integer> shortestPath(int source, int target, BitSet dropped) {
    search(source, target, dropped);
    if (hops[target] < 0) {
      return List.of();
    }
    Integer[] path = new Integer[hops[target] + 1];
    for (int node = target, i = path.length - 1; i >= 0; node = previous[node], i--) {
      path[i] = node;
    }
    return List.of(path);
  }

  private void search(int source, int target, BitSet dropped) {
    spend(0);
    for (int i = 0; i < reached; i++) {
      hops[order[i]] = -1;
    }
    hops[source] = 0;
    order[0] = source;
    reached = 1;
    for (int next = 0; next < reached && (target < 0 || hops[target] < 0); next++) {
      int node = order[next];
      work += degree(node);
      int[] around = neighbours[node];
      for (int i = 0; i < around.length; i++) {
        int to = around[i];
        if (hops[to] < 0 && !dropped.get(linksOut[node][i])) {
          hops[to] = hops[node] + 1;
          previous[to] = node;
          order[reached++] = to;
        }
      }
    }
  }

  private static int[] unboxed(Collection<Integer> values) {
    return values.stream().mapToInt(Integer::intValue).toArray();
  }
}
