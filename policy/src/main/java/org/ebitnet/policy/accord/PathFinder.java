package org.ebitnet.policy.accord;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Queue;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Transition;

/**
 * Finds each pair's cheapest path at given link prices, among all that the transitions allow, also
 * those that mix routes.
 */
final class PathFinder {
  private final SwapGraph graph;
  private final double swapSuccess;
  private final double[] linkPrices;
  private final BitSet weakLinks;

  /** By queue: the cost of making one ebit by a swap, and that swap. */
  private final double[] swapCosts;

  private final int[] bestSwaps;

  /** Takes a price for each queue, of which it reads those of the links. */
  PathFinder(NetworkModel model, double[] linkPrices, BitSet weakLinks) {
    this.weakLinks = weakLinks;
    graph = model.graph();
    swapSuccess = model.network().hardware().swapSuccess();
    this.linkPrices = linkPrices;
    swapCosts = new double[graph.queueCount()];
    bestSwaps = new int[graph.queueCount()];
    Arrays.fill(swapCosts, Double.POSITIVE_INFINITY);
    boolean again = true;
    while (again) {
      again = false;
      for (int transition = 0; transition < graph.transitionCount(); transition++) {
        Transition swap = graph.transition(transition);
        double cost =
            (costAsParent(swap.leftParent()) + costAsParent(swap.rightParent())) / swapSuccess;
        if (cost < swapCosts[swap.child()] * (1 - 1e-9)) {
          swapCosts[swap.child()] = cost;
          bestSwaps[swap.child()] = transition;
          again |= swap.late();
        }
      }
    }
  }

  /** The nodes of the path from the queue's first end; none if no ebit can be made. */
  List<Integer> cheapest(int queue) {
    Queue ends = graph.queue(queue);
    double direct = ends.physical() ? linkPrices[queue] : Double.POSITIVE_INFINITY;
    if (Math.min(direct, swapCosts[queue]) == Double.POSITIVE_INFINITY) {
      return List.of();
    }
    List<Integer> path = new ArrayList<>(List.of(ends.first()));
    extend(path, queue, direct <= swapCosts[queue]);
    return path;
  }

  /** Walks from the path's last node to the queue's other end. */
  private void extend(List<Integer> path, int queue, boolean byLink) {
    int from = path.get(path.size() - 1);
    if (byLink) {
      path.add(graph.queue(queue).otherEnd(from));
      return;
    }
    Transition swap = graph.transition(bestSwaps[queue]);
    int near = from == swap.left() ? swap.leftParent() : swap.rightParent();
    int far = from == swap.left() ? swap.rightParent() : swap.leftParent();
    extend(path, near, crossedByLink(near));
    extend(path, far, crossedByLink(far));
  }

  private double costAsParent(int queue) {
    return crossedByLink(queue) ? linkPrices[queue] : swapCosts[queue];
  }

  private boolean crossedByLink(int queue) {
    return graph.queue(queue).physical()
        && !(weakLinks.get(queue) && swapCosts[queue] < linkPrices[queue]);
  }
}
