package org.ebitnet.emulator.channel;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ebitnet.model.Hops;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.jgrapht.Graph;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm.SingleSourcePaths;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.AsWeightedGraph;
import org.jgrapht.graph.SimpleGraph;
import org.jspecify.annotations.Nullable;

/** Shortest paths over every link of a network, used by a route or not. */
final class Distances {
  private final Network network;
  private final Hops byHops;

  /** Made on first use, since most runs weigh no link. */
  private volatile @Nullable Graph<Integer, Integer> graph;

  Distances(Network network) {
    this.network = network;
    byHops = new Hops(network);
  }

  int[] hopsFrom(int source) {
    return byHops.from(source);
  }

  /** The least total weight from a node to each node; infinite where there is no path. */
  double[] from(int source, ToDoubleFunction<Link> weight) {
    Graph<Integer, Integer> weighted =
        new AsWeightedGraph<>(
            graph(), link -> weight.applyAsDouble(network.links().get(link)), false, false);
    SingleSourcePaths<Integer, Integer> paths =
        new DijkstraShortestPath<>(weighted).getPaths(source);
    return IntStream.range(0, network.nodes().size()).mapToDouble(paths::getWeight).toArray();
  }

  private Graph<Integer, Integer> graph() {
    Graph<Integer, Integer> made = graph;
    if (made == null) {
      made = new SimpleGraph<>(null, null, false);
      IntStream.range(0, network.nodes().size()).forEach(made::addVertex);
      for (int link = 0; link < network.links().size(); link++) {
        made.addEdge(network.links().get(link).first(), network.links().get(link).second(), link);
      }
      graph = made;
    }
    return made;
  }

  /** The first node, of those connected to {@code member}, whose farthest node is nearest. */
  int centreAround(int member) {
    int[] connected = hopsFrom(member);
    int centre = member;
    int leastReach = Hops.UNREACHABLE;
    for (int node = 0; node < connected.length; node++) {
      if (connected[node] != Hops.UNREACHABLE) {
        int reach = 0;
        for (int hops : hopsFrom(node)) {
          reach = hops == Hops.UNREACHABLE ? reach : Math.max(reach, hops);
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
