package org.ebitnet.agent.measure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Transition;
import org.ebitnet.model.random.LinkFactor;
import org.ebitnet.policy.Counts;

/**
 * Counts the swaps that a switch does while every route that they lie on has a link that is down.
 * It reads the true state of distant links, which goes nowhere but into the result.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class CutRoutes {
  private final RunContext context;
  private final int node;

  /** By the queues of the links that have been looked at. */
  private final Map<Integer, LinkFactor> factors = new HashMap<>();

  public CutRoutes(RunContext context, int node) {
    this.context = context;
    this.node = node;
  }

  /** Takes the swaps of a step, by transition. */
  public long among(Counts swaps, int step) {
    long count = 0;
    for (int entry = 0; entry < swaps.size(); entry++) {
      count +=
          anyRouteWorks(context.graph().transition(swaps.keyAt(entry)), step)
              ? 0
              : swaps.countAt(entry);
    }
    return count;
  }

  private boolean anyRouteWorks(Transition swap, int step) {
    for (List<Integer> route : context.model().routesThrough(node)) {
      int left = route.indexOf(swap.left());
      int via = route.indexOf(node);
      int right = route.indexOf(swap.right());
      if (left >= 0 && right >= 0 && (left < via) == (via < right) && works(route, step)) {
        return true;
      }
    }
    return false;
  }

  private boolean works(List<Integer> route, int step) {
    for (int hop = 1; hop < route.size(); hop++) {
      int queue = context.graph().queueBetween(route.get(hop - 1), route.get(hop));
      if (factors.computeIfAbsent(queue, this::factorOf).in(step) == 0) {
        return false;
      }
    }
    return true;
  }

  private LinkFactor factorOf(int queue) {
    return new LinkFactor(
        context.scenario().network().links().get(context.graph().queue(queue).link()),
        context.draws().streams());
  }
}
