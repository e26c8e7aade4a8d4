package org.ebitnet.policy.solver;

import org.ebitnet.policy.solver.swaps.SwapTotals;

/**
 * A feasible answer. Every swap in it feeds a consumption, and its swaps form no cycle among
 * queues. It is valid until its solver is cleared.
 */
public final class Solution {
  private final SwapTotals totals;

  Solution(SwapTotals totals) {
    this.totals = totals;
  }

  /** False if a work limit ended the search before it had ruled out a higher gain. */
  public boolean proven() {
    return totals.proven();
  }

  public long consumed(int pair) {
    return totals.consumed(pair);
  }

  public long swaps(int transition) {
    return totals.swaps(transition);
  }

  /** How many transitions have a swap. */
  public int transitionCount() {
    return totals.transitionCount();
  }

  /** One of the transitions that have a swap; they come in rising order. */
  public int transitionAt(int entry) {
    return totals.transitionAt(entry);
  }
}
