package org.ebitnet.emulator.partition;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.ebitnet.model.SwapGraph;

/**
 * How a run's switches are divided among hosts. Each partition has a machine of its own, whose
 * address follows those of the nodes. Immutable.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Partitions {
  private final int nodes;

  /** By node; -1 for one that is on no route. */
  private final int[] partitionOf;

  private final int[][] switches;

  /** Switches with the same host form a partition. They are numbered in rising order of host. */
  public Partitions(SwapGraph graph, IntUnaryOperator hostOf) {
    nodes = graph.nodeCount();
    int[] all = graph.switches();
    switches =
        Arrays.stream(all)
            .map(hostOf)
            .distinct()
            .sorted()
            .mapToObj(
                host ->
                    Arrays.stream(all).filter(node -> hostOf.applyAsInt(node) == host).toArray())
            .toArray(int[][]::new);
    partitionOf = new int[nodes];
    Arrays.fill(partitionOf, -1);
    for (int partition = 0; partition < switches.length; partition++) {
      for (int node : switches[partition]) {
        partitionOf[node] = partition;
      }
    }
  }

  public int count() {
    return switches.length;
  }

  int of(int node) {
    return partitionOf[node];
  }

  public int[] switchesOf(int partition) {
    return switches[partition].clone();
  }

  public int[] addresses() {
    return IntStream.range(0, count()).map(this::address).toArray();
  }

  int address(int partition) {
    return nodes + partition;
  }

  /** The partition whose machine has this address; below 0 for any other machine. */
  public int at(int address) {
    return address - nodes;
  }
}
