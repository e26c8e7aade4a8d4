package org.ebitnet.agent.instant;

import java.util.ArrayList;
import java.util.List;
import org.ebitnet.agent.memory.SwitchMemory;
import org.ebitnet.agent.order.Order;
import org.ebitnet.agent.order.StepOrders;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Transition;
import org.ebitnet.model.random.Draws;
import org.ebitnet.policy.Counts;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.UnexpectedMessageException;
import org.ebitnet.protocol.wire.Applied;
import org.ebitnet.protocol.wire.ApplyRank;
import org.ebitnet.protocol.wire.Burning;
import org.ebitnet.protocol.wire.Orders;
import org.ebitnet.protocol.wire.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * Part 4 of a step at one switch: gives each order its turn, and at a peer's turn waits for the
 * peer's outcome. The earliest unfinished order in the network waits for nothing, so the switches
 * cannot deadlock, and the result is that of running all orders one at a time.
 */
final class RankRunner {
  private final SwitchMemory memory;
  private final EbitOperations ebits;
  private final StepOrders orders;
  private final Draws draws;
  private final boolean burns;

  /** Orders for the coming pass. A fast peer's claim may arrive before the last step is closed. */
  private final List<Orders> inbox = new ArrayList<>();

  private int claims;

  /** The newest release of the pass under way; null between passes. */
  private @Nullable ApplyRank release;

  private int releaser;
  private boolean inPass;
  private boolean fedLate;
  private Order.@Nullable PeerSwap awaited;

  RankRunner(RunContext context, SwitchMemory memory, EbitOperations ebits) {
    this.memory = memory;
    this.ebits = ebits;
    orders = new StepOrders(memory);
    draws = context.draws();
    burns = context.scenario().network().hardware().shortfall() == Hardware.Shortfall.BURN;
  }

  void onOrders(int sender, Orders message, Outbox outbox) {
    inbox.add(message);
    if (sender >= 0 && sender != memory.node) {
      claims++;
    }
    proceed(outbox);
  }

  void onApplyRank(int sender, ApplyRank message, Outbox outbox) {
    release = message;
    releaser = sender;
    proceed(outbox);
  }

  void onOutcome(int sender, Outcome outcome, Outbox outbox) {
    memory.ends.sharedWith(sender).outcomes.add(outcome);
    proceed(outbox);
  }

  void closeOrders() {
    if (!orders.isFilled()) {
      memory.lastSwaps = Counts.EMPTY;
      return;
    }
    Counts.Builder swaps = new Counts.Builder();
    orders.close(swaps);
    memory.lastSwaps = swaps.build();
  }

  private void proceed(Outbox outbox) {
    ApplyRank released = release;
    if (released == null || !(inPass || beginPass(released))) {
      return;
    }
    while (true) {
      Order order = awaited != null ? awaited : orders.turns.next(released.getRank());
      if (order instanceof Order.PeerSwap swap) {
        Outcome outcome = swap.left.outcomes.poll();
        awaited = outcome == null ? swap : null;
        if (outcome == null) {
          return;
        }
        follow(swap, outcome, released);
      } else if (order instanceof Order.OwnSwap swap) {
        boolean burning = burnsNow(swap.swap, released);
        long made = ebits.swap(swap, released.getSweep(), burning, outbox);
        swap.open &= !burning;
        fedLate |= made > 0 && swap.swap.late();
      } else if (order instanceof Order.Consumption consumption) {
        ebits.consume(consumption, released.getSweep());
      } else {
        break;
      }
    }
    if (orders.turns.passIsOver()) {
      inPass = false;
      release = null;
      outbox.send(
          releaser,
          Applied.newBuilder()
              .setStep(released.getStep())
              .setSweep(released.getSweep())
              .setFedLate(fedLate)
              .setUnfilled(orders.unfilled())
              .build());
    }
  }

  /** Says whether the pass could begin, which the first cannot until every claim is in. */
  private boolean beginPass(ApplyRank released) {
    if (released.getSweep() == 0) {
      if (claims < released.getClaims()) {
        return false;
      }
      orders.fill(inbox);
      ebits.beforeRanks(inbox);
      inbox.clear();
      claims = 0;
    }
    orders.beginPass(draws.priorities(released.getStep(), released.getSweep()));
    inPass = true;
    fedLate = false;
    return true;
  }

  private void follow(Order.PeerSwap order, Outcome outcome, ApplyRank released) {
    if (outcome.getTransition() != order.subject
        || outcome.getStep() != released.getStep()
        || outcome.getSweep() != released.getSweep()) {
      throw new UnexpectedMessageException("switch " + memory.node, order.left.peer, outcome);
    }
    boolean burning = burnsNow(order.swap, released);
    ebits.follow(order, outcome, burning);
    if (order.child.link != null && order.child.first) {
      order.child.swappedIn += outcome.getSuccesses();
    }
    order.advance(outcome.getSwaps());
    order.open &= !burning;
    if (order.swap.late() && outcome.getSuccesses() > 0) {
      orders.turns.refilledBy(order);
    }
  }

  private boolean burnsNow(Transition swap, ApplyRank released) {
    return burns && !(swap.afterLate() && released.getBurning() == Burning.UNLESS_REFILLABLE);
  }
}
