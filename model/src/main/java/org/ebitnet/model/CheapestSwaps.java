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

  private final double[] costs;
  private final int[] transitions;

  /**
   * Finds the swaps.
   *
   * @param leastSaving the share of its cost that a swap must save to replace one found earlier
   */
  public CheapestSwaps(
      SwapGraph graph, double swapSuccess, ParentCost parentCost, double leastSaving) {
    costs = new double[graph.queueCount()];
    transitions = new int[costs.length];
    Arrays.fill(costs, Double.POSITIVE_INFINITY);
    // Transitions come in rank order, so only a late one lowers a cost that has already been used.
    for (boolean again = true; again; ) {
      again = false;
      for (int index = 0; index < graph.transitionCount(); index++) {
        Transition swap = graph.transition(index);
        double left = parentCost.of(swap.leftParent(), costs[swap.leftParent()]);
        double right = parentCost.of(swap.rightParent(), costs[swap.rightParent()]);
        double cost = (left + right) / swapSuccess;
        if (cost < costs[swap.child()] * (1 - leastSaving)) {
          costs[swap.child()] = cost;
          transitions[swap.child()] = index;
          again |= swap.late();
        }
      }
    }
  }

  /** The cost of making one ebit of a queue by a swap; infinite if no swap can. */
  public double cost(int queue) {
    return costs[queue];
  }

  /** The swap that has this cost, for a queue whose cost is finite. */
  public int transition(int queue) {
    return transitions[queue];
  }
}
