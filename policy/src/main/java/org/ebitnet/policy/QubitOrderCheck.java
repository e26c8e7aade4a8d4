package org.ebitnet.policy;

import java.util.Arrays;
import java.util.List;
import org.ebitnet.model.Queue;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.model.SwapGraph;

/** Refuses orders for qubits that a switch does not hold, or cannot use as it was told to. */
final class QubitOrderCheck {
  private final View view;
  private final Counts counted;
  private final QubitQueues held;

  /** The ids that the orders so far have named. */
  private final long[] named;

  private int namedCount;

  private QubitOrderCheck(View view, Decision decision) {
    this.view = view;
    counted = decision.swaps();
    held = QubitQueues.of(view);
    named = new long[2 * decision.qubitOrders().size()];
  }

  static void require(Policy policy, View view, Decision decision) {
    List<QubitOrder> orders = decision.qubitOrders();
    if (view.node() == View.CONTROLLER) {
      throw new RunFailedException("it named qubits, but the controller holds none");
    }
    QubitOrderCheck check = new QubitOrderCheck(view, decision);
    for (int i = 0; i < orders.size(); i++) {
      if (orders.get(i).kind() == QubitOrder.Kind.PURIFY && !policy.purifies()) {
        throw new RunFailedException("it ordered a purification without saying that it purifies");
      }
      check.check(orders.get(i));
    }
    check.requireEachNamedOnce();
  }

  private void check(QubitOrder order) {
    Queue queue = use(order.qubit());
    switch (order.kind()) {
      case DISCARD -> {}
      case CONSUME -> {
        if (queue.pair() < 0) {
          throw new RunFailedException(
              "it consumed %s, but no pair of users joins the two"
                  .formatted(describe(order.qubit(), queue)));
        }
      }
      case SWAP -> {
        Queue other = use(order.other());
        int node = view.node();
        order.transitions().forEach(this::checkTransition);
        if (order.transitions().isEmpty()
            && view.model().graph().transitionOf(queue.otherEnd(node), node, other.otherEnd(node))
                < 0) {
          requireEachNamedOnce();
          throw new RunFailedException(
              "it swapped %s with %s, but no route passes those nodes in that order"
                  .formatted(describe(order.qubit(), queue), describe(order.other(), other)));
        }
      }
      case PURIFY -> {
        Queue other = use(order.other());
        if (!queue.equals(other)) {
          throw new RunFailedException(
              "it purified %s with %s, but their far ends must be the same"
                  .formatted(describe(order.qubit(), queue), describe(order.other(), other)));
        }
      }
    }
  }

  private void checkTransition(int transition) {
    SwapGraph graph = view.model().graph();
    if (transition < 0
        || transition >= graph.transitionCount()
        || graph.transition(transition).via() != view.node()) {
      throw new RunFailedException(
          "it swapped qubits by transition %d, which is not one of this switch's"
              .formatted(transition));
    }
    if (counted.get(transition) > 0) {
      throw new RunFailedException(
          "it gave transition %d a count, and also listed it for a swap of named qubits"
              .formatted(transition));
    }
  }

  /** Gives the qubit's queue. */
  private Queue use(long id) {
    int queue = held.queueOf(id);
    if (queue < 0) {
      throw new RunFailedException("it named qubit " + id + ", which is not in its view");
    }
    named[namedCount++] = id;
    return view.model().graph().queue(queue);
  }

  private void requireEachNamedOnce() {
    Arrays.sort(named, 0, namedCount);
    for (int i = 1; i < namedCount; i++) {
      if (named[i] == named[i - 1]) {
        throw new RunFailedException("it named qubit " + named[i] + " twice");
      }
    }
  }

  private String describe(long id, Queue queue) {
    return "qubit %d (far end %s)"
        .formatted(id, view.model().network().name(queue.otherEnd(view.node())));
  }
}
