package org.ebitnet.policy;

import java.util.List;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.baseline.DealtRoute;
import org.ebitnet.policy.baseline.RouteDealing;

/** The orders without limit that a baseline's switch gives in every step. */
final class StandingOrders {
  private StandingOrders() {}

  /**
   * Every swap of the counted routes, and every consumption from a queue that is its pair's alone.
   */
  static Decision at(SwapGraph graph, RouteDealing dealing, int node, List<DealtRoute> routes) {
    Decision.Builder decision = Decision.builder();
    for (DealtRoute route : routes) {
      int here = route.positionOf(node);
      if (dealing.isCounted(route)) {
        route
            .transitions(here - 1, here, here + 1)
            .forEach(swap -> decision.swap(swap, Decision.UNLIMITED));
      }
    }
    for (int queue : graph.queuesAt(node)) {
      int pair = graph.queue(queue).pair();
      if (pair >= 0 && dealing.hasOwnQueue(pair)) {
        decision.consume(pair, Decision.UNLIMITED);
      }
    }
    return decision.sleepUntil(Decision.FOREVER).build();
  }

  /** A decision that begins with them. */
  static Decision.Builder extended(Decision standing) {
    Decision.Builder decision = Decision.builder();
    Counts swaps = standing.swaps();
    for (int entry = 0; entry < swaps.size(); entry++) {
      decision.swap(swaps.keyAt(entry), swaps.countAt(entry));
    }
    Counts consumptions = standing.consumptions();
    for (int entry = 0; entry < consumptions.size(); entry++) {
      decision.consume(consumptions.keyAt(entry), consumptions.countAt(entry));
    }
    return decision;
  }
}
