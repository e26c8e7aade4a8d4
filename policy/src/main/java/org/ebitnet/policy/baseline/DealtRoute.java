package org.ebitnet.policy.baseline;

import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.ebitnet.model.SwapGraph;

/**
 * One route of a pair, and the swaps that a baseline allows on it. Nodes are named by position.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class DealtRoute {
  public final int index;
  public final int pair;

  /** The route's part of its pair's demands a step. */
  final double demandRate;

  private final int[] nodes;
  private final boolean nested;

  /** In the balanced tree, the two ends of the ebit that the swap at each position makes. */
  private final int[] treeLeft;

  private final int[] treeRight;

  DealtRoute(int index, int pair, List<Integer> nodes, double demandRate, boolean nested) {
    this.index = index;
    this.pair = pair;
    this.nodes = nodes.stream().mapToInt(Integer::intValue).toArray();
    this.demandRate = demandRate;
    this.nested = nested;
    treeLeft = new int[nodes.size()];
    treeRight = new int[nodes.size()];
    halve(0, hops());
  }

  public int hops() {
    return nodes.length - 1;
  }

  public int node(int position) {
    return nodes[position];
  }

  /** The position of a node, or -1 if the route does not pass it. */
  public int positionOf(int node) {
    for (int position = 0; position < nodes.length; position++) {
      if (nodes[position] == node) {
        return position;
      }
    }
    return -1;
  }

  /** How many swaps, one after another, lie between a link ebit and the pair's ebit. */
  int levels() {
    return nested ? Integer.SIZE - Integer.numberOfLeadingZeros(hops() - 1) : 1;
  }

  /** Whether the switch at {@code via} may swap an ebit that leads to {@code farEnd}. */
  public boolean maySwap(int via, int farEnd) {
    boolean inner = via > 0 && via < hops();
    return inner && farEnd >= 0 && (!nested || farEnd == treeLeft[via] || farEnd == treeRight[via]);
  }

  /** The queue of each hop. */
  IntStream linkQueues(SwapGraph graph) {
    return IntStream.range(0, hops()).map(hop -> graph.queueBetween(nodes[hop], nodes[hop + 1]));
  }

  /** The queue of every two of its nodes. */
  IntStream queues(SwapGraph graph) {
    return IntStream.range(0, hops())
        .flatMap(
            from ->
                IntStream.rangeClosed(from + 1, hops())
                    .map(to -> graph.queueBetween(nodes[from], nodes[to])));
  }

  private void halve(int from, int to) {
    if (to - from > 1) {
      int via = (from + to) / 2;
      treeLeft[via] = from;
      treeRight[via] = to;
      halve(from, via);
      halve(via, to);
    }
  }
}
