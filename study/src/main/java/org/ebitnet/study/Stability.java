package org.ebitnet.study;

import java.util.Locale;
import org.ebitnet.emulator.RunResult;

/**
 * Whether a run's backlog stays bounded. {@link org.ebitnet.study.capacity.StabilityCheck} gives
 * the verdict that the commands show.
 *
 * @param slopePerStep the growth of the total backlog after the warm-up, in demands a step, by
 *     least squares; NaN if every pair is saturated
 * @param reason why the verdict is what it is, as a clause
 * @param stepsNeeded a length of run that should settle an unclear verdict; otherwise 0
 */
public record Stability(Verdict verdict, double slopePerStep, String reason, long stepsNeeded) {
  /** A finite run can only suggest stability, so there is a third answer. */
  public enum Verdict {
    STABLE,
    UNSTABLE,
    UNCLEAR;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A verdict that gives no reason. */
  public Stability(Verdict verdict, double slopePerStep) {
    this(verdict, slopePerStep, "", 0);
  }

  /**
   * Judges by the result alone, which does not show batches, lifetimes or the fluid bound. Where
   * the scenario is at hand, use {@link org.ebitnet.study.capacity.StabilityCheck}.
   */
  public static Stability of(RunResult result) {
    return new RunEvidence(result, RunScales.of(result)).stability();
  }

  /** False if every pair is saturated, since there is then no backlog to judge. */
  public boolean applies() {
    return !Double.isNaN(slopePerStep);
  }
}
