package org.ebitnet.scenarios.routing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;

/** Dijkstra's search by the links' lengths. A tie goes to fewer hops, then to earlier nodes. */
final class ShortestPaths implements PathSearch {
  /** Looking at a link costs about this many times what it does in a breadth-first search. */
  private static final int WORK_A_LINK = 8;

  /** {@link #isShutIn} looks at so many nodes, in graphs that have many more. */
  private static final int NEARBY_NODES = 32;

  private record Reached(int node, int from, double length, int hops) {}

  private static final Comparator<Reached> NEAREST =
      Comparator.comparingDouble(Reached::length)
          .thenComparingInt(Reached::hops)
          .thenComparingInt(Reached::node)
          .thenComparingInt(Reached::from);

  private final HopGraph graph;
  private final double[] lengths;

  /** By node: the last search that settled it, and the node that it then came from. */
  private final int[] settledIn;

  private final int[] previous;
  private int search;

  ShortestPaths(HopGraph graph, double[] lengths) {
    this.graph = graph;
    this.lengths = lengths;
    settledIn = new int[graph.nodes()];
    previous = new int[graph.nodes()];
  }

  @Override
  public List<Integer> best(int source, int target, IntPredicate blocked) {
    if (isShutIn(target, source, blocked)) {
      return List.of();
    }
    search++;
    PriorityQueue<Reached> frontier = new PriorityQueue<>(NEAREST);
    frontier.add(new Reached(source, -1, 0, 0));
    while (!frontier.isEmpty() && !isSettled(target)) {
      Reached next = frontier.remove();
      int node = next.node();
      if (isSettled(node)) {
        continue;
      }
      settledIn[node] = search;
      previous[node] = next.from();
      graph.spend((long) WORK_A_LINK * graph.degree(node));
      for (int i = 0; i < graph.degree(node); i++) {
        int to = graph.neighbour(node, i);
        int link = graph.linkOut(node, i);
        if (!isSettled(to) && !blocked.test(HopGraph.arc(link, node, to))) {
          frontier.add(new Reached(to, node, next.length() + lengths[link], next.hops() + 1));
        }
      }
    }
    List<Integer> backwards = new ArrayList<>();
    for (int node = isSettled(target) ? target : -1; node >= 0; node = previous[node]) {
      backwards.add(node);
    }
    return Router.reversed(backwards);
  }

  @Override
  public double merit(List<Integer> path) {
    return -graph.linksAlong(path).mapToDouble(link -> lengths[link]).sum();
  }

  @Override
  public boolean prefers(List<List<Integer>> larger, List<List<Integer>> smaller) {
    return true;
  }

  /**
   * Whether a look around a target shows that blocked arcs keep a source from it, as when its one
   * link is blocked. A search from the source would cover the whole graph to find that out.
   */
  private boolean isShutIn(int target, int source, IntPredicate blocked) {
    if (graph.nodes() < NEARBY_NODES * NEARBY_NODES) {
      return false;
    }
    List<Integer> near = new ArrayList<>(List.of(target));
    for (int next = 0; next < near.size(); next++) {
      int node = near.get(next);
      for (int i = 0; i < graph.degree(node); i++) {
        int from = graph.neighbour(node, i);
        if (!blocked.test(HopGraph.arc(graph.linkOut(node, i), from, node))
            && !near.contains(from)) {
          if (from == source || near.size() == NEARBY_NODES) {
            return false;
          }
          near.add(from);
        }
      }
    }
    return true;
  }

  private boolean isSettled(int node) {
    return settledIn[node] == search;
  }
}
