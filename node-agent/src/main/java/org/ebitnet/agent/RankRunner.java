package org.ebitnet.agent;

import java.util.ArrayList;
import java.util.List;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Transition;
import org.ebitnet.model.random.Binomial;
import org.ebitnet.model.random.Draws;
import org.ebitnet.model.random.Streams;
import org.ebitnet.protocol.Meter;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.UnexpectedMessageException;
import org.ebitnet.protocol.wire.Applied;
import org.ebitnet.protocol.wire.ApplyRank;
import org.ebitnet.protocol.wire.Burning;
import org.ebitnet.protocol.wire.Operation.Kind;
import org.ebitnet.protocol.wire.Orders;
import org.ebitnet.protocol.wire.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * Part 4 of a step at one switch: gives each order on the agenda its turn, and at a peer's turn
 * waits for the peer's outcome. The earliest unfinished order in the network waits for nothing, so
 * the switches cannot deadlock, and the result is that of running all orders one at a time.
 */
final class RankRunner {
  private final Memory memory;
  private final Meter meter;
  private final Agenda agenda;
  private final Draws draws;
  private final Binomial successes;
  private final long successKey;
  private final boolean burns;

  /** Orders for the coming sweep. A fast peer's claim may arrive before the last step is closed. */
  private final List<Orders> inbox = new ArrayList<>();

  private int claims;

  /** The newest release of the sweep under way; null between sweeps. */
  private @Nullable ApplyRank release;

  private int releaser;
  private boolean sweeping;
  private boolean fedLate;
  private Order.@Nullable PeerSwap awaited;

  RankRunner(RunContext context, Memory memory, Meter meter) {
    this.memory = memory;
    this.meter = meter;
    Hardware hardware = context.scenario().network().hardware();
    agenda = new Agenda(context.graph(), memory);
    draws = context.draws();
    successes = draws.binomial(hardware.swapSuccess());
    successKey = draws.streams().key(Streams.Purpose.SWAP);
    burns = hardware.shortfall() == Hardware.Shortfall.BURN;
  }

  void onOrders(int sender, Orders orders, Outbox outbox) {
    inbox.add(orders);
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

  void closeStep(int step) {
    agenda.close(step);
  }

  private void proceed(Outbox outbox) {
    ApplyRank released = release;
    if (released == null || !(sweeping || beginSweep(released))) {
      return;
    }
    while (true) {
      Order order = awaited != null ? awaited : agenda.turns.next(released.getRank());
      if (order instanceof Order.PeerSwap swap) {
        Outcome outcome = swap.left.outcomes.poll();
        awaited = outcome == null ? swap : null;
        if (outcome == null) {
          return;
        }
        follow(swap, outcome, released);
      } else if (order instanceof Order.OwnSwap swap) {
        swap(swap, released, outbox);
      } else if (order instanceof Order.Consumption consumption) {
        consume(consumption, released, outbox);
      } else {
        break;
      }
    }
    if (agenda.turns.swept()) {
      sweeping = false;
      release = null;
      outbox.send(
          releaser,
          Applied.newBuilder()
              .setStep(released.getStep())
              .setSweep(released.getSweep())
              .setFedLate(fedLate)
              .setUnfilled(agenda.unfilled())
              .build());
    }
  }

  /** Says whether the sweep could begin, which the first cannot until every claim is in. */
  private boolean beginSweep(ApplyRank released) {
    if (released.getSweep() == 0) {
      if (claims < released.getClaims()) {
        return false;
      }
      agenda.fill(inbox);
      inbox.clear();
      claims = 0;
    }
    agenda.beginSweep(draws.priorities(released.getStep(), released.getSweep()));
    sweeping = true;
    fedLate = false;
    return true;
  }

  private void swap(Order.OwnSwap order, ApplyRank released, Outbox outbox) {
    int step = released.getStep();
    int sweep = released.getSweep();
    long swaps = Math.min(order.remaining(), Math.min(order.left.ebits, order.right.ebits));
    long made =
        swaps == 0
            ? 0
            : successes.draw(
                swaps, Streams.at(Streams.at(Streams.at(successKey, order.subject), step), sweep));
    Outcome outcome =
        Outcome.newBuilder()
            .setStep(step)
            .setSweep(sweep)
            .setTransition(order.subject)
            .setSwaps(swaps)
            .setSuccesses(made)
            .build();
    boolean burning = burnsNow(order.swap, released);
    long burned =
        drawFrom(order.left, order, outcome, burning, outbox)
            + drawFrom(order.right, order, outcome, burning, outbox)
            - 2 * swaps;
    order.advance(swaps);
    order.open &= !burning;
    fedLate |= made > 0 && order.swap.late();
    memory.books.swapped += made;
    memory.books.wasted += 2 * (swaps - made) + burned;
    memory.journal.note(outbox, Kind.SWAP, step, sweep, order.subject, swaps, made);
    memory.journal.note(outbox, Kind.BURN, step, sweep, order.subject, burned, 0);
  }

  /** Takes from one parent of a swap done here, tells its far end, and says how many went. */
  private long drawFrom(
      QueueEnd parent, Order order, Outcome outcome, boolean burning, Outbox outbox) {
    if (parent.ebits == 0) {
      return 0;
    }
    meter.send(outbox, parent.peer, outcome);
    return take(parent, order, outcome, burning);
  }

  private void follow(Order.PeerSwap order, Outcome outcome, ApplyRank released) {
    if (outcome.getTransition() != order.subject
        || outcome.getStep() != released.getStep()
        || outcome.getSweep() != released.getSweep()) {
      throw new UnexpectedMessageException("switch " + memory.node, order.left.peer, outcome);
    }
    boolean burning = burnsNow(order.swap, released);
    take(order.left, order, outcome, burning);
    order.child.ebits += outcome.getSuccesses();
    order.advance(outcome.getSwaps());
    order.open &= !burning;
    if (order.swap.late() && outcome.getSuccesses() > 0) {
      agenda.turns.refilledBy(order);
    }
  }

  private static long take(QueueEnd parent, Order order, Outcome outcome, boolean burning) {
    long count = burning ? Math.min(order.remaining(), parent.ebits) : outcome.getSwaps();
    parent.take(outcome.getStep(), count);
    return count;
  }

  private void consume(Order.Consumption order, ApplyRank released, Outbox outbox) {
    long count = Math.min(order.remaining(), Math.min(order.left.ebits, order.demands.waiting()));
    order.left.take(released.getStep(), count);
    order.demands.serve(released.getStep(), count);
    order.advance(count);
    if (order.left.first) {
      memory.books.consumed += count;
      memory.journal.note(
          outbox, Kind.CONSUME, released.getStep(), released.getSweep(), order.subject, count, 0);
    }
  }

  private boolean burnsNow(Transition swap, ApplyRank released) {
    return burns && !(swap.afterLate() && released.getBurning() == Burning.UNLESS_REFILLABLE);
  }
}
