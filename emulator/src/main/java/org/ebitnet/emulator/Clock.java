package org.ebitnet.emulator;

import com.google.protobuf.Message;
import java.util.Arrays;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Machine;
import org.ebitnet.protocol.Meter;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.UnexpectedMessageException;
import org.ebitnet.protocol.wire.Applied;
import org.ebitnet.protocol.wire.BeginStep;
import org.ebitnet.protocol.wire.CloseStep;
import org.ebitnet.protocol.wire.Closed;
import org.ebitnet.protocol.wire.Collect;
import org.ebitnet.protocol.wire.Collected;
import org.ebitnet.protocol.wire.Decided;
import org.ebitnet.protocol.wire.MachineState;
import org.ebitnet.protocol.wire.Progress;
import org.ebitnet.protocol.wire.Resume;
import org.ebitnet.protocol.wire.StepDone;
import org.ebitnet.protocol.wire.Trim;
import org.ebitnet.protocol.wire.Trimmed;

/** Stands for physical time. It knows steps and who is done, and never a queue. */
final class Clock implements Machine {
  private static final int STEPS_BETWEEN_PROGRESS = 8;

  /** Bounds the samples that switches hold. A trace is collected after every step. */
  private static final int STEPS_BETWEEN_COLLECTIONS = 1024;

  private final int steps;
  private final int checkpointSteps;
  private final int collectionSteps;
  private final int[] switches;
  private final int[] collectedFrom;
  private final Meter coordination;
  private final RankRelease ranks;

  /**
   * Whether the switches must agree on their discards for {@code slots}, once the orders are over.
   */
  private final boolean trims;

  /** Whether they must then be told to close the step, because they have heralds to send. */
  private final boolean closes;

  private int step;
  private int answers;

  /** Takes the addresses of all the run's machines. */
  Clock(RunContext context, int[] addresses, Attempt attempt, MachineState state) {
    Network network = context.scenario().network();
    boolean lateHeralding = context.model().lateHeralding();
    steps = context.scenario().steps();
    checkpointSteps = attempt.checkpointSteps() > 0 ? attempt.checkpointSteps() : steps;
    collectionSteps = attempt.traced() ? 1 : STEPS_BETWEEN_COLLECTIONS;
    switches = context.graph().switches();
    collectedFrom =
        Arrays.stream(addresses)
            .filter(address -> address != Address.CLOCK && address != Address.RECORDER)
            .toArray();
    coordination = new Meter(state.getCoordination());
    ranks = new RankRelease(context, coordination);
    trims =
        !lateHeralding
            && network.nodes().stream().anyMatch(node -> node.slots() != Hardware.UNLIMITED);
    closes =
        lateHeralding
            || network.links().stream().anyMatch(link -> link.qubits() != Link.UNLIMITED_QUBITS);
    step = attempt.from().getStepsDone();
  }

  @Override
  public void receive(int sender, Message message, Outbox outbox) {
    if (message instanceof Decided decided) {
      if (ranks.onDecided(sender, decided, outbox)) {
        afterOrders(outbox);
      }
    } else if (message instanceof Applied applied) {
      if (ranks.onApplied(applied, outbox)) {
        afterOrders(outbox);
      }
    } else if (message instanceof StepDone) {
      afterOrders(outbox);
    } else if (message instanceof Closed) {
      if (allHaveAnswered()) {
        endStep(outbox);
      }
    } else if (message instanceof Trimmed) {
      if (allHaveAnswered()) {
        afterTrim(outbox);
      }
    } else if (message instanceof Resume) {
      beginStep(outbox);
    } else {
      throw new UnexpectedMessageException("the clock", sender, message);
    }
  }

  private void beginStep(Outbox outbox) {
    ranks.beginStep();
    broadcast(switches, BeginStep.newBuilder().setStep(step).build(), outbox);
  }

  private void afterOrders(Outbox outbox) {
    if (trims) {
      broadcast(switches, Trim.newBuilder().setStep(step).build(), outbox);
    } else {
      afterTrim(outbox);
    }
  }

  private void afterTrim(Outbox outbox) {
    if (closes) {
      broadcast(switches, CloseStep.newBuilder().setStep(step).build(), outbox);
    } else {
      endStep(outbox);
    }
  }

  private void endStep(Outbox outbox) {
    step++;
    if (step % STEPS_BETWEEN_PROGRESS == 0 || step == steps) {
      outbox.send(Address.RECORDER, Progress.newBuilder().setStepsDone(step).build());
    }
    boolean checkpoint = step == steps || step % checkpointSteps == 0;
    if (!checkpoint && step % collectionSteps != 0) {
      beginStep(outbox);
      return;
    }
    broadcast(
        collectedFrom,
        Collect.newBuilder().setStepsDone(step).setWithState(checkpoint).build(),
        outbox);
    Collected.Builder own = Collected.newBuilder().setStepsDone(step);
    if (checkpoint) {
      own.getStateBuilder().setCoordination(coordination.state());
    }
    outbox.send(Address.RECORDER, own.build());
  }

  private boolean allHaveAnswered() {
    answers = (answers + 1) % switches.length;
    return answers == 0;
  }

  private static void broadcast(int[] receivers, Message message, Outbox outbox) {
    for (int receiver : receivers) {
      outbox.send(receiver, message);
    }
  }
}
