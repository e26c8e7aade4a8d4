package org.ebitnet.emulator.clock;

import com.google.protobuf.Message;
import java.util.Arrays;
import org.apiguardian.api.API;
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
import org.ebitnet.protocol.wire.Idle;
import org.ebitnet.protocol.wire.Progress;
import org.ebitnet.protocol.wire.Resume;
import org.ebitnet.protocol.wire.Sent;
import org.ebitnet.protocol.wire.StepDone;
import org.ebitnet.protocol.wire.Trim;
import org.ebitnet.protocol.wire.Trimmed;
import org.jspecify.annotations.Nullable;

/**
 * Stands for physical time. It knows steps and who is done, and never a queue. A run that is
 * divided into partitions has one in each, which calls only that partition's switches.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Clock implements Machine {
  private final int steps;
  private final Timetable timetable;

  /** Those that it calls. */
  private final int[] switches;

  /** How many answer it in a round. With late heralding, those of other partitions do not. */
  private final int answerers;

  private final int[] collectedFrom;
  private final Meter coordination;
  private final RankRelease ranks;
  private final @Nullable IdleSkipping skipping;

  /**
   * Whether the switches must agree on their discards for {@code slots}, once the orders are over.
   */
  private final boolean trims;

  /** Whether they must then be told to close the step, because they have heralds to send. */
  private final boolean closes;

  private int step;
  private int answers;
  private int stepsShown;

  /**
   * Starts at the timetable's first step.
   *
   * @param called the addresses that it calls: switches, and the channel and controller if it has
   *     them
   * @param coordinationSoFar the coordination traffic that it carries on counting
   */
  public Clock(RunContext context, int[] called, Timetable timetable, Sent coordinationSoFar) {
    Network network = context.scenario().network();
    boolean lateHeralding = context.model().lateHeralding();
    int allSwitches = context.graph().switches().length;
    steps = context.scenario().steps();
    this.timetable = timetable;
    switches = Arrays.stream(called).filter(address -> address >= 0).toArray();
    answerers = lateHeralding ? switches.length : allSwitches;
    collectedFrom = called;
    coordination = new Meter(coordinationSoFar);
    ranks = new RankRelease(context, switches, coordination);
    skipping =
        switches.length == allSwitches && !timetable.traced() && IdleSkipping.paysFor(context)
            ? new IdleSkipping(context, called)
            : null;
    trims =
        !lateHeralding
            && network.nodes().stream().anyMatch(node -> node.slots() != Hardware.UNLIMITED);
    closes =
        lateHeralding
            || network.links().stream().anyMatch(link -> link.qubits() != Link.UNLIMITED_QUBITS);
    step = timetable.firstStep();
    stepsShown = step;
  }

  @Override
  public void receive(int sender, Message message, Outbox outbox) {
    if (message instanceof Decided decided) {
      if (ranks.onDecided(sender, decided, outbox)) {
        afterOrders(outbox);
      }
    } else if (message instanceof Applied applied) {
      if (ranks.onApplied(sender, applied, outbox)) {
        afterOrders(outbox);
      }
    } else if (message instanceof StepDone) {
      afterOrders(outbox);
    } else if (message instanceof Closed) {
      if (allHaveAnswered()) {
        endStep(outbox);
      }
    } else if (message instanceof Idle idle && skipping != null) {
      if (skipping.hear(idle)) {
        beginStep(skipping.until() - step, outbox);
      }
    } else if (message instanceof Trimmed) {
      if (allHaveAnswered()) {
        afterTrim(outbox);
      }
    } else if (message instanceof Resume) {
      beginStep(0, outbox);
    } else {
      throw new UnexpectedMessageException("the clock", sender, message);
    }
  }

  /** The step under way, or the next one. */
  public int step() {
    return step;
  }

  /** Whether the machines are asked for their samples once so many steps are done. */
  public boolean collectsAt(int stepsDone) {
    return timetable.nextCollection(stepsDone - 1, steps) == stepsDone;
  }

  /** Whether the pass under way needs the answers of other partitions' switches too. */
  public boolean passAwaitsAllSwitches() {
    return ranks.awaitsAllSwitches();
  }

  private void beginStep(int skipped, Outbox outbox) {
    step += skipped;
    coordination.beginStep(skipped);
    ranks.beginStep();
    broadcast(switches, BeginStep.newBuilder().setStep(step).setSkipped(skipped).build(), outbox);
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

  /** The step before a collection is never skipped, so every machine is up to date at it. */
  private void endStep(Outbox outbox) {
    int collection = timetable.nextCollection(step, steps);
    step++;
    if (step - stepsShown >= Timetable.STEPS_BETWEEN_PROGRESS || step == steps) {
      stepsShown = step;
      outbox.send(Address.RECORDER, Progress.newBuilder().setStepsDone(step).build());
    }
    if (step == collection) {
      collect(outbox);
    } else if (skipping == null || !skipping.ask(step - 1, collection - 1, outbox)) {
      beginStep(0, outbox);
    }
  }

  private void collect(Outbox outbox) {
    boolean checkpoint = timetable.isCheckpoint(step, steps);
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
    answers = answers + 1 == answerers ? 0 : answers + 1;
    return answers == 0;
  }

  private static void broadcast(int[] receivers, Message message, Outbox outbox) {
    for (int receiver : receivers) {
      outbox.send(receiver, message);
    }
  }
}
