package org.ebitnet.emulator.partition;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.ebitnet.model.Adjacency;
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

  /** By node: its place among the switches of its partition. */
  private final int[] places;

  private final int[][] switches;

  /** Switches with the same host form a partition. They are numbered in rising order of host. */
  public Partitions(SwapGraph graph, IntUnaryOperator hostOf) {
    nodes = graph.nodeCount();
    int[] all = graph.switches();
    int[] hosts = Arrays.stream(all).map(hostOf).distinct().sorted().toArray();
    partitionOf = new int[nodes];
    Arrays.fill(partitionOf, -1);
    Arrays.stream(all)
        .forEach(node -> partitionOf[node] = Arrays.binarySearch(hosts, hostOf.applyAsInt(node)));
    switches =
        Adjacency.group(
            hosts.length,
            nodes,
            node -> partitionOf[node] < 0 ? new int[0] : new int[] {partitionOf[node]});
    places = new int[nodes];
    for (int[] members : switches) {
      IntStream.range(0, members.length).forEach(place -> places[members[place]] = place);
    }
  }

  public int count() {
    return switches.length;
  }

  int of(int node) {
    return partitionOf[node];
  }

  int placeOf(int node) {
    return places[node];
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
