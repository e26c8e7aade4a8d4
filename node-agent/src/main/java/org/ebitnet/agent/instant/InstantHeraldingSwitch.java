package org.ebitnet.agent.instant;

import com.google.protobuf.Message;
import java.util.Map;
import org.apiguardian.api.API;
import org.ebitnet.agent.memory.QueueEnd;
import org.ebitnet.agent.memory.SlotLimit;
import org.ebitnet.agent.memory.SwitchMemory;
import org.ebitnet.agent.memory.SwitchParts;
import org.ebitnet.agent.order.NamedOrders;
import org.ebitnet.decider.Dispatch;
import org.ebitnet.decider.Dispatcher;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Hardware;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Sight;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Machine;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.UnexpectedMessageException;
import org.ebitnet.protocol.wire.ApplyRank;
import org.ebitnet.protocol.wire.AskIdle;
import org.ebitnet.protocol.wire.BeginStep;
import org.ebitnet.protocol.wire.CloseStep;
import org.ebitnet.protocol.wire.Collect;
import org.ebitnet.protocol.wire.Decided;
import org.ebitnet.protocol.wire.Delivery;
import org.ebitnet.protocol.wire.Discard;
import org.ebitnet.protocol.wire.DiscardHeard;
import org.ebitnet.protocol.wire.Heralds;
import org.ebitnet.protocol.wire.HeraldsHeard;
import org.ebitnet.protocol.wire.Moment;
import org.ebitnet.protocol.wire.Orders;
import org.ebitnet.protocol.wire.Outcome;
import org.ebitnet.protocol.wire.Trim;
import org.ebitnet.protocol.wire.Trimmed;

