package org.ebitnet.emulator;

import com.google.protobuf.Message;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.ebitnet.emulator.channel.ChannelStates;
import org.ebitnet.model.Scenario;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Machine;
import org.ebitnet.protocol.Meter;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.UnexpectedMessageException;
import org.ebitnet.protocol.wire.Checkpoint;
import org.ebitnet.protocol.wire.Collected;
import org.ebitnet.protocol.wire.MachineState;
import org.ebitnet.protocol.wire.Progress;
import org.ebitnet.protocol.wire.Resume;
import org.ebitnet.protocol.wire.Sent;
import org.ebitnet.protocol.wire.TraceLine;

/** Gathers what the machines measured, and passes progress, trace and checkpoints to the engine. */
final class Recorder implements Machine {
  private static final Comparator<TraceLine> IN_MODEL_TIME =
      ((Comparator<TraceLine>) Recorder::comparePositions).thenComparing(TraceLine::getJson);

  private final int steps;
  private final int nodes;
  private final int reporters;
  private final Attempt attempt;
  private final BacklogSeries series;
  private final List<TraceLine> trace = new ArrayList<>();
  private Checkpoint.Builder checkpoint = Checkpoint.newBuilder();
  private int stepsCollected;

  /** The total backlog of each step since then. */
  private long[] backlog = new long[0];

  private int answers;

  Recorder(Scenario scenario, int reporters, Attempt attempt) {
    steps = scenario.steps();
    nodes = scenario.network().nodes().size();
    stepsCollected = attempt.from().getStepsDone();
    this.reporters = reporters;
    this.attempt = attempt;
    series = new BacklogSeries(scenario, attempt.from().getBacklog());
  }

  @Override
  public void receive(int sender, Message message, Outbox outbox) {
    if (message instanceof Progress progress) {
      attempt.options().progress().accept(progress.getStepsDone());
    } else if (message instanceof TraceLine line) {
      trace.add(line);
    } else if (message instanceof Collected collected) {
      onCollected(sender, collected, outbox);
    } else {
      throw new UnexpectedMessageException("the recorder", sender, message);
    }
  }

  private void onCollected(int sender, Collected collected, Outbox outbox) {
    addBacklog(collected);
    for (int entry = 0; entry < collected.getSpansCount(); entry++) {
      series.addDelivered(collected.getSpans(entry), collected.getDelivered(entry));
    }
    if (collected.hasState() && sender >= nodes) {
      addPartitionState(collected.getState());
    } else if (collected.hasState()) {
      checkpoint.putStates(sender, collected.getState());
    }
    if (++answers < reporters) {
      return;
    }
    answers = 0;
    int stepsDone = collected.getStepsDone();
    series.add(stepsCollected, backlog);
    if (attempt.options().progress() instanceof Monitor monitor) {
      monitor.totals(stepsDone, series.delivered(), backlog[backlog.length - 1]);
    }
    stepsCollected = stepsDone;
    backlog = new long[0];
    boolean isCheckpoint = checkpoint.getStatesCount() > 0;
    // An attempt that may be redone from its last checkpoint must not write what would come again.
    if (isCheckpoint || attempt.checkpointSteps() == 0) {
      writeTrace();
    }
    if (isCheckpoint) {
      attempt
          .checkpoints()
          .accept(checkpoint.setStepsDone(stepsDone).setBacklog(series.state()).build());
      checkpoint = Checkpoint.newBuilder();
    }
    if (stepsDone < steps) {
      outbox.send(Address.CLOCK, Resume.getDefaultInstance());
    }
  }

  private void addBacklog(Collected collected) {
    if (backlog.length == 0) {
      backlog = new long[collected.getStepsDone() - stepsCollected];
    }
    int step = 0;
    int repeated = 0;
    for (int entry = 0; entry < collected.getBacklogCount(); entry++) {
      int until = step + 1;
      if (repeated < collected.getRepeatsCount()
          && collected.getRepeatedEntries(repeated) == entry) {
        until += collected.getRepeats(repeated++);
      }
      for (long waiting = collected.getBacklog(entry); step < until; step++) {
        backlog[step] += waiting;
      }
    }
  }

  /** A checkpoint has one clock and one channel, however the run was divided. */
  private void addPartitionState(MachineState share) {
    MachineState none = MachineState.getDefaultInstance();
    Sent soFar = checkpoint.getStatesOrDefault(Address.CLOCK, none).getCoordination();
    checkpoint.putStates(
        Address.CLOCK,
        MachineState.newBuilder()
            .setCoordination(Meter.sum(soFar, share.getCoordination()))
            .build());
    if (share.hasChannel()) {
      checkpoint.putStates(
          Address.CHANNEL,
          ChannelStates.join(checkpoint.getStatesOrDefault(Address.CHANNEL, none), share));
    }
  }

  private void writeTrace() {
    Consumer<String> sink = attempt.options().trace();
    if (sink != null) {
      trace.sort(IN_MODEL_TIME);
      trace.forEach(line -> sink.accept(line.getJson()));
      trace.clear();
    }
  }

  private static int comparePositions(TraceLine a, TraceLine b) {
    for (int i = 0; i < Math.min(a.getPositionCount(), b.getPositionCount()); i++) {
      if (a.getPosition(i) != b.getPosition(i)) {
        return Long.compare(a.getPosition(i), b.getPosition(i));
      }
    }
    return Integer.compare(a.getPositionCount(), b.getPositionCount());
  }
}
