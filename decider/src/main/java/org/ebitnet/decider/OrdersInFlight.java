package org.ebitnet.decider;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.ebitnet.policy.Counts;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.PendingOrders;
import org.ebitnet.policy.QubitOrder;
import org.ebitnet.protocol.wire.SavedOrders;

/** The orders that a decider has given, until its time to decide has passed. */
final class OrdersInFlight {
  private final int delaySteps;

  /** Oldest first, from {@link #first} on. A step with no orders has no entry. */
  private final List<PendingOrders> pending = new ArrayList<>();

  private int first;

  /** The last orders that were given, and in how many steps in a row. A checkpoint forgets both. */
  private Decision last = Decision.NONE;

  private long repeats;

  OrdersInFlight(int delaySteps, List<SavedOrders> saved) {
    this.delaySteps = delaySteps;
    saved.forEach(orders -> pending.add(restore(orders)));
  }

  /**
   * Those for a step and later ones. Earlier ones were due while the controller was down, and are
   * dropped.
   */
  List<PendingOrders> from(int step) {
    while (first < pending.size() && pending.get(first).step() < step) {
      first++;
    }
    if (2 * first > pending.size()) {
      pending.subList(0, first).clear();
      first = 0;
    }
    return Collections.unmodifiableList(pending.subList(first, pending.size()));
  }

  /** Takes the decision of a step, and gives the orders that are carried out in it. */
  Decision exchange(int step, Decision made) {
    boolean same = made.ordersTheSameAs(last);
    repeats = same ? repeats + 1 : 1;
    last = same ? last : made.delayed(Decision.NONE);
    if (!last.ordersTheSameAs(Decision.NONE)) {
      pending.add(new PendingOrders(step + delaySteps, last));
    }
    List<PendingOrders> due = from(step);
    return !due.isEmpty() && due.get(0).step() == step
        ? pending.get(first++).orders()
        : Decision.NONE;
  }

  /** Whether all of them are like the last that were carried out. */
  boolean areSteady() {
    return repeats > delaySteps;
  }

  /** For steps that were skipped while they were steady. */
  void postpone(int steps) {
    pending.replaceAll(orders -> new PendingOrders(orders.step() + steps, orders.orders()));
  }

  List<SavedOrders> state(int stepsDone) {
    return from(stepsDone).stream().map(OrdersInFlight::save).toList();
  }

  private static SavedOrders save(PendingOrders pending) {
    SavedOrders.Builder saved = SavedOrders.newBuilder().setStep(pending.step());
    Counts swaps = pending.orders().swaps();
    for (int entry = 0; entry < swaps.size(); entry++) {
      saved.addTransitions(swaps.keyAt(entry)).addSwaps(swaps.countAt(entry));
    }
    Counts consumptions = pending.orders().consumptions();
    for (int entry = 0; entry < consumptions.size(); entry++) {
      saved.addPairs(consumptions.keyAt(entry)).addConsumptions(consumptions.countAt(entry));
    }
    for (QubitOrder order : pending.orders().qubitOrders()) {
      saved
          .addNamedBuilder()
          .setKind(order.kind().name())
          .setQubit(order.qubit())
          .setOther(order.other())
          .setLabel(order.label())
          .addAllTransitions(order.transitions());
    }
    return saved.build();
  }

  private static PendingOrders restore(SavedOrders saved) {
    Decision.Builder counts = Decision.builder();
    for (int entry = 0; entry < saved.getTransitionsCount(); entry++) {
      counts.swap(saved.getTransitions(entry), saved.getSwaps(entry));
    }
    for (int entry = 0; entry < saved.getPairsCount(); entry++) {
      counts.consume(saved.getPairs(entry), saved.getConsumptions(entry));
    }
    List<QubitOrder> named =
        saved.getNamedList().stream()
            .map(
                it ->
                    new QubitOrder(
                        QubitOrder.Kind.valueOf(it.getKind()),
                        it.getQubit(),
                        it.getOther(),
                        it.getLabel(),
                        it.getTransitionsList()))
            .toList();
    return new PendingOrders(
        saved.getStep(), counts.build().withQubitOrders(named).delayed(Decision.NONE));
  }
}
