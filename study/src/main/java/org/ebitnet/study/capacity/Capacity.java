package org.ebitnet.study.capacity;

import java.util.List;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.study.Stability;

/**
 * What one search found. Both rates are the common rate of the searched pairs.
 *
 * @param pairs how many pairs were searched
 * @param policyHz the highest rate tried that met the search's criterion, or 0
 * @param fluidBoundHz the rate that no policy can beat; 0 if the other pairs alone ask too much
 * @param failsAtZeroLoad whether the other pairs failed the criterion with these silent
 * @param run the run at {@code policyHz}, which has its own number and length of steps
 * @param stability the verdict on that run
 * @param backlogLimit the limit that it stayed under; NaN if the criterion has none
 * @param warnings what makes {@code policyHz} doubtful, each with what to change
 */
public record Capacity(
    int pairs,
    double policyHz,
    double fluidBoundHz,
    boolean failsAtZeroLoad,
    RunResult run,
    Stability stability,
    double backlogLimit,
    List<String> warnings) {
  public Capacity {
    warnings = List.copyOf(warnings);
  }

  /** A capacity that knows no more of its search than the run does. */
  public Capacity(
      int pairs, double policyHz, double fluidBoundHz, boolean failsAtZeroLoad, RunResult run) {
    this(
        pairs,
        policyHz,
        fluidBoundHz,
        failsAtZeroLoad,
        run,
        Stability.of(run),
        Double.NaN,
        run.warnings());
  }

  /** {@code policyHz}, summed over the searched pairs. */
  public double policySumHz() {
    return pairs * policyHz;
  }

  /** {@code fluidBoundHz}, summed over the searched pairs. Unequal rates may add up to more. */
  public double fluidBoundSumHz() {
    return pairs * fluidBoundHz;
  }
}
