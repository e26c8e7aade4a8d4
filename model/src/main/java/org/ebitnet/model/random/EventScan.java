package org.ebitnet.model.random;

import org.apiguardian.api.API;

/**
 * Finds the next step in which a stream's draw is not 0, without running the steps between. It
 * remembers how far it has looked, so each step is looked at once while the odds stay the same.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class EventScan {
  private final long key;
  private double zeroProbability = Double.NaN;

  /** No step from the one up to the other has an event. */
  private int clearFrom;

  private int clearUntil;

  public EventScan(long key) {
    this.key = key;
  }

  /**
   * The first step from {@code from} on whose draw is not 0, or else {@code limit}.
   *
   * @param probability that of drawing 0, from the table that draws
   */
  public int next(int from, int limit, double probability) {
    if (probability >= 1) {
      return limit;
    }
    int step =
        probability == zeroProbability && from >= clearFrom ? Math.max(from, clearUntil) : from;
    long firstEventBits = (long) Math.ceil(probability * 0x1p53);
    while (step < limit && Streams.at(key, step) >>> 11 < firstEventBits) {
      step++;
    }
    zeroProbability = probability;
    clearFrom = from;
    clearUntil = step;
    return Math.min(step, limit);
  }
}
