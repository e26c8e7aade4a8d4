package org.ebitnet.study.capacity;

import org.ebitnet.emulator.RunResult;

/**
 * What one search found. Both rates are the common rate of the first two pairs.
 *
 * @param pairs how many pairs were varied: 2, or 1 if the scenario lists only one
 * @param policyHz the highest rate tried at which the backlog stayed under the limit, or 0
 * @param fluidBoundHz the rate that no policy can beat; 0 if the other pairs alone ask too much
 * @param failsAtZeroLoad whether the other pairs' backlog passed the limit with these two silent
 * @param run the run at {@code policyHz}
 */
public record Capacity(
    int pairs, double policyHz, double fluidBoundHz, boolean failsAtZeroLoad, RunResult run) {}
