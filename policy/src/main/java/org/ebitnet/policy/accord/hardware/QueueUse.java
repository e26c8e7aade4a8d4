package org.ebitnet.policy.accord.hardware;

import org.ebitnet.policy.path.FidelityLimit;

/**
 * What one planned path does with the ebits of one queue, as one end of that queue sees it. The far
 * end has the mirror image.
 *
 * @param path the path's number in the plan
 * @param side where this switch's bid stands in its note: twice the index of its {@link PathStop},
 *     plus 1 if the far end lies to the right
 * @param farSide the same for the far end's bid in the far end's note
 * @param hops how many of the path's hops the ebits span
 * @param cut the far end's place among the bounds of this switch's {@link SwapGroup}, if it is one
 * @param consumes whether they span the whole path
 * @param acts whether this switch swaps or consumes the ebits
 * @param farActs whether the far end does
 * @param weight the logarithm of the path's weight in the plan
 * @param limit the lower of those by which the two ends use an ebit
 * @param leastUnpurified the least worth with which an ebit is kept for purification; the limit's
 *     if the path does not purify these ebits
 * @param oldest the greatest age at which either end uses an ebit
 * @param buildSteps the path's {@link PathOption#buildSteps}
 * @param delaySteps what news takes from the far end
 * @param leftAfterDelay the factor by which an ebit decays in that time, at the most
 */
record QueueUse(
    int path,
    int side,
    int farSide,
    int hops,
    int cut,
    boolean consumes,
    boolean acts,
    boolean farActs,
    double weight,
    FidelityLimit limit,
    double leastUnpurified,
    double oldest,
    double buildSteps,
    int delaySteps,
    double leftAfterDelay) {
  /** The index of the path's {@link PathStop} at this switch. */
  int stop() {
    return side / 2;
  }

  /** Whether this end orders the purifications. Where both ends act, the left one does. */
  boolean purifies() {
    return leastUnpurified < limit.least() && acts && (!farActs || side % 2 == 1);
  }
}
