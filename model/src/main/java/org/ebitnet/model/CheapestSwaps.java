package org.ebitnet.model;

import java.util.Arrays;
import org.apiguardian.api.API;

/**
 * For every queue, the cheapest swap that makes one of its ebits. A swap that succeeds with
 * probability s makes an ebit for the cost of its two parents divided by s.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class CheapestSwaps {
  /** Says what a swap pays for a parent, which may come from a link or from another swap. */
  @FunctionalInterface
  public interface ParentCost {
    /** Takes the cost of the cheapest swap into the queue that has been found so far. */
    double of(int queue, double swapCost);
  }

  private final SwapGraph graph;
  private final double[] costs;

  /** By queue: the node of its cheapest swap. */
  private final int[] vias;

  /** Whether this pass has lowered a cost that may have been used already. */
  private boolean again;

  /**
   * Finds the swaps.
   *
   * @param leastSaving the share of its cost that a swap must save to replace one found earlier
   */
  public CheapestSwaps(
      SwapGraph graph, double swapSuccess, ParentCost parentCost, double leastSaving) {
    this.graph = graph;
    costs = new double[graph.queueCount()];
    vias = new int[costs.length];
    Arrays.fill(costs, Double.POSITIVE_INFINITY);
    do {
      again = false;
      graph.forEachSwap(
          (via, leftParent, rightParent, child) -> {
            double left = parentCost.of(leftParent, costs[leftParent]);
            double right = parentCost.of(rightParent, costs[rightParent]);
            double cost = (left + right) / swapSuccess;
            if (cost < costs[child] * (1 - leastSaving)) {
              costs[child] = cost;
              vias[child] = via;
              again |= graph.feedsEarlierSwap(leftParent, rightParent, child);
            }
          });
    } while (again);
  }

  /** The cost of making one ebit of a queue by a swap; infinite if no swap can. */
  public double cost(int queue) {
    return costs[queue];
  }

  /** The swap that has this cost, for a queue whose cost is finite. */
  public int transition(int queue) {
    Queue ends = graph.queue(queue);
    return graph.transitionOf(ends.first(), vias[queue], ends.second());
  }
}
