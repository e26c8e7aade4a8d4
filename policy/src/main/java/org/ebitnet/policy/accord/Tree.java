package org.ebitnet.policy.accord;

import java.util.List;
import org.apiguardian.api.API;

/**
 * One agreed way to serve a pair. Amounts are for one unit: one ebit delivered, on average.
 *
 * @param links in the order of the path
 * @param seeds the swaps of two links, which start a unit; none if the path is one link
 * @param joins the other swaps, which carry it on
 * @param parts the queues between the seeds and the pair, in which it may have to wait
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record Tree(
    int pair, List<Draw> links, List<Swap> seeds, List<Swap> joins, List<Stretch> parts) {
  /** So many ebits are taken from a link's queue. */
  public record Draw(int queue, double ebits) {}

  /** A transition is tried so many times, and makes an ebit over a stretch. */
  public record Swap(int transition, double attempts, Stretch made) {}

  /**
   * The links of the path from {@code from} until {@code until}, and the queue that spans them.
   *
   * @param units what one ebit there is worth: its chance to arrive, times its share of the seeds
   */
  public record Stretch(int queue, int from, int until, double units) {
    public boolean liesWithin(Stretch other) {
      return queue != other.queue && other.from <= from && until <= other.until;
    }
  }
}
