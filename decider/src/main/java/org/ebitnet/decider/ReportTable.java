package org.ebitnet.decider;

import org.ebitnet.model.Adjacency;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.protocol.wire.Status;
import org.jspecify.annotations.Nullable;

/**
 * What recent statuses report of some queues, copied into one array. With a delay for each hop,
 * every switch reads a different status of every other in each step. Reading the messages
 * themselves would mostly be waiting for memory.
 *
 * <p>The queue at place p of the list has the ends 2p and 2p + 1. Each end keeps a count for each
 * of its switch's recent statuses, in the slot that the status's step names. A table belongs to one
 * thread.
 */
final class ReportTable {
  /** By end: its node. */
  final int[] nodes;

  private final int slots;
  private final int[][] endsAt;

  /** By node, then slot: the status whose counts are there. */
  private final @Nullable Status[] statuses;

  /** By end, then slot. */
  private final long[] counts;

  /** Makes an empty table. The number of slots must be a power of two. */
  ReportTable(SwapGraph graph, int[] queues, int slots) {
    this.slots = slots;
    nodes = new int[2 * queues.length];
    for (int place = 0; place < queues.length; place++) {
      nodes[2 * place] = graph.queue(queues[place]).first();
      nodes[2 * place + 1] = graph.queue(queues[place]).second();
    }
    endsAt = Adjacency.group(graph.nodeCount(), nodes.length, end -> new int[] {nodes[end]});
    statuses = new Status[graph.nodeCount() * slots];
    counts = new long[nodes.length * slots];
  }

  /** A number below rows × slots for the slot of some step. A row is a node's or an end's. */
  int slotOf(int row, int step) {
    return row * slots + (step & (slots - 1));
  }

  /** Whether the counts of this very status are in the table. */
  @SuppressWarnings("ReferenceEquality") // All who hear a status in this JVM are handed one object.
  boolean holds(int node, int step, Status status) {
    return statuses[slotOf(node, step)] == status;
  }

  /** Gives a status its slot, with counts of 0. Those that it reports must then be {@link #set}. */
  void admit(int node, int step, Status status) {
    statuses[slotOf(node, step)] = status;
    for (int end : endsAt[node]) {
      counts[slotOf(end, step)] = 0;
    }
  }

  /** The end that a node has of the queue at some place. */
  int end(int place, int node) {
    return nodes[2 * place] == node ? 2 * place : 2 * place + 1;
  }

  void set(int end, int step, long count) {
    counts[slotOf(end, step)] = count;
  }

  long get(int end, int step) {
    return counts[slotOf(end, step)];
  }
}
