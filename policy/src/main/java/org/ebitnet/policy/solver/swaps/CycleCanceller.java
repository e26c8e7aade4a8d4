package org.ebitnet.policy.solver.swaps;

import org.ebitnet.policy.solver.program.IntList;
import org.ebitnet.policy.solver.program.SwapIndex;

/**
 * Cancels cycles of swaps, which trees can form together though none does alone. Doing each swap of
 * a cycle once less leaves the queues on it as they were, and frees the swaps' other parents.
 */
final class CycleCanceller {
  private final SwapIndex index;

  /** By queue: how many swaps of {@link #core} draw on it. All 0 between calls. */
  private final int[] drawers;

  /** The swaps that lie on a cycle or lead to one. */
  private final IntList core = new IntList();

  private final IntList walk = new IntList();

  CycleCanceller(SwapIndex index) {
    this.index = index;
    drawers = new int[index.queueCount];
  }

  /** Lowers the counts of some of the listed transitions until the rest form no cycle. */
  void cancel(IntList transitions, long[] swaps) {
    boolean late = false;
    for (int i = 0; i < transitions.size(); i++) {
      int transition = transitions.get(i);
      int higherParent = Math.max(index.leftParent[transition], index.rightParent[transition]);
      late |= higherParent > index.child[transition];
    }
    if (!late) {
      return;
    }
    for (int i = 0; i < transitions.size(); i++) {
      core.add(transitions.get(i));
      count(transitions.get(i), 1);
    }
    for (peel(swaps); core.size() > 0; peel(swaps)) {
      cancelOne(swaps);
    }
  }

  /** Removes swaps that are not done, or whose child no other swap of the core draws on. */
  private void peel(long[] swaps) {
    for (int before = -1; before != core.size(); ) {
      before = core.size();
      for (int i = before - 1; i >= 0; i--) {
        int transition = core.get(i);
        if (swaps[transition] == 0 || drawers[index.child[transition]] == 0) {
          count(transition, -1);
          core.set(i, core.get(core.size() - 1));
          core.removeLast();
        }
      }
    }
  }

  /** Every swap of the core feeds another, so a walk along them must come round. */
  private void cancelOne(long[] swaps) {
    walk.clear();
    int transition = core.get(0);
    int start = -1;
    while (start < 0) {
      walk.add(transition);
      transition = drawerOf(index.child[transition]);
      start = walk.size() - 1;
      while (start >= 0 && walk.get(start) != transition) {
        start--;
      }
    }
    long fewest = Long.MAX_VALUE;
    for (int i = start; i < walk.size(); i++) {
      fewest = Math.min(fewest, swaps[walk.get(i)]);
    }
    for (int i = start; i < walk.size(); i++) {
      swaps[walk.get(i)] -= fewest;
    }
  }

  private int drawerOf(int queue) {
    int at = 0;
    while (index.leftParent[core.get(at)] != queue && index.rightParent[core.get(at)] != queue) {
      at++;
    }
    return core.get(at);
  }

  private void count(int transition, int change) {
    drawers[index.leftParent[transition]] += change;
    drawers[index.rightParent[transition]] += change;
  }
}
