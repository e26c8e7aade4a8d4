package org.ebitnet.emulator.channel;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ebitnet.model.Adjacency;
import org.ebitnet.model.Hops;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.ebitnet.model.PerThread;

/**
 * Shortest paths over every link of a network, used by a route or not. A search goes no farther
 * than it must, so its cost does not grow with the network. Safe for several threads.
 */
final class Distances {
  /** Is shown each node in rising order of distance, and says whether the search goes on. */
  @FunctionalInterface
  private interface Visitor {
    boolean visit(int node, double distance);
  }

  private record Reached(int node, double distance) {}

  private static final Comparator<Reached> NEAREST_FIRST =
      Comparator.comparingDouble(Reached::distance);

  private final List<Link> links;
  private final Hops byHops;
  private final int[][] linksAt;

  /** By node: the distance that the search under way has found, or else infinity. */
  private final PerThread<double[]> found;

  Distances(Network network) {
    int nodes = network.nodes().size();
    links = network.links();
    byHops = new Hops(network);
    linksAt =
        Adjacency.group(
            nodes,
            links.size(),
            link -> new int[] {links.get(link).first(), links.get(link).second()});
    found = new PerThread<>(() -> infinities(nodes));
  }

  int[] hopsFrom(int source) {
    return byHops.from(source);
  }

  /**
   * The hops to each of some nodes, given in rising order; {@link Hops#UNREACHABLE} where no path
   * leads.
   */
  int[] hops(int source, int[] targets) {
    return Arrays.stream(to(source, targets, link -> 1)).mapToInt(hops -> (int) hops).toArray();
  }

  /**
   * The least total weight to each of some nodes, given in rising order; infinite where no path
   * leads.
   */
  double[] to(int source, int[] targets, ToDoubleFunction<Link> weight) {
    double[] distances = infinities(targets.length);
    int[] missing = {targets.length};
    search(
        source,
        weight,
        (node, distance) -> {
          int place = Arrays.binarySearch(targets, node);
          if (place >= 0) {
            distances[place] = distance;
            missing[0]--;
          }
          return missing[0] > 0;
        });
    return distances;
  }

  /** The nodes that are at most so many hops away. */
  IntStream within(int source, int hops) {
    IntStream.Builder near = IntStream.builder();
    search(
        source,
        link -> 1,
        (node, distance) -> {
          if (distance <= hops) {
            near.add(node);
          }
          return distance <= hops;
        });
    return near.build();
  }

  /** For each node, the first node that links connect it to. */
  int[] components() {
    int[] components = new int[linksAt.length];
    Arrays.fill(components, -1);
    for (int node = 0; node < components.length; node++) {
      if (components[node] < 0) {
        int first = node;
        within(first, Integer.MAX_VALUE).forEach(member -> components[member] = first);
      }
    }
    return components;
  }

  /**
   * The first node, of those connected to {@code member}, whose farthest node is nearest. Each
   * search shows how far some node must at least be from every other, which rules most of them out.
   */
  int centreAround(int member) {
    int[] leastReach = hopsFrom(member);
    while (true) {
      int candidate = firstLeast(leastReach);
      int[] hops = hopsFrom(candidate);
      int farthest = farthest(hops);
      if (hops[farthest] == leastReach[candidate]) {
        return candidate;
      }
      int[] fromFarthest = hopsFrom(farthest);
      Arrays.setAll(leastReach, node -> Math.max(leastReach[node], fromFarthest[node]));
    }
  }

  private static int firstLeast(int[] values) {
    return IntStream.range(0, values.length)
        .reduce((best, node) -> values[node] < values[best] ? node : best)
        .orElseThrow();
  }

  private static int farthest(int[] hops) {
    return IntStream.range(0, hops.length)
        .filter(node -> hops[node] != Hops.UNREACHABLE)
        .reduce((best, node) -> hops[node] > hops[best] ? node : best)
        .orElseThrow();
  }

  /** Dijkstra's method. */
  private void search(int source, ToDoubleFunction<Link> weight, Visitor visitor) {
    double[] best = found.get();
    IntStream.Builder touched = IntStream.builder().add(source);
    PriorityQueue<Reached> open = new PriorityQueue<>(NEAREST_FIRST);
    best[source] = 0;
    for (Reached next = new Reached(source, 0); next != null; next = open.poll()) {
      if (next.distance > best[next.node]) {
        continue;
      }
      if (!visitor.visit(next.node, next.distance)) {
        break;
      }
      for (int index : linksAt[next.node]) {
        Link link = links.get(index);
        int neighbour = link.first() + link.second() - next.node;
        double distance = next.distance + weight.applyAsDouble(link);
        if (distance < best[neighbour]) {
          best[neighbour] = distance;
          touched.add(neighbour);
          open.add(new Reached(neighbour, distance));
        }
      }
    }
    touched.build().forEach(node -> best[node] = Double.POSITIVE_INFINITY);
  }

  private static double[] infinities(int count) {
    double[] values = new double[count];
    Arrays.fill(values, Double.POSITIVE_INFINITY);
    return values;
  }
}
