package org.ebitnet.policy;

import java.util.List;

/**
 * The newest statuses that the classical channel has delivered to one decider. A switch's own
 * statuses come back to it like any other, so on a channel that treats all alike, all switches hold
 * the same news. Before a first status, a queue reads as empty at step 0.
 */
public interface News {
  /** The news of a decider that hears nothing. */
  News NONE = new NoNews();

  /** The step that {@link #ebits} describes. */
  int ebitStep(int queue);

  long ebits(int queue);

  /** Shows each queue whose {@link #ebits} are above 0 once, in no promised order. */
  void forEachStock(View.StockVisitor visitor);

  /** The step that {@link #demands} describes. */
  int demandStep(int pair);

  long demands(int pair);

  /** The step of the status that carried {@link #note}. */
  int noteStep(int node);

  /** What a switch's policy added to its newest status. */
  List<Long> note(int node);
}
