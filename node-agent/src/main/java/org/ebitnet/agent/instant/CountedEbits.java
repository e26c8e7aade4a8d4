package org.ebitnet.agent.instant;

import java.util.List;
import org.ebitnet.agent.memory.LinkEnd;
import org.ebitnet.agent.memory.QueueEnd;
import org.ebitnet.agent.memory.SwitchMemory;
import org.ebitnet.agent.order.Order;
import org.ebitnet.decider.RunContext;
import org.ebitnet.protocol.Meter;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.wire.Fate;
import org.ebitnet.protocol.wire.Operation;
import org.ebitnet.protocol.wire.Orders;
import org.ebitnet.protocol.wire.Outcome;

/** Ebits as the paper has them: all alike, so that a queue is a number. */
final class CountedEbits extends EbitOperations {
  CountedEbits(RunContext context, SwitchMemory memory, Meter meter) {
    super(context, memory, meter);
  }

  @Override
  long lose(QueueEnd end, long bits) {
    long count = end.losses.draw(end.ebits, bits);
    end.ebits -= count;
    memory.ledger.countFreed(Fate.LOST, count);
    return count;
  }

  @Override
  void add(QueueEnd end, LinkEnd link, long count) {
    end.ebits += count;
    memory.ledger.qubitsMade += count;
  }

  @Override
  void beforeRanks(List<Orders> messages) {
    // A policy that names no qubit can neither discard nor purify.
  }

  @Override
  long swap(Order.OwnSwap order, int pass, boolean burning, Outbox outbox) {
    long swaps = Math.min(order.remaining(), Math.min(order.left.ebits, order.right.ebits));
    Outcome outcome = drawOutcome(order, pass, swaps).build();
    long burned =
        takeAndTell(order.left, order, outcome, burning, outbox)
            + takeAndTell(order.right, order, outcome, burning, outbox)
            - 2 * swaps;
    memory.ledger.countFreed(Fate.SWAPPED, 2 * swaps);
    memory.ledger.countFreed(Fate.BURNED, burned);
    countSwaps(order, outcome, burned);
    return outcome.getSuccesses();
  }

  @Override
  void follow(Order.PeerSwap order, Outcome outcome, boolean burning) {
    long taken = take(order.left, order, outcome, burning);
    if (outcome.getSuccesses() > 0) {
      order.child.ebits += outcome.getSuccesses();
      memory.ends.watch(order.child);
    }
    memory.ledger.countFreed(Fate.FAR_END_GONE, outcome.getSwaps() - outcome.getSuccesses());
    memory.ledger.countFreed(Fate.BURNED, taken - outcome.getSwaps());
  }

  @Override
  void consume(Order.Consumption order, int pass) {
    long count = Math.min(order.remaining(), Math.min(order.left.ebits, order.demands.wanted()));
    take(order.left, count);
    order.demands.deliver(memory.step, count);
    order.advance(count);
    memory.ledger.countFreed(Fate.CONSUMED, count);
    if (order.left.first) {
      memory.ledger.consumed += count;
      memory.trace.note(Operation.Kind.CONSUME, memory.step, pass, order.subject, count, 0);
    }
  }

  @Override
  void expire() {
    // Counted ebits have neither an age nor a fidelity.
  }

  @Override
  void cut(QueueEnd end) {
    long excess = Math.max(0, end.ebits - Math.min(end.room, hardware.buffer()));
    end.ebits -= excess;
    memory.ledger.countFreed(Fate.MEMORY_LIMIT, excess);
    countDiscards(end, excess, Fate.MEMORY_LIMIT);
  }

  /** The far end of an empty parent knows without being told that nothing was swapped. */
  private long takeAndTell(
      QueueEnd parent, Order order, Outcome outcome, boolean burning, Outbox outbox) {
    if (parent.ebits == 0) {
      return 0;
    }
    tell(parent, outcome, outbox);
    return take(parent, order, outcome, burning);
  }

  private long take(QueueEnd parent, Order order, Outcome outcome, boolean burning) {
    long count = burning ? Math.min(order.remaining(), parent.ebits) : outcome.getSwaps();
    countBurned(parent, count - outcome.getSwaps());
    take(parent, count);
    return count;
  }

  private void take(QueueEnd end, long count) {
    end.ebits -= count;
    end.countTakenByOrder(memory.step, count);
  }
}
