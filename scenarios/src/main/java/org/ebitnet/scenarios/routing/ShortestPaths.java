package org.ebitnet.scenarios.routing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** Dijkstra's search by the links' lengths. A tie goes to fewer hops, then to earlier nodes. */
final class ShortestPaths implements PathSearch {
  /** Looking at a link costs about this many times what it does in a breadth-first search. */
  private static final int WORK_A_LINK = 8;

  private record Reached(int node, int from, double length, int hops) {}

  private static final Comparator<Reached> NEAREST =
      Comparator.comparingDouble(Reached::length)
          .thenComparingInt(Reached::hops)
          .thenComparingInt(Reached::node)
          .thenComparingInt(Reached::from);

  private final HopGraph graph;
  private final double[] lengths;

  ShortestPaths(HopGraph graph, double[] lengths) {
    this.graph = graph;
    this.lengths = lengths;
  }

  @Override
  public List<Integer> best(int source, int target, BitSet blocked) {
    graph.spend(graph.nodes());
    int[] previous = new int[graph.nodes()];
    BitSet settled = new BitSet();
    PriorityQueue<Reached> frontier = new PriorityQueue<>(NEAREST);
    frontier.add(new Reached(source, -1, 0, 0));
    while (!frontier.isEmpty() && !settled.get(target)) {
      Reached next = frontier.remove();
      int node = next.node();
      if (settled.get(node)) {
        continue;
      }
      settled.set(node);
      previous[node] = next.from();
      graph.spend((long) WORK_A_LINK * graph.degree(node));
      for (int i = 0; i < graph.degree(node); i++) {
        int to = graph.neighbour(node, i);
        int link = graph.linkOut(node, i);
        if (!settled.get(to) && !blocked.get(HopGraph.arc(link, node, to))) {
          frontier.add(new Reached(to, node, next.length() + lengths[link], next.hops() + 1));
        }
      }
    }
    List<Integer> backwards = new ArrayList<>();
    for (int node = settled.get(target) ? target : -1; node >= 0; node = previous[node]) {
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
}