/**
 * Takes a switch through the messages of a step, when news of ebits arrives at once.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class InstantHeraldingSwitch implements Machine {
  private final SwitchParts parts;
  private final SwitchMemory memory;
  private final EbitOperations ebits;
  private final SlotLimit slots;
  private final RankRunner runner;
  private final Dispatcher dispatcher;
  private final boolean buffered;

  /** Whether a step has begun and is not closed. Closing waits for the next call of the clock. */
  private boolean stepOpen;

  /** Whether the slots of this switch or of a peer limit a queue in this step. */
  private boolean roomLimited;

  private int unheardDiscards;

  public InstantHeraldingSwitch(RunContext context, SwitchParts parts) {
    this.parts = parts;
    memory = parts.memory;
    ebits =
        memory.followsEbits()
            ? new FollowedEbits(context, memory, parts.meter)
            : new CountedEbits(context, memory, parts.meter);
    slots = new SlotLimit(memory);
    runner = new RankRunner(context, memory, ebits);
    dispatcher = new Dispatcher(context.graph(), memory.node);
    buffered = context.scenario().network().hardware().buffer() != Hardware.UNLIMITED;
  }

  @Override
  public void receive(int sender, Message message, Outbox outbox) {
    if (message instanceof BeginStep begin) {
      onBeginStep(begin, outbox);
    } else if (message instanceof Outcome outcome) {
      runner.onOutcome(sender, outcome, outbox);
    } else if (message instanceof Orders orders) {
      runner.onOrders(sender, orders, outbox);
    } else if (message instanceof ApplyRank release) {
      runner.onApplyRank(sender, release, outbox);
    } else if (message instanceof Delivery delivery) {
      parts.hear(delivery);
      parts.whenReady(() -> decide(outbox));
    } else {
      receiveAfterRanks(sender, message, outbox);
    }
    memory.trace.send(outbox);
  }

  private void receiveAfterRanks(int sender, Message message, Outbox outbox) {
    if (message instanceof Trim) {
      onTrim(outbox);
    } else if (message instanceof Discard discard) {
      limit(memory.ends.sharedWith(sender), discard.getKept());
      outbox.send(sender, DiscardHeard.newBuilder().setStep(memory.step).build());
    } else if (message instanceof DiscardHeard) {
      unheardDiscards--;
      reportIfTrimmed(outbox);
    } else if (message instanceof CloseStep) {
      closeStep();
      parts.heralds.send(outbox);
    } else if (message instanceof Heralds heralds) {
      parts.heralds.onHeralds(sender, heralds, outbox);
    } else if (message instanceof HeraldsHeard) {
      parts.heralds.onHeard(outbox);
    } else if (message instanceof AskIdle ask) {
      closeStep();
      parts.answerIdle(ask.getLimit(), outbox);
    } else if (message instanceof Collect collect) {
      closeStep();
      memory.trace.send(outbox);
      outbox.send(Address.RECORDER, parts.collected(collect).build());
    } else {
      throw new UnexpectedMessageException("switch " + memory.node, sender, message);
    }
  }

  private void onBeginStep(BeginStep begin, Outbox outbox) {
    closeStep();
    stepOpen = true;
    parts.beforeArrivals(begin);
    memory.updateFactors();
    ebits.loseAndGenerate();
    memory.addDemands();
    if (memory.trace.observer != null) {
      memory.trace.observer.afterArrivals(memory.node, parts.holdings().build());
    }
    parts.afterArrivals(outbox);
    if (parts.sight() == Sight.OWN_QUEUES) {
      parts.whenReady(() -> decide(outbox));
    }
  }

  /** Decides, and tells the far ends of the queues that its orders draw on. */
  private void decide(Outbox outbox) {
    Decision decision = parts.decide();
    NamedOrders named = decision.qubitOrders().isEmpty() ? null : new NamedOrders(memory, decision);
    Dispatch dispatch = dispatcher.of(named == null ? decision : named.counts());
    Decided.Builder decided =
        Decided.newBuilder()
            .setStep(memory.step)
            .setHighestRank(dispatch.highestRank())
            .setLate(dispatch.late());
    for (Dispatch.Letter letter :
        named == null ? dispatch.letters() : named.addTo(dispatch.letters())) {
      if (letter.node() == memory.node) {
        runner.onOrders(memory.node, letter.orders(), outbox);
      } else {
        parts.meter.send(outbox, letter.node(), letter.orders());
        decided.addClaimed(letter.node());
      }
    }
    outbox.send(Address.CLOCK, decided.build());
  }

  /**
   * Chooses what to keep, and tells the far ends. All switches choose at once, and a queue keeps
   * the lesser of what its ends allow.
   */
  private void onTrim(Outbox outbox) {
    expire();
    Map<QueueEnd, Long> cuts = slots.cuts();
    cuts.forEach(
        (end, kept) -> {
          limit(end, kept);
          parts.meter.send(
              outbox, end.peer, Discard.newBuilder().setStep(memory.step).setKept(kept).build());
        });
    unheardDiscards = cuts.size();
    reportIfTrimmed(outbox);
  }

  private void limit(QueueEnd end, long kept) {
    end.room = Math.min(end.room, kept);
    roomLimited = true;
  }

  private void reportIfTrimmed(Outbox outbox) {
    if (unheardDiscards == 0) {
      outbox.send(Address.CLOCK, Trimmed.newBuilder().setStep(memory.step).build());
    }
  }

  /** Counts the orders first, since why one failed is judged by the ebits that it left. */
  private void expire() {
    if (memory.moment != Moment.END_OF_STEP) {
      memory.moment = Moment.END_OF_STEP;
      runner.closeOrders();
      memory.endRequests();
      ebits.expire();
    }
  }

  private void closeStep() {
    if (!stepOpen) {
      return;
    }
    stepOpen = false;
    expire();
    if (roomLimited || buffered) {
      for (QueueEnd end : memory.ends.all) {
        ebits.cut(end);
        end.room = Hardware.UNLIMITED;
      }
      roomLimited = false;
    }
    memory.ends.prune();
    parts.gauges.atEndOfStep();
  }
}
