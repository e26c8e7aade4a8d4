package org.ebitnet.model;

import java.util.Arrays;
import org.apiguardian.api.API;

/**
 * Distances in hops over every link of a network, used by a route or not. Immutable.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Hops {
  public static final int UNREACHABLE = Integer.MAX_VALUE;

  private final int[][] neighbours;

  public Hops(Network network) {
    neighbours =
        Adjacency.group(
            network.nodes().size(),
            network.links().size(),
            link ->
                new int[] {network.links().get(link).first(), network.links().get(link).second()});
    for (int node = 0; node < neighbours.length; node++) {
      for (int i = 0; i < neighbours[node].length; i++) {
        Link link = network.links().get(neighbours[node][i]);
        neighbours[node][i] = link.first() + link.second() - node;
      }
    }
  }

  /** The far ends of a node's links, in the order of the links. */
  public int[] neighbours(int node) {
    return neighbours[node].clone();
  }

  /** The hops to each node, or {@link #UNREACHABLE}. */
  public int[] from(int source) {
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
}
