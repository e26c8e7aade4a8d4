package org.ebitnet.emulator.partition;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.ebitnet.model.Adjacency;

/**
 * Divides a graph into parts of about equal weight with few edges between them, in about linear
 * time. Each part grows from the edge of what is left, by the vertex that adds least to the cut.
 * Single vertices then change parts while that shortens the cut.
 */
final class GraphDivision {
  private static final int UNPLACED = -1;
  private static final int PASSES = 4;

  /** A part may grow to this many times its share by taking vertices from others. */
  private static final double MOST_EXCESS = 1.02;

  /**
   * A vertex, and by how many edges the cut would have fallen had it joined the growing part then.
   */
  private record Offer(int vertex, int gain) {}

  private final double[] weights;
  private final int[][] neighbours;
  private final int[] partOf;
  private final double[] loads;
  private final int[] sizes;

  /** The vertices, by their distance from one that is far out. */
  private final int[] outward;

  /** By vertex: its place in that order. */
  private final int[] places;

  private int unplaced;

  private GraphDivision(double[] weights, List<int[]> edges, int parts) {
    this.weights = weights;
    neighbours = Adjacency.group(weights.length, edges.size(), edges::get);
    for (int vertex = 0; vertex < neighbours.length; vertex++) {
      for (int i = 0; i < neighbours[vertex].length; i++) {
        int[] ends = edges.get(neighbours[vertex][i]);
        neighbours[vertex][i] = ends[0] + ends[1] - vertex;
      }
    }
    partOf = new int[weights.length];
    Arrays.fill(partOf, UNPLACED);
    loads = new double[parts];
    sizes = new int[parts];
    unplaced = weights.length;
    int[] inward = breadthFirst(IntStream.range(0, weights.length).toArray());
    outward =
        breadthFirst(
            IntStream.range(0, inward.length).map(i -> inward[inward.length - 1 - i]).toArray());
    places = new int[outward.length];
    IntStream.range(0, outward.length).forEach(place -> places[outward[place]] = place);
  }

  /**
   * The part of each vertex. No part is empty, unless there are too few vertices for the first
   * ones.
   */
  static int[] of(double[] weights, List<int[]> edges, int parts) {
    GraphDivision division = new GraphDivision(weights, edges, parts);
    double total = Arrays.stream(weights).sum();
    double left = total;
    for (int part = parts - 1; part >= 0; part--) {
      division.grow(part, part == 0 ? Double.POSITIVE_INFINITY : left / (part + 1));
      left -= division.loads[part];
    }
    for (int pass = 0; pass < PASSES; pass++) {
      Arrays.stream(division.outward)
          .forEach(vertex -> division.improve(vertex, MOST_EXCESS * total / parts));
    }
    return division.partOf;
  }

  /**
   * All vertices. Each connected set begins with the first of its vertices among the given ones.
   */
  private int[] breadthFirst(int[] starts) {
    int[] order = new int[starts.length];
    BitSet seen = new BitSet();
    int size = 0;
    for (int next = 0, start = 0; next < order.length; next++) {
      for (; next == size; start++) {
        size += seen.get(starts[start]) ? 0 : 1;
        order[next] = starts[start];
        seen.set(starts[start]);
      }
      for (int neighbour : neighbours[order[next]]) {
        if (!seen.get(neighbour)) {
          seen.set(neighbour);
          order[size++] = neighbour;
        }
      }
    }
    return order;
  }

  private void grow(int part, double share) {

    PriorityQueue<Offer> offers =
        new PriorityQueue<>(
            Comparator.<Offer>comparingInt(offer -> -offer.gain)
                .thenComparingInt(offer -> places[offer.vertex]));
    int[] gains =
        IntStream.range(0, weights.length).map(vertex -> -edgesTo(vertex, UNPLACED)).toArray();
    for (int next = 0; unplaced > (sizes[part] == 0 ? 0 : part); ) {
      int vertex = offers.isEmpty() ? outward[next++] : offers.remove().vertex;
      if (partOf[vertex] != UNPLACED) {
        continue;
      }
      if (sizes[part] > 0 && loads[part] + weights[vertex] / 2 > share) {
        return;
      }
      unplaced--;
      place(vertex, part);
      for (int neighbour : neighbours[vertex]) {
        gains[neighbour] += 2;
        offers.add(new Offer(neighbour, gains[neighbour]));
      }
    }
  }

  private void improve(int vertex, double mostLoad) {
    int from = partOf[vertex];
    for (int neighbour : neighbours[vertex]) {
      int to = partOf[neighbour];
      if (to != from
          && sizes[from] > 1
          && loads[to] + weights[vertex] <= mostLoad
          && edgesTo(vertex, to) > edgesTo(vertex, from)) {
        loads[from] -= weights[vertex];
        sizes[from]--;
        place(vertex, to);
        return;
      }
    }
  }

  private void place(int vertex, int part) {
    partOf[vertex] = part;
    loads[part] += weights[vertex];
    sizes[part]++;
  }

  private int edgesTo(int vertex, int part) {
    int edges = 0;
    for (int neighbour : neighbours[vertex]) {
      edges += partOf[neighbour] == part ? 1 : 0;
    }
    return edges;
  }
}
