package org.ebitnet.cluster.run;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ebitnet.model.Queue;
import org.ebitnet.model.SwapGraph;

/**
 * Divides the switches into parts of equal size, give or take one, that share few queues. Every
 * switch decides once a step, so equal numbers are roughly equal loads.
 *
 * <p>Each part grows from the edge of what is left, and pairs of switches then trade places while
 * that helps. Of several tries from different first switches, the best is kept.
 */
final class Placement {
  /** The part of a node that is on no route. */
  static final int NOWHERE = -1;

  private static final int MOST_PASSES = 4;

  /** A try takes a few comparisons for each pair of switches. This keeps all to milliseconds. */
  private static final long COMPARISONS = 200_000;

  private final SwapGraph graph;
  private final int[] switches;
  private final int[] partOf;

  /** By node and then by part + 1: the weight of the queues that it shares with that part. */
  private final int[][] ties;

  private Placement(SwapGraph graph, int parts) {
    this.graph = graph;
    switches = graph.switches();
    partOf = new int[graph.nodeCount()];
    Arrays.fill(partOf, NOWHERE);
    ties = new int[graph.nodeCount()][parts + 1];
    for (int node : switches) {
      for (int queue : graph.queuesAt(node)) {
        ties[node][0] += weight(queue);
      }
    }
  }

  /** The part of each node. Part 0, whose JVM also hosts the services, is never a larger one. */
  static int[] of(SwapGraph graph, int parts) {
    int[] switches = graph.switches();
    long affordable = COMPARISONS / ((long) switches.length * switches.length);
    int tries = (int) Math.max(1, Math.min(affordable, switches.length));
    return IntStream.range(0, tries)
        .mapToObj(
            i -> new Placement(graph, parts).divide(switches[i * switches.length / tries], parts))
        .min(Comparator.comparingLong(Placement::cut))
        .orElseThrow()
        .partOf;
  }

  private Placement divide(int first, int parts) {
    int placed = 0;
    for (int part = parts - 1; part >= 0; part--) {
      int size = (switches.length + part) / parts;
      if (placed == 0) {
        move(first, part);
      }
      grow(part, placed == 0 ? size - 1 : size);
      placed += size;
    }
    int passes = 0;
    while (passes < MOST_PASSES && trade()) {
      passes++;
    }
    return this;
  }

  /** Twice the weight of the queues whose ends are in different parts. */
  private long cut() {
    return Arrays.stream(switches)
        .mapToLong(node -> Arrays.stream(ties[node]).sum() - ties[node][partOf[node] + 1])
        .sum();
  }

  private void grow(int part, int size) {
    for (int added = 0; added < size; added++) {
      int best = NOWHERE;
      for (int node : switches) {
        if (partOf[node] == NOWHERE && (best == NOWHERE || fitsBetter(node, best, part))) {
          best = node;
        }
      }
      move(best, part);
    }
  }

  private boolean fitsBetter(int node, int rival, int part) {
    boolean touches = ties[node][part + 1] > 0;
    boolean rivalTouches = ties[rival][part + 1] > 0;
    return touches == rivalTouches ? gain(node, part) > gain(rival, part) : touches;
  }

  private boolean trade() {
    boolean traded = false;
    for (int first : switches) {
      for (int second : switches) {
        int from = partOf[first];
        int to = partOf[second];
        int gain = gain(first, to) + gain(second, from);
        // A queue between the two stays cut, though each of them counted it as won.
        if (gain > 0 && gain > 2 * weight(graph.queueBetween(first, second))) {
          move(first, to);
          move(second, from);
          traded = true;
        }
      }
    }
    return traded;
  }

  private int gain(int node, int part) {
    return ties[node][part + 1] - ties[node][partOf[node] + 1];
  }

  private void move(int node, int part) {
    for (int queue : graph.queuesAt(node)) {
      int[] neighbour = ties[graph.queue(queue).otherEnd(node)];
      neighbour[partOf[node] + 1] -= weight(queue);
      neighbour[part + 1] += weight(queue);
    }
    partOf[node] = part;
  }

  /** A link's queue is in use at most steps, and a virtual one only when a swap has filled it. */
  private int weight(int index) {
    if (index < 0) {
      return 0;
    }
    Queue queue = graph.queue(index);
    return queue.physical() ? 4 : 1;
  }
}
