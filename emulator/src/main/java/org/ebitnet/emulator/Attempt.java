package org.ebitnet.emulator;

import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.ebitnet.emulator.clock.Timetable;
import org.ebitnet.protocol.wire.Checkpoint;

/**
 * One go at a run, from its start or from a checkpoint. Every JVM of a run must agree on whether
 * {@code options} has a trace; the callbacks are used only where the recorder lives.
 *
 * @param from the empty checkpoint for the start; it need hold only the states of the machines made
 *     here
 * @param checkpointSteps the steps between checkpoints; 0 for none but the last
 * @param checkpoints is given each checkpoint, after all the trace before it; the one whose {@code
 *     steps_done} is the scenario's length ends the run
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record Attempt(
    Checkpoint from, int checkpointSteps, RunOptions options, Consumer<Checkpoint> checkpoints) {
  /** A whole run, with no checkpoint but the last. */
  public static Attempt whole(RunOptions options, Consumer<Checkpoint> last) {
    return new Attempt(Checkpoint.getDefaultInstance(), 0, options, last);
  }

  boolean traced() {
    return options.trace() != null;
  }

  Timetable timetable() {
    return new Timetable(from.getStepsDone(), checkpointSteps, traced(), reportSteps());
  }

  /** The most steps between two reports of the totals, on which every JVM must agree too. */
  @API(status = API.Status.INTERNAL)
  public int reportSteps() {
    return options.progress() instanceof Monitor monitor ? monitor.everySteps() : Integer.MAX_VALUE;
  }
}
