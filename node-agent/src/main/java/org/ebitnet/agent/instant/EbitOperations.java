package org.ebitnet.agent.instant;

import java.util.List;
import org.ebitnet.agent.memory.LinkEnd;
import org.ebitnet.agent.memory.QueueEnd;
import org.ebitnet.agent.memory.SwitchMemory;
import org.ebitnet.agent.order.Order;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.random.Binomial;
import org.ebitnet.model.random.Streams;
import org.ebitnet.protocol.Meter;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.wire.Fate;
import org.ebitnet.protocol.wire.Operation;
import org.ebitnet.protocol.wire.Orders;
import org.ebitnet.protocol.wire.Outcome;

/**
 * What happens to a switch's ebits under instant heralding. This class draws how many are lost,
 * made and swapped, so the numbers are the same whether ebits are counted or followed one by one.
 */
abstract sealed class EbitOperations permits CountedEbits, FollowedEbits {
  final SwitchMemory memory;
  final Hardware hardware;
  private final Meter meter;
  private final Binomial successes;
  private final long successKey;

  EbitOperations(RunContext context, SwitchMemory memory, Meter meter) {
    this.memory = memory;
    this.meter = meter;
    hardware = context.scenario().network().hardware();
    successes = context.draws().binomial(hardware.swapSuccess());
    successKey = context.draws().streams().key(Streams.Purpose.SWAP);
  }

  /** Removes the ebits of a queue that decohere in this step, and says how many they are. */
  abstract long lose(QueueEnd end, long bits);

  abstract void add(QueueEnd end, LinkEnd link, long count);

  /** Carries out the discards and purifications that policies ordered for this switch's queues. */
  abstract void beforeRanks(List<Orders> messages);

  /** Does a swap order's turn, tells the far ends, and says how many ebits it made. */
  abstract long swap(Order.OwnSwap order, int pass, boolean burning, Outbox outbox);

  /** Does at this end what a peer's swap did at the other. */
  abstract void follow(Order.PeerSwap order, Outcome outcome, boolean burning);

  abstract void consume(Order.Consumption order, int pass);

  /** Discards the ebits that are too old or too poor. */
  abstract void expire();

  /** Discards what is over the buffer, or over the end's room. */
  abstract void cut(QueueEnd end);

  /** Part 2 of a step: losses, then arrivals. */
  final void loseAndGenerate() {
    int step = memory.step;
    for (int place = 0; place < memory.ends.liveCount(); place++) {
      QueueEnd end = memory.ends.live(place);
      long lost = end.held() == 0 ? 0 : lose(end, Streams.at(end.lossKey, step));
      long generated = 0;
      if (end.link != null) {
        generated = end.link.generate(step);
        add(end, end.link, generated);
      }
      if (end.first) {
        memory.ledger.lost += lost;
        memory.ledger.generated += generated;
        end.lost += lost;
        end.generated += generated;
        memory.trace.note(Operation.Kind.LOSE, step, end.queue, lost);
        memory.trace.note(Operation.Kind.GENERATE, step, end.queue, generated);
      }
    }
  }

  final long swapBits(Order order, int pass) {
    return Streams.at(Streams.at(Streams.at(successKey, order.subject), memory.step), pass);
  }

  /** Draws how many of an order's swaps succeed. */
  final Outcome.Builder drawOutcome(Order order, int pass, long swaps) {
    return Outcome.newBuilder()
        .setStep(memory.step)
        .setSweep(pass)
        .setTransition(order.subject)
        .setSwaps(swaps)
        .setSuccesses(swaps == 0 ? 0 : successes.draw(swaps, swapBits(order, pass)));
  }

  final void tell(QueueEnd parent, Outcome outcome, Outbox outbox) {
    meter.send(outbox, parent.peer, outcome);
  }

  /** Advances a swap order that was done here, and counts its ebits. */
  final void countSwaps(Order order, Outcome outcome, long burned) {
    long swaps = outcome.getSwaps();
    long made = outcome.getSuccesses();
    order.advance(swaps);
    memory.ledger.swapped += made;
    memory.ledger.wasted += 2 * (swaps - made) + burned;
    memory.trace.note(
        Operation.Kind.SWAP, memory.step, outcome.getSweep(), order.subject, swaps, made);
    memory.trace.note(
        Operation.Kind.BURN, memory.step, outcome.getSweep(), order.subject, burned, 0);
  }

  /** Counts, for their queue alone, ebits that a swap order burned. */
  static void countBurned(QueueEnd parent, long count) {
    if (count > 0 && parent.first) {
      parent.countDiscarded(Fate.BURNED, count);
    }
  }

  /** Counts ebits that both ends of their queue discard. */
  final void countDiscards(QueueEnd end, long count, Fate cause) {
    if (end.first && count > 0) {
      memory.ledger.wasted += count;
      end.countDiscarded(cause, count);
      if (memory.trace.enabled) {
        memory.trace.note(
            memory.operation(Operation.Kind.DISCARD, end.queue, count).setCause(cause));
      }
    }
  }
}
