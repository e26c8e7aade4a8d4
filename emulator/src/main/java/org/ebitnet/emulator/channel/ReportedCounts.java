package org.ebitnet.emulator.channel;

import java.util.Arrays;
import java.util.Objects;
import org.ebitnet.decider.StatusBoard;
import org.ebitnet.protocol.wire.Status;

/**
 * What one switch has reported of one item: a link's stock or a pair's demands. Deciders at many
 * distances hear each report in turn, so recent counts are kept and their statuses read only once.
 */
final class ReportedCounts {
  private static final int STEPS_KEPT = 64;

  private final StatusHistory history;
  private final Items items;
  private final int item;

  // Each in the slot that its step names.
  private final int[] steps;
  private final long[] counts;

  /** Takes how many different trips the reports make to deciders, which only affects speed. */
  ReportedCounts(StatusHistory history, Items items, int item, int trips) {
    this.history = history;
    this.items = items;
    this.item = item;
    steps = new int[Math.min(STEPS_KEPT, 2 * Integer.highestOneBit(trips | 1))];
    counts = new long[steps.length];
    Arrays.fill(steps, -1);
  }

  /** The count in the status of a step, which some decider must still be to hear. */
  long in(int step) {
    int slot = step & (steps.length - 1);
    if (steps[slot] != step) {
      Status status = Objects.requireNonNull(history.contentOf(step));
      steps[slot] = step;
      counts[slot] = items.countIn(status, item);
    }
    return counts[slot];
  }

  /** The same for a link's factor. */
  double factorIn(int step) {
    return StatusBoard.factorIn(
        Objects.requireNonNull(history.contentOf(step)), items.queueOf(item));
  }

  /** As {@link StatusHistory#nextChangeAfter}. */
  int nextChangeAfter(int step) {
    return history.nextChangeAfter(step);
  }
}
