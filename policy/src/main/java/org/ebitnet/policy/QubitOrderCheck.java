package org.ebitnet.policy;

import java.util.BitSet;
import java.util.List;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.model.SwapGraph;

/** Refuses orders for qubits that a switch does not hold, or cannot use as it was told to. */
final class QubitOrderCheck {
  private final View view;
  private final Counts counted;
  private final QubitIndex held;

  /** By place in {@link #held}. */
  private final BitSet used = new BitSet();

  private QubitOrderCheck(View view, Counts counted) {
    this.counted = counted;
    this.view = view;
    held = QubitIndex.of(view.qubits());
  }

  static void require(Policy policy, View view, Decision decision) {
    List<QubitOrder> orders = decision.qubitOrders();
    if (view.node() == View.CONTROLLER) {
      throw new RunFailedException("it named qubits, but the controller holds none");
    }
    if (!policy.purifies()
        && orders.stream().anyMatch(order -> order.kind() == QubitOrder.Kind.PURIFY)) {
      throw new RunFailedException("it ordered a purification without saying that it purifies");
    }
    orders.forEach(new QubitOrderCheck(view, decision.swaps())::check);
  }

  private void check(QubitOrder order) {
    SwapGraph graph = view.model().graph();
    Qubit qubit = use(order.qubit());
    switch (order.kind()) {
      case DISCARD -> {}
      case CONSUME -> {
        if (graph.queue(qubit.queue()).pair() < 0) {
          throw new RunFailedException(
              "it consumed %s, but no pair of users joins the two".formatted(describe(qubit)));
        }
      }
      case SWAP -> {
        Qubit other = use(order.other());
        order.transitions().forEach(this::checkTransition);
        if (order.transitions().isEmpty()
            && graph.transitionOf(qubit.farEnd(), view.node(), other.farEnd()) < 0) {
          throw new RunFailedException(
              "it swapped %s with %s, but no route passes those nodes in that order"
                  .formatted(describe(qubit), describe(other)));
        }
      }
      case PURIFY -> {
        Qubit other = use(order.other());
        if (qubit.queue() != other.queue()) {
          throw new RunFailedException(
              "it purified %s with %s, but their far ends must be the same"
                  .formatted(describe(qubit), describe(other)));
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

  private Qubit use(long id) {
    int place = held.placeOf(id);
    if (place < 0) {
      throw new RunFailedException("it named qubit " + id + ", which is not in its view");
    }
    if (used.get(place)) {
      throw new RunFailedException("it named qubit " + id + " twice");
    }
    used.set(place);
    return held.get(place);
  }

  private String describe(Qubit qubit) {
    return "qubit %d (far end %s)"
        .formatted(qubit.id(), view.model().network().name(qubit.farEnd()));
  }
}
