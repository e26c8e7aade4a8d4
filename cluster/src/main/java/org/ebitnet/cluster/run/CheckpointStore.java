package org.ebitnet.cluster.run;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.ebitnet.emulator.Attempt;
import org.ebitnet.emulator.Monitor;
import org.ebitnet.emulator.RunOptions;
import org.ebitnet.protocol.wire.Checkpoint;

/**
 * What outlives an attempt: the newest checkpoint, and the trace up to it. The two advance
 * together, and only by the newest attempt, so that a restart neither repeats nor drops a line.
 */
final class CheckpointStore {
  private final RunOptions options;
  private final int checkpointSteps;

  /** As bytes, which take a fifth of the room, since it has the switches of all JVMs. */
  private ByteString newest = ByteString.EMPTY;

  private int attempts;
  private int stepsShown;

  CheckpointStore(RunOptions options, int checkpointSteps) {
    this.options = options;
    this.checkpointSteps = checkpointSteps;
  }

  /** Silences the attempt before, and starts from the newest checkpoint. */
  synchronized Attempt nextAttempt(Consumer<Checkpoint> onCheckpoint) {
    int attempt = ++attempts;
    IntConsumer progress = steps -> show(attempt, steps);
    List<String> lines = new ArrayList<>();
    return new Attempt(
        unpacked(),
        checkpointSteps,
        new RunOptions(
            options.progress() instanceof Monitor monitor
                ? Monitor.of(monitor.everySteps(), progress, monitor)
                : progress,
            options.trace() == null ? null : lines::add),
        checkpoint -> {
          if (commit(attempt, checkpoint, lines)) {
            onCheckpoint.accept(checkpoint);
          }
          lines.clear();
        });
  }

  /** After this, no callback of the options is called. */
  synchronized void close() {
    attempts++;
  }

  private synchronized void show(int attempt, int steps) {
    if (attempt == attempts && steps > stepsShown) {
      stepsShown = steps;
      options.progress().accept(steps);
    }
  }

  private synchronized boolean commit(int attempt, Checkpoint checkpoint, List<String> lines) {
    if (attempt != attempts) {
      return false;
    }
    if (options.trace() != null) {
      lines.forEach(options.trace());
    }
    newest = checkpoint.toByteString();
    return true;
  }

  private Checkpoint unpacked() {
    try {
      return Checkpoint.parseFrom(newest);
    } catch (InvalidProtocolBufferException impossible) {
      throw new IllegalStateException("a checkpoint does not parse from its own bytes", impossible);
    }
  }
}
