package org.ebitnet.agent.measure;

import java.util.List;
import org.apiguardian.api.API;
import org.ebitnet.protocol.wire.SwitchState;

/**
 * Watches a switch from within its JVM, for a replay. It must change nothing.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public interface SwitchObserver {
  /**
   * What became of the single swaps or consumptions of one order.
   *
   * @param nodes a swap's left end, switch and right end, or a consumption's two ends
   * @param unlimited whether it asked for as many as possible, and so cannot fail
   */
  record OrderResult(
      List<Integer> nodes,
      boolean unlimited,
      long done,
      long noEbit,
      long lostConflict,
      long noDemand) {}

  /** What the switch holds when the step's decisions are made. */
  void afterArrivals(int node, SwitchState holdings);

  void afterOrder(int node, OrderResult result);
}
