package org.ebitnet.emulator.clock;

import org.apiguardian.api.API;

/**
 * Where a clock starts, and when it stops to have the machines report.
 *
 * @param checkpointSteps the steps between checkpoints; 0 for none but the last
 * @param traced whether every step is run and collected
 * @param reportSteps the most steps between two collections that anyone has asked for
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record Timetable(int firstStep, int checkpointSteps, boolean traced, int reportSteps) {
  public static final int STEPS_BETWEEN_PROGRESS = 8;

  /** Bounds the samples that switches hold. A trace is collected after every step. */
  private static final int STEPS_BETWEEN_COLLECTIONS = 4096;

  /** How many of a run's steps will be done at the first collection after the given step. */
  public int nextCollection(int after, int steps) {
    int forSamples = traced ? 1 : Math.min(reportSteps, STEPS_BETWEEN_COLLECTIONS);
    int forCheckpoints = checkpointSteps > 0 ? checkpointSteps : steps;
    return (int)
        Math.min(
            steps, Math.min(nextMultiple(after, forSamples), nextMultiple(after, forCheckpoints)));
  }

  /** Whether the collection after so many of a run's steps also takes the machines' states. */
  public boolean isCheckpoint(int stepsDone, int steps) {
    return stepsDone == steps || (checkpointSteps > 0 && stepsDone % checkpointSteps == 0);
  }

  private static long nextMultiple(int after, int interval) {
    return (after / interval + 1L) * interval;
  }
}
