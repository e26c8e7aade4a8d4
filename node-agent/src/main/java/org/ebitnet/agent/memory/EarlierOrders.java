package org.ebitnet.agent.memory;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.QubitOrder;

/** Fits orders that were made from an earlier view to what a switch holds now. */
final class EarlierOrders {
  private EarlierOrders() {}

  /** Leaves out, and counts as failed, each order whose qubits have gone or can no longer do it. */
  static Decision onWhatIsLeft(SwitchMemory memory, Decision decision) {
    if (decision.qubitOrders().isEmpty()) {
      return decision;
    }
    List<QubitOrder> left = new ArrayList<>();
    Set<Long> taken = new HashSet<>();
    for (QubitOrder order : decision.qubitOrders()) {
      if (!taken.contains(order.qubit()) && !taken.contains(order.other()) && fits(memory, order)) {
        left.add(order);
        taken.add(order.qubit());
        taken.add(order.other());
      }
    }
    memory.ledger.countOrder(0, decision.qubitOrders().size() - left.size(), 0, 0);
    return decision.withQubitOrders(left);
  }

  private static boolean fits(SwitchMemory memory, QubitOrder order) {
    int queue = memory.qubitsByQueue().queueOf(order.qubit());
    int otherQueue = memory.qubitsByQueue().queueOf(order.other());
    if (queue < 0 || otherQueue < 0) {
      return false;
    }
    SwapGraph graph = memory.model.graph();
    return switch (order.kind()) {
      case DISCARD -> true;
      case CONSUME -> graph.queue(queue).pair() >= 0;
      case PURIFY -> queue == otherQueue && order.qubit() != order.other();
      case SWAP ->
          !order.transitions().isEmpty()
              || graph.transitionOf(
                      graph.queue(queue).otherEnd(memory.node),
                      memory.node,
                      graph.queue(otherQueue).otherEnd(memory.node))
                  >= 0;
    };
  }
}
