package org.ebitnet.emulator;

import com.google.protobuf.Message;
import java.util.Arrays;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Network;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Machine;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.Sweeps;
import org.ebitnet.protocol.UnexpectedMessageException;
import org.ebitnet.protocol.wire.Applied;
import org.ebitnet.protocol.wire.BeginStep;
import org.ebitnet.protocol.wire.Collect;
import org.ebitnet.protocol.wire.Collected;
import org.ebitnet.protocol.wire.Decided;
import org.ebitnet.protocol.wire.Progress;
import org.ebitnet.protocol.wire.Resume;
import org.ebitnet.protocol.wire.StepDone;
import org.ebitnet.protocol.wire.Trim;
import org.ebitnet.protocol.wire.Trimmed;

/** Stands for physical time. It knows steps, ranks and who is done, and never a queue. */
final class Clock implements Machine {
  private static final int STEPS_BETWEEN_PROGRESS = 8;

  /** Bounds the samples that switches hold. A trace is collected after every step. */
  private static final int STEPS_BETWEEN_COLLECTIONS = 1024;

  private final int steps;
  private final int checkpointSteps;
  private final int collectionSteps;
  private final int[] switches;
  private final int[] collectedFrom;
  private final boolean burns;
  private final boolean trims;

  /** By node, under a local policy: whether orders touch it, and how many claims it was sent. */
  private final boolean[] involved;

  private final int[] claims;
  private int step;
  private int answers;
  private int highestRank;
  private boolean late;
  private Sweeps sweeps = new Sweeps(0, 0, false);

  /** Takes the addresses of all the run's machines. */
  Clock(RunContext context, int[] addresses, Attempt attempt) {
    Network network = context.scenario().network();
    steps = context.scenario().steps();
    checkpointSteps = attempt.checkpointSteps() > 0 ? attempt.checkpointSteps() : steps;
    collectionSteps = attempt.traced() ? 1 : STEPS_BETWEEN_COLLECTIONS;
    switches = context.graph().switches();
    collectedFrom =
        Arrays.stream(addresses)
            .filter(address -> address != Address.CLOCK && address != Address.RECORDER)
            .toArray();
    burns = network.hardware().shortfall() == Hardware.Shortfall.BURN;
    trims = network.nodes().stream().anyMatch(node -> node.slots() != Hardware.UNLIMITED);
    involved = new boolean[network.nodes().size()];
    claims = new int[network.nodes().size()];
    step = attempt.from().getStepsDone();
  }

  @Override
  public void receive(int sender, Message message, Outbox outbox) {
    if (message instanceof Decided decided) {
      onDecided(sender, decided, outbox);
    } else if (message instanceof Applied applied) {
      switch (sweeps.after(applied)) {
        case WAIT -> {}
        case SWEEP_AGAIN -> releaseRanks(outbox);
        case END_STEP -> afterRanks(outbox);
      }
    } else if (message instanceof StepDone) {
      afterRanks(outbox);
    } else if (message instanceof Trimmed) {
      if (allHaveAnswered()) {
        endStep(outbox);
      }
    } else if (message instanceof Resume) {
      beginStep(outbox);
    } else {
      throw new UnexpectedMessageException("the clock", sender, message);
    }
  }

  private void beginStep(Outbox outbox) {
    Arrays.fill(involved, false);
    Arrays.fill(claims, 0);
    highestRank = 0;
    late = false;
    broadcast(switches, BeginStep.newBuilder().setStep(step).build(), outbox);
  }

  private void onDecided(int sender, Decided decided, Outbox outbox) {
    for (int i = 0; i < decided.getClaimedCount(); i++) {
      claims[decided.getClaimed(i)]++;
      involved[decided.getClaimed(i)] = true;
      involved[sender] = true;
    }
    highestRank = Math.max(highestRank, decided.getHighestRank());
    late |= decided.getLate();
    if (!allHaveAnswered()) {
      return;
    }
    int taking = 0;
    for (int node : switches) {
      taking += involved[node] ? 1 : 0;
    }
    if (taking == 0) {
      afterRanks(outbox);
    } else {
      sweeps = new Sweeps(step, taking, burns && late);
      releaseRanks(outbox);
    }
  }

  /** One message releases every rank, since the switches keep to the order among themselves. */
  private void releaseRanks(Outbox outbox) {
    for (int node : switches) {
      if (involved[node]) {
        outbox.send(node, sweeps.release(highestRank, claims[node]));
      }
    }
  }

  private void afterRanks(Outbox outbox) {
    if (trims) {
      broadcast(switches, Trim.newBuilder().setStep(step).build(), outbox);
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
    outbox.send(Address.RECORDER, Collected.newBuilder().setStepsDone(step).build());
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
