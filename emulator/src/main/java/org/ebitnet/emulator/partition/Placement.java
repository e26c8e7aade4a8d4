package org.ebitnet.emulator.partition;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.ebitnet.model.Link;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.SwapGraph;
import org.jgrapht.alg.util.UnionFind;

/**
 * Divides the switches into parts that expect about equal work and share few links. Parts can run
 * ahead of each other by the shortest delay between them, so it cuts the longest links that allow a
 * balance.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Placement {
  /** The part of a node that is on no route. */
  public static final int NOWHERE = -1;

  /** A part may have this many times its share of the work, for the sake of a longer delay. */
  private static final double MOST_EXCESS = 1.1;

  private final NetworkModel model;
  private final int[] switches;
  private final List<Link> links;

  /** By node. */
  private final double[] work;

  private Placement(NetworkModel model) {
    SwapGraph graph = model.graph();
    this.model = model;
    switches = graph.switches();
    links =
        model.network().links().stream()
            .filter(link -> graph.queueBetween(link.first(), link.second()) >= 0)
            .toList();
    work = new double[graph.nodeCount()];
  }

  /**
   * The part of each node. Part 0, whose JVM also hosts the services, is the first to be left
   * empty.
   */
  public static int[] of(NetworkModel model, int parts) {
    return new Placement(model).divide(parts);
  }

  private int[] divide(int parts) {
    estimateWork();
    int shortest = links.stream().mapToInt(Link::heraldingSteps).min().orElseThrow();
    int longest = links.stream().mapToInt(Link::heraldingSteps).max().orElseThrow();
    for (int delay = longest; delay > shortest; delay = delay * 2 / 3) {
      int[] partOf = cuttingFrom(delay, parts);
      if (isBalanced(partOf, parts)) {
        return partOf;
      }
    }
    return cuttingFrom(shortest, parts);
  }

  /**
   * Most of a switch's work comes with its links' ebits, of which it takes in one a step for little
   * more than many.
   */
  private void estimateWork() {
    for (Link link : links) {
      double ebits =
          Math.min(1, model.ebitRate(model.graph().queueBetween(link.first(), link.second())));
      work[link.first()] += ebits;
      work[link.second()] += ebits;
    }
    double forAny = Math.max(Double.MIN_NORMAL, Arrays.stream(work).sum() / switches.length / 2);
    Arrays.stream(switches).forEach(node -> work[node] += forAny);
  }

  /** Keeps the two ends of every link with a shorter delay together. */
  private int[] cuttingFrom(int delay, int parts) {
    UnionFind<Integer> joined =
        new UnionFind<>(Arrays.stream(switches).boxed().collect(Collectors.toSet()));
    links.stream()
        .filter(link -> link.heraldingSteps() < delay)
        .forEach(link -> joined.union(link.first(), link.second()));
    Map<Integer, Integer> numbers = new HashMap<>();
    int[] groupOf = new int[work.length];
    Arrays.stream(switches)
        .forEach(
            node ->
                groupOf[node] = numbers.computeIfAbsent(joined.find(node), root -> numbers.size()));
    double[] groupWork = new double[numbers.size()];
    Arrays.stream(switches).forEach(node -> groupWork[groupOf[node]] += work[node]);
    List<int[]> edges =
        links.stream()
            .map(link -> new int[] {groupOf[link.first()], groupOf[link.second()]})
            .filter(ends -> ends[0] != ends[1])
            .toList();

    int[] partOfGroup = GraphDivision.of(groupWork, edges, parts);
    int[] partOf = new int[work.length];
    Arrays.fill(partOf, NOWHERE);
    Arrays.stream(switches).forEach(node -> partOf[node] = partOfGroup[groupOf[node]]);
    return partOf;
  }

  private boolean isBalanced(int[] partOf, int parts) {
    double[] loads = new double[parts];
    Arrays.stream(switches).forEach(node -> loads[partOf[node]] += work[node]);
    double share = Arrays.stream(loads).sum() / parts;
    return Arrays.stream(loads).allMatch(load -> load > 0 && load <= MOST_EXCESS * share);
  }
}
