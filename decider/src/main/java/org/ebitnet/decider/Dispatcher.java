package org.ebitnet.decider;

import org.apiguardian.api.API;
import org.ebitnet.model.SlotCache;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.Counts;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.View;

/**
 * Makes the {@link Dispatch} of each decision of one decider, and caches recent ones. A switch's
 * own part takes few forms, however the rest varies. So do a controller's decisions at light load.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Dispatcher {
  private static final int SWITCH_SLOTS = 32;
  private static final int MOST_CONTROLLER_SLOTS = 512;

  /** Bounds slots × nodes, since a controller's dispatch may hold a message for each node. */
  private static final int MOST_MESSAGES = 1 << 14;

  private final SwapGraph graph;
  private final int node;

  private final SlotCache<Dispatch> recent;

  private Decision lastDecision = Decision.NONE;
  private Dispatch last;

  public Dispatcher(SwapGraph graph, int node) {
    this.graph = graph;
    this.node = node;
    int affordable =
        Math.max(1, Math.min(MOST_MESSAGES / graph.nodeCount(), MOST_CONTROLLER_SLOTS));
    recent = new SlotCache<>(node == View.CONTROLLER ? affordable : SWITCH_SLOTS);
    last = new Dispatch(graph, node, lastDecision);
  }

  /** Identity is enough for a shortcut, which spares greedy a look at its hundreds of orders. */
  @SuppressWarnings("ReferenceEquality")
  public Dispatch of(Decision decision) {
    if (decision != lastDecision) {
      last = lookUp(decision);
      lastDecision = decision;
    }
    return last;
  }

  private Dispatch lookUp(Decision decision) {
    useOwnPartAsKey(decision);
    Dispatch dispatch = recent.get();
    if (dispatch == null) {
      dispatch = new Dispatch(graph, node, decision);
      recent.put(dispatch);
    }
    return dispatch;
  }

  /** The key lists each order's subject and count. A pair is written ~pair, unlike any swap. */
  private void useOwnPartAsKey(Decision decision) {
    recent.startKey();
    Counts swaps = decision.swaps();
    for (int entry = 0; entry < swaps.size(); entry++) {
      if (Dispatch.inChargeOf(node, graph.transition(swaps.keyAt(entry)))) {
        add(swaps.keyAt(entry), swaps.countAt(entry));
      }
    }
    Counts consumptions = decision.consumptions();
    for (int entry = 0; entry < consumptions.size(); entry++) {
      if (Dispatch.inChargeOf(node, graph.queue(graph.queueOfPair(consumptions.keyAt(entry))))) {
        add(~consumptions.keyAt(entry), consumptions.countAt(entry));
      }
    }
  }

  private void add(int subject, long count) {
    recent.addToKey(subject);
    recent.addToKey(count);
  }
}
