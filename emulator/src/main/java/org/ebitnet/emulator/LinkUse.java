package org.ebitnet.emulator;

import java.util.List;

/**
 * What became of one link's ebits over a whole run. The five shares are of the ebits that entered
 * the link's queue, and add up to 1. They are NaN if none did, as on a link that no route crosses.
 * With late heralding the two ends may disagree, and each share is the mean of theirs.
 *
 * @param rateHz the link's rate while its memories are empty
 * @param generated the ebits that it made
 * @param usedShare swapped or consumed
 * @param lostShare lost in memory
 * @param purificationShare measured in a purification, or kept in one that failed
 * @param discardedShare discarded for any other reason
 * @param storedShare still held at the end
 */
public record LinkUse(
    List<String> between,
    double rateHz,
    long generated,
    double usedShare,
    double lostShare,
    double purificationShare,
    double discardedShare,
    double storedShare,
    Waste wasted) {

  /**
   * The shares of the link's ebits that were wasted in each way, in its own queue or as part of a
   * longer ebit. Where routes join two nodes by several paths, each path bears an equal part of
   * what was wasted between them.
   */
  public record Waste(double lost, double cutoff, double lowFidelity, double memoryLimit) {}
}
