package org.ebitnet.agent.late;

import java.util.List;
import org.ebitnet.agent.memory.QubitStore;
import org.ebitnet.agent.memory.StoredQubit;
import org.ebitnet.agent.memory.SwitchMemory;
import org.ebitnet.agent.order.Order;
import org.ebitnet.agent.order.QubitChoice;
import org.ebitnet.agent.order.StepOrders;
import org.ebitnet.decider.Dispatch;
import org.ebitnet.decider.Dispatcher;
import org.ebitnet.decider.LateDispatch;
import org.ebitnet.decider.ParallelPlan;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.random.Draws;
import org.ebitnet.policy.Counts;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.QubitOrder;
import org.ebitnet.protocol.wire.Fate;
import org.ebitnet.protocol.wire.Orders;
import org.jspecify.annotations.Nullable;

/** Part 4 of a step: a switch applies its own orders to its own qubits, and waits for nobody. */
final class LocalOrders {
  private final HeldQubits held;
  private final SwitchMemory memory;
  private final Swaps swaps;
  private final Consumptions consumptions;
  private final LatePurification purification;
  private final Draws draws;

  /** Made when first needed, since a policy that names its qubits needs none. */
  private @Nullable Dispatcher dispatcher;

  private final boolean parallel;
  private final StepOrders orders;
  private final QubitChoice choice;

  /** The swaps of this step, by transition. */
  private Counts.Builder swapsDone = new Counts.Builder();

  LocalOrders(
      RunContext context,
      HeldQubits held,
      Swaps swaps,
      Consumptions consumptions,
      LatePurification purification) {
    this.held = held;
    this.swaps = swaps;
    this.consumptions = consumptions;
    this.purification = purification;
    memory = held.memory;
    draws = context.draws();

    parallel = context.scenario().execution() == Scenario.Execution.PARALLEL;
    orders = new StepOrders(memory);
    choice = new QubitChoice(memory);
  }

  /** Applies this switch's part of its own decision. */
  void applyOwn(Decision decision) {
    int counted = decision.swaps().size() + decision.consumptions().size();
    if (counted == 0 && decision.qubitOrders().isEmpty()) {
      return;
    }
    if (!decision.qubitOrders().isEmpty() || decision.swaps().size() == 0) {
      for (int i = 0; i < decision.qubitOrders().size(); i++) {
        discardOrPurify(decision.qubitOrders().get(i));
      }
      orders.fillOwn(decision);
      applyInRankOrder();
      return;
    }
    if (dispatcher == null) {
      dispatcher = new Dispatcher(memory.model.graph(), memory.node);
    }
    List<Dispatch.Letter> letters =
        parallel && ParallelPlan.appliesTo(decision)
            ? LateDispatch.letters(memory.model.graph(), memory.node, decision, true)
            : dispatcher.of(decision).letters();
    for (int i = 0; i < letters.size(); i++) {
      if (letters.get(i).node() == memory.node) {
        apply(letters.get(i).orders());
      }
    }
  }

  void apply(Orders message) {
    orders.fill(List.of(message));
    if (message.getParallelCount() == 0) {
      applyInRankOrder();
      return;
    }
    ParallelSwaps paths =
        new ParallelSwaps(memory, choice, swaps, swapsDone, message.getParallelList());
    paths.swapAtPlaces();
    applyInRankOrder();
    paths.swapLongerEbits();
  }

  private void applyInRankOrder() {
    orders.beginPass(draws.priorities(memory.step, 0));
    for (Order order = next(); order != null; order = next()) {
      if (order instanceof Order.OwnSwap swap) {
        List<QubitChoice.Operands> taken = choice.takeFor(swap);
        taken.forEach(operands -> swaps.swap(operands.left(), operands.right(), operands.label()));
        swap.advance(taken.size());
      } else if (order instanceof Order.Consumption consumption) {
        consume(consumption);
      }
    }
  }

  /** Counts the step's orders. */
  void close() {
    if (!orders.isFilled()) {
      memory.lastSwaps = Counts.EMPTY;
      return;
    }
    orders.close(swapsDone);
    memory.lastSwaps = swapsDone.build();
    if (memory.lastSwaps.size() > 0) {
      swapsDone = new Counts.Builder();
    }
  }

  private @Nullable Order next() {
    return orders.turns.next(Integer.MAX_VALUE);
  }

  private void discardOrPurify(QubitOrder order) {
    if (order.kind() == QubitOrder.Kind.DISCARD) {
      held.discard(memory.named(order.qubit()), Fate.POLICY);
    } else if (order.kind() == QubitOrder.Kind.PURIFY) {
      StoredQubit kept = memory.named(order.qubit());
      purification.begin(kept, memory.named(order.other()), kept.stage);
    }
  }

  private void consume(Order.Consumption order) {
    QubitStore store = memory.storeOf(order.left);
    List<StoredQubit> taken =
        choice.takeFor(order, consumptions::goodEnough, consumptions::staysGoodEnough, true);
    if (store.pairPurifies()) {
      taken.forEach(qubit -> store.add(qubit, store.queueStage + 1));
      purification.beginRounds(store);
    } else {
      taken.forEach(consumptions::consumeFirst);
    }
  }
}
