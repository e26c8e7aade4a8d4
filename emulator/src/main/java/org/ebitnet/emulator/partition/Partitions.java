package org.ebitnet.emulator.partition;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.ebitnet.decider.RunContext;
import org.ebitnet.emulator.channel.Reach;
import org.ebitnet.model.Adjacency;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.Sight;

/**
 * How a run's switches are divided among hosts. Each partition has a machine of its own, whose
 * address follows those of the nodes. Immutable.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Partitions {
  /** With fewer, a partition would spend more time waiting for the others than it saves them. */
  private static final int LEAST_SWITCHES_FOR_A_CORE = 64;

  /** They take about a megabyte. */
  private static final int SWITCHES_IN_CACHE = 100;

  /**
   * Setting up each looks at the whole network, and one with a channel keeps tables of all of it.
   */
  private static final int MOST = 256;

  private static final int MOST_WITH_STATUSES = 32;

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

  /**
   * Into how many to divide a local policy's run. One for each core lets them run at once. With
   * late heralding each also runs several steps at a stretch, so it pays to make them fit the
   * processor's cache, unless each would have to carry every status.
   */
  public static int countFor(RunContext context, Reach reach, int cores) {
    int switches = context.graph().switches().length;
    int forCores = Math.max(1, Math.min(cores, switches / LEAST_SWITCHES_FOR_A_CORE));
    if (switches < 2 * SWITCHES_IN_CACHE
        || !context.model().lateHeralding()
        || reach.readership().anyReadsAll()) {
      return forCores;
    }
    int most = context.policy().sight() == Sight.OWN_QUEUES ? MOST : MOST_WITH_STATUSES;
    return Math.max(forCores, Math.min(most, switches / SWITCHES_IN_CACHE));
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
