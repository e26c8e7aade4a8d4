package org.ebitnet.agent.order;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apiguardian.api.API;
import org.ebitnet.agent.memory.StoredQubit;
import org.ebitnet.agent.memory.SwitchMemory;
import org.ebitnet.decider.Dispatch;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.QubitOrder;
import org.ebitnet.protocol.wire.NamedOrder;
import org.ebitnet.protocol.wire.Orders;

/**
 * Puts the orders in which a policy names its qubits into a form that the far ends understand too.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class NamedOrders {
  private final SwitchMemory memory;
  private final SwapGraph graph;
  private final Decision.Builder counts = Decision.builder();

  /** By the switch that must hear of them. */
  private final Map<Integer, List<NamedOrder>> named = new TreeMap<>();

  /** Takes a decision of this step, whose names have been checked against its view. */
  public NamedOrders(SwitchMemory memory, Decision decision) {
    this.memory = memory;
    graph = memory.model.graph();
    for (int entry = 0; entry < decision.swaps().size(); entry++) {
      counts.swap(decision.swaps().keyAt(entry), decision.swaps().countAt(entry));
    }
    for (int entry = 0; entry < decision.consumptions().size(); entry++) {
      counts.consume(decision.consumptions().keyAt(entry), decision.consumptions().countAt(entry));
    }
    decision.qubitOrders().forEach(this::add);
  }

  /** The decision, with each named swap and consumption added to its counts. */
  public Decision counts() {
    return counts.build();
  }

  /** Adds the names to the letters made from {@link #counts}, and letters where there were none. */
  public List<Dispatch.Letter> addTo(List<Dispatch.Letter> letters) {
    Map<Integer, Orders.Builder> byNode = new TreeMap<>();
    letters.forEach(letter -> byNode.put(letter.node(), letter.orders().toBuilder()));
    named.forEach(
        (node, orders) ->
            byNode.computeIfAbsent(node, unused -> Orders.newBuilder()).addAllNamed(orders));
    return byNode.entrySet().stream()
        .map(entry -> new Dispatch.Letter(entry.getKey(), entry.getValue().build()))
        .toList();
  }

  private void add(QubitOrder order) {
    StoredQubit qubit = memory.named(order.qubit());
    StoredQubit other = memory.named(order.other());
    int queue = memory.ends.sharedWith(qubit.farEnd).queue;
    switch (order.kind()) {
      case SWAP -> {
        if (order.transitions().isEmpty()) {
          addSwap(qubit, other, order.label());
        } else {
          addConditionalSwap(order);
        }
      }
      case CONSUME -> {
        counts.consume(graph.queue(queue).pair(), 1);
        tellBothEnds(qubit, start(NamedOrder.Kind.CONSUME, queue, qubit));
      }
      case DISCARD -> tellBothEnds(qubit, start(NamedOrder.Kind.DISCARD, queue, qubit));
      case PURIFY ->
          tellBothEnds(qubit, start(NamedOrder.Kind.PURIFY, queue, qubit).setOther(other.name()));
    }
  }

  /** The far ends need no names, since the swap's outcome tells them which ebits it took. */
  private void addSwap(StoredQubit one, StoredQubit other, long label) {
    int transition = graph.transitionOf(one.farEnd, memory.node, other.farEnd);
    StoredQubit left = one.farEnd < other.farEnd ? one : other;
    StoredQubit right = one.farEnd < other.farEnd ? other : one;
    counts.swap(transition, 1);
    tell(
        memory.node,
        start(NamedOrder.Kind.SWAP, transition, left)
            .setOther(right.name())
            .setLabel(label)
            .build());
  }

  /**
   * At most one of the transitions will do it, so they are ordered without limit, and cannot fail.
   */
  private void addConditionalSwap(QubitOrder order) {
    for (int transition : order.transitions()) {
      counts.swap(transition, Decision.UNLIMITED);
      tell(
          memory.node,
          NamedOrder.newBuilder()
              .setKind(NamedOrder.Kind.SWAP)
              .setNode(memory.node)
              .setSubject(transition)
              .addQubits(order.qubit())
              .addQubits(order.other())
              .setLabel(order.label())
              .build());
    }
  }

  private NamedOrder.Builder start(NamedOrder.Kind kind, int subject, StoredQubit qubit) {
    return NamedOrder.newBuilder()
        .setKind(kind)
        .setNode(memory.node)
        .setSubject(subject)
        .setEbit(qubit.name());
  }

  private void tellBothEnds(StoredQubit qubit, NamedOrder.Builder order) {
    NamedOrder built = order.build();
    tell(memory.node, built);
    tell(qubit.farEnd, built);
  }

  private void tell(int node, NamedOrder order) {
    named.computeIfAbsent(node, unused -> new ArrayList<>()).add(order);
  }
}
