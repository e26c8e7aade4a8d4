package org.ebitnet.policy.accord;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.ebitnet.model.CheapestSwaps;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Queue;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Transition;
import org.jspecify.annotations.Nullable;

/**
 * Finds each pair's cheapest path at given link prices, among all that the transitions allow, also
 * those that mix routes. Where the transitions are too many to store, it chooses among the routes.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class PathFinder {
  /** Keeps rounding errors from choosing between paths of equal price. */
  private static final double LEAST_SAVING = 1e-9;

  private final NetworkModel model;
  private final SwapGraph graph;
  private final double[] linkPrices;
  private final BitSet weakLinks;

  private final @Nullable CheapestSwaps swaps;

  /** Takes a price for each queue, of which it reads those of the links. */
  public PathFinder(NetworkModel model, double[] linkPrices, BitSet weakLinks) {
    this.weakLinks = weakLinks;
    this.model = model;
    graph = model.graph();
    double swapSuccess = model.network().hardware().swapSuccess();
    this.linkPrices = linkPrices;
    swaps =
        graph.storesTransitions()
            ? new CheapestSwaps(graph, swapSuccess, this::costAsParent, LEAST_SAVING)
            : null;
  }

  /** The nodes of the path from the queue's first end; none if no ebit can be made. */
  public List<Integer> cheapest(int queue) {
    Queue ends = graph.queue(queue);
    if (swaps == null) {
      return cheapestRoute(ends);
    }
    double direct = ends.physical() ? linkPrices[queue] : Double.POSITIVE_INFINITY;
    if (Math.min(direct, swaps.cost(queue)) == Double.POSITIVE_INFINITY) {
      return List.of();
    }
    List<Integer> path = new ArrayList<>(List.of(ends.first()));
    extend(swaps, path, queue, direct <= swaps.cost(queue));
    return path;
  }

  private List<Integer> cheapestRoute(Queue ends) {
    List<Integer> path =
        new ArrayList<>(
            Collections.min(model.routes(ends.pair()), Comparator.comparingDouble(this::priceOf)));
    if (path.get(0) != ends.first()) {
      Collections.reverse(path);
    }
    return Double.isFinite(priceOf(path)) ? path : List.of();
  }

  private double priceOf(List<Integer> route) {
    return IntStream.range(1, route.size())
        .mapToDouble(hop -> linkPrices[graph.queueBetween(route.get(hop - 1), route.get(hop))])
        .sum();
  }

  /** Walks from the path's last node to the queue's other end. */
  private void extend(CheapestSwaps swaps, List<Integer> path, int queue, boolean byLink) {
    int from = path.get(path.size() - 1);
    if (byLink) {
      path.add(graph.queue(queue).otherEnd(from));
      return;
    }
    Transition swap = graph.transition(swaps.transition(queue));
    int near = from == swap.left() ? swap.leftParent() : swap.rightParent();
    int far = from == swap.left() ? swap.rightParent() : swap.leftParent();
    extend(swaps, path, near, crossedByLink(near, swaps.cost(near)));
    extend(swaps, path, far, crossedByLink(far, swaps.cost(far)));
  }

  private double costAsParent(int queue, double swapCost) {
    return crossedByLink(queue, swapCost) ? linkPrices[queue] : swapCost;
  }

  private boolean crossedByLink(int queue, double swapCost) {
    return graph.queue(queue).physical() && !(weakLinks.get(queue) && swapCost < linkPrices[queue]);
  }
}
