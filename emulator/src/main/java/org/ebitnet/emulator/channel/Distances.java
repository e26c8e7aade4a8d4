package org.ebitnet.emulator.channel;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm.SingleSourcePaths;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.AsWeightedGraph;
import org.jgrapht.graph.SimpleGraph;

/** Shortest paths over every link of a network, used by a route or not. */
final class Distances {
  static final int UNREACHABLE = Integer.MAX_VALUE;

  private final Network network;
  private final Graph<Integer, Integer> graph = new SimpleGraph<>(null, null, false);
  private final int[][] neighbours;

  Distances(Network network) {
    this.network = network;
    int nodes = network.nodes().size();
    IntStream.range(0, nodes).forEach(graph::addVertex);
    for (int link = 0; link < network.links().size(); link++) {
      graph.addEdge(network.links().get(link).first(), network.links().get(link).second(), link);
    }
    neighbours = new int[nodes][];
    Arrays.setAll(
        neighbours,
        node -> Graphs.neighborListOf(graph, node).stream().mapToInt(Integer::intValue).toArray());
  }

  /** On flat arrays, because finding the centre needs one search from every node. */
  int[] hopsFrom(int source) {
    int[] hops = new int[neighbours.length];
    Arrays.fill(hops, UNREACHABLE);
    int[] reached = new int[neighbours.length];
    reached[0] = source;
    hops[source] = 0;
    for (int next = 0, size = 1; next < size; next++) {
      for (int neighbour : neighbours[reached[next]]) {
        if (hops[neighbour] == UNREACHABLE) {
          hops[neighbour] = hops[reached[next]] + 1;
          reached[size++] = neighbour;
        }
      }
    }
    return hops;
  }

  /** The least total weight from a node to each node; infinite where there is no path. */
  double[] from(int source, ToDoubleFunction<Link> weight) {
    Graph<Integer, Integer> weighted =
        new AsWeightedGraph<>(
            graph, link -> weight.applyAsDouble(network.links().get(link)), false, false);
    SingleSourcePaths<Integer, Integer> paths =
        new DijkstraShortestPath<>(weighted).getPaths(source);
    return IntStream.range(0, neighbours.length).mapToDouble(paths::getWeight).toArray();
  }

  /** The first node, of those connected to {@code member}, whose farthest node is nearest. */
  int centreAround(int member) {
    int[] connected = hopsFrom(member);
    int centre = member;
    int leastReach = UNREACHABLE;
    for (int node = 0; node < connected.length; node++) {
      if (connected[node] != UNREACHABLE) {
        int reach = 0;
        for (int hops : hopsFrom(node)) {
          reach = hops == UNREACHABLE ? reach : Math.max(reach, hops);
        }
        if (reach < leastReach) {
          leastReach = reach;
          centre = node;
        }
      }
    }
    return centre;
  }
}
