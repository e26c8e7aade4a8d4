package org.ebitnet.agent;

import com.google.protobuf.Message;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.apiguardian.api.API;
import org.ebitnet.decider.Decider;
import org.ebitnet.decider.Dispatch;
import org.ebitnet.decider.Dispatcher;
import org.ebitnet.decider.RunContext;
import org.ebitnet.policy.Sight;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Machine;
import org.ebitnet.protocol.Meter;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.UnexpectedMessageException;
import org.ebitnet.protocol.wire.ApplyRank;
import org.ebitnet.protocol.wire.BeginStep;
import org.ebitnet.protocol.wire.Collect;
import org.ebitnet.protocol.wire.Collected;
import org.ebitnet.protocol.wire.Decided;
import org.ebitnet.protocol.wire.Delivery;
import org.ebitnet.protocol.wire.Discard;
import org.ebitnet.protocol.wire.DiscardHeard;
import org.ebitnet.protocol.wire.MachineState;
import org.ebitnet.protocol.wire.Orders;
import org.ebitnet.protocol.wire.Outcome;
import org.ebitnet.protocol.wire.Status;
import org.ebitnet.protocol.wire.Trim;
import org.ebitnet.protocol.wire.Trimmed;
import org.jspecify.annotations.Nullable;

/**
 * One switch: its own end of each of its queues and, under a local policy, its own decisions.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class QuantumSwitch implements Machine {
  private static final int NO_STEP = -1;

  private final int node;
  private final Sight sight;
  private final Memory memory;
  private final Gauges gauges;
  private final MemoryLimits limits;
  private final Meter meter;
  private final RankRunner runner;
  private final Dispatcher dispatcher;

  /** Null where the controller decides. */
  private final @Nullable Decider decider;

  /**
   * The step that has begun and is not yet closed. Closing waits for the next call of the clock.
   */
  private int openStep = NO_STEP;

  private int unheardDiscards;

  /**
   * Starts from a saved state, which is empty at the start of a run.
   *
   * @param unheard the nodes whose statuses never reach it
   * @param traced whether to report each operation to the recorder
   */
  public QuantumSwitch(
      RunContext context, int node, BitSet unheard, boolean traced, MachineState state) {
    this.node = node;
    sight = context.policy().sight();
    memory = new Memory(context, node, new Journal(traced), state.getSwitch());
    gauges = new Gauges(memory, context.scenario().warmup(), state.getSwitch());
    limits = new MemoryLimits(context, memory);
    dispatcher = new Dispatcher(context.graph(), node);
    meter = new Meter(state.getSent());
    runner = new RankRunner(context, memory, meter);
    decider =
        sight.central() ? null : new Decider(context, node, memory, unheard, state.getDecider());
  }

  @Override
  public void receive(int sender, Message message, Outbox outbox) {
    if (message instanceof BeginStep begin) {
      onBeginStep(begin.getStep(), outbox);
    } else if (message instanceof Outcome outcome) {
      runner.onOutcome(sender, outcome, outbox);
    } else if (message instanceof Orders orders) {
      runner.onOrders(sender, orders, outbox);
    } else if (message instanceof ApplyRank release) {
      runner.onApplyRank(sender, release, outbox);
    } else if (message instanceof Delivery delivery) {
      Objects.requireNonNull(decider).hear(delivery);
      decide(outbox);
    } else if (message instanceof Trim) {
      unheardDiscards = limits.announceDiscards(openStep, meter, outbox);
      reportIfTrimmed(outbox);
    } else if (message instanceof Discard discard) {
      limits.limit(memory.ends.sharedWith(sender), discard.getKept());
      outbox.send(sender, DiscardHeard.newBuilder().setStep(openStep).build());
    } else if (message instanceof DiscardHeard) {
      unheardDiscards--;
      reportIfTrimmed(outbox);
    } else if (message instanceof Collect collect) {
      onCollect(collect, outbox);
    } else {
      throw new UnexpectedMessageException("switch " + node, sender, message);
    }
  }

  private void onBeginStep(int step, Outbox outbox) {
    closeStep(outbox);
    openStep = step;
    gauges.sampleBacklog();
    Status atStart = sight == Sight.LOCAL || sight == Sight.PARTIAL ? status() : null;
    gauges.afterArrivals(step, memory.evolve(step, outbox));
    if (sight == Sight.OWN_QUEUES) {
      decide(outbox);
    } else {
      outbox.send(Address.CHANNEL, memory.publish(atStart != null ? atStart : status()));
    }
  }

  private Status status() {
    return memory.status(openStep, decider == null ? List.of() : decider.note());
  }

  /** Decides, and tells the far ends of the queues that its orders draw on. */
  private void decide(Outbox outbox) {
    Dispatch dispatch = dispatcher.of(Objects.requireNonNull(decider).decide(openStep));
    Decided.Builder decided =
        Decided.newBuilder()
            .setStep(openStep)
            .setHighestRank(dispatch.highestRank())
            .setLate(dispatch.late());
    for (Dispatch.Letter letter : dispatch.letters()) {
      if (letter.node() == node) {
        runner.onOrders(node, letter.orders(), outbox);
      } else {
        meter.send(outbox, letter.node(), letter.orders());
        decided.addClaimed(letter.node());
      }
    }
    outbox.send(Address.CLOCK, decided.build());
  }

  private void reportIfTrimmed(Outbox outbox) {
    if (unheardDiscards == 0) {
      outbox.send(Address.CLOCK, Trimmed.newBuilder().setStep(openStep).build());
    }
  }

  private void closeStep(Outbox outbox) {
    if (openStep != NO_STEP) {
      runner.closeStep(openStep);
      limits.discard(openStep, outbox);
      memory.ends.prune();
      gauges.atEndOf(openStep);
      openStep = NO_STEP;
    }
  }

  private void onCollect(Collect collect, Outbox outbox) {
    closeStep(outbox);
    Collected.Builder answer = gauges.takeSamples().setStepsDone(collect.getStepsDone());
    if (collect.getWithState()) {
      MachineState.Builder state = answer.getStateBuilder().setSent(meter.state());
      memory.save(state.getSwitchBuilder());
      gauges.save(state.getSwitchBuilder());
      if (decider != null) {
        state.setDecider(decider.state(collect.getStepsDone()));
      }
    }
    outbox.send(Address.RECORDER, answer.build());
  }
}
