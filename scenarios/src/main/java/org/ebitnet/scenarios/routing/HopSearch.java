package org.ebitnet.scenarios.routing;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * A breadth-first search that advances a hop at a time, and can start again without touching the
 * nodes that it did not reach. It reaches nodes in the lexicographic order of their paths.
 */
final class HopSearch {
  /** By node: -1 unless it has been reached. */
  final int[] hops;

  final int[] previous;

  /** The nodes that have been reached, nearest first. The frontier is the last part. */
  final int[] order;

  int reached;
  int frontierStart;

  /** The links that the next advance will look at. */
  long linksAhead;

  private final HopGraph graph;

  HopSearch(HopGraph graph, int nodes) {
    this.graph = graph;
    hops = new int[nodes];
    previous = new int[nodes];
    order = new int[nodes];
    Arrays.fill(hops, -1);
  }

  void start(int source) {
    for (int i = 0; i < reached; i++) {
      hops[order[i]] = -1;
    }
    hops[source] = 0;
    order[0] = source;
    reached = 1;
    frontierStart = 0;
    linksAhead = graph.degree(source);
  }

  /** Says whether it reached any new node. */
  boolean advance(IntPredicate droppedLinks) {
    graph.spend(linksAhead);
    linksAhead = 0;
    for (int end = reached; frontierStart < end; frontierStart++) {
      int node = order[frontierStart];
      for (int i = 0; i < graph.degree(node); i++) {
        int to = graph.neighbour(node, i);
        if (hops[to] < 0 && !droppedLinks.test(graph.linkOut(node, i))) {
          hops[to] = hops[node] + 1;
          previous[to] = node;
          order[reached++] = to;
          linksAhead += graph.degree(to);
        }
      }
    }
    return frontierStart < reached;
  }

  void coverComponent(int source) {
    start(source);
    boolean more = true;
    while (more) {
      more = advance(link -> false);
    }
  }

  /** The first node of the frontier that another search has reached too, or -1. */
  int firstMet(HopSearch other) {
    for (int i = frontierStart; i < reached; i++) {
      if (other.hops[order[i]] >= 0) {
        return order[i];
      }
    }
    return -1;
  }
}
