package org.ebitnet.policy.solver.swaps;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.ebitnet.policy.solver.program.BitSets;
import org.ebitnet.policy.solver.program.IntList;
import org.ebitnet.policy.solver.program.IntegerProgram;
import org.ebitnet.policy.solver.program.SwapIndex;
import org.ebitnet.policy.solver.trees.TreeList;

/**
 * Adds the chosen trees up into counts of swaps and consumptions. It drops the swaps that are not
 * needed, and checks the totals against the program.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class SwapTotals {
  private final IntegerProgram program;
  private final SwapIndex index;
  private final long[] swaps;
  private final long[] consumed;
  private final long[] swapSet;
  private final IntList transitions = new IntList();
  private final SwapOrderCache orders;
  private final CycleCanceller cycles;

  /** By queue: ebits made, less ebits drawn. All 0 between solves. */
  private final long[] balance;

  private boolean proven;

  public SwapTotals(IntegerProgram program) {
    this.program = program;
    index = program.index;
    swaps = new long[index.child.length];
    swapSet = BitSets.ofSize(swaps.length);
    consumed = new long[index.pairQueue.length];
    balance = new long[index.queueCount];
    orders = new SwapOrderCache(index);
    cycles = new CycleCanceller(index);
  }

  /** False if a work limit ended the search before it had ruled out a higher gain. */
  public boolean proven() {
    return proven;
  }

  public long consumed(int pair) {
    return consumed[pair];
  }

  public long swaps(int transition) {
    return swaps[transition];
  }

  /** How many transitions have a swap. */
  public int transitionCount() {
    return transitions.size();
  }

  /** One of the transitions that have a swap; they come in rising order. */
  public int transitionAt(int entry) {
    return transitions.get(entry);
  }

  public void start(boolean isProven) {
    proven = isProven;
    for (int i = 0; i < transitions.size(); i++) {
      swaps[transitions.get(i)] = 0;
    }
    Arrays.fill(swapSet, 0);
    Arrays.fill(consumed, 0);
  }

  public void markUnproven() {
    proven = false;
  }

  public void add(TreeList trees, int tree, long copies) {
    if (copies > 0) {
      consumed[trees.pair(tree)] += copies;
      for (int transition : orders.of(trees, tree)) {
        swaps[transition] += copies;
        BitSets.add(swapSet, transition);
      }
    }
  }

  /**
   * Tidies the sum of the trees, and checks it against the program.
   *
   * @param mixed whether the trees were found at different prices. Trees that were found together
   *     form no cycle and have no spare swap.
   */
  public void finish(boolean mixed) {
    BitSets.list(swapSet, transitions);
    if (mixed) {
      cycles.cancel(transitions, swaps);
    }
    for (int i = 0; i < transitions.size(); i++) {
      addToBalances(transitions.get(i), swaps[transitions.get(i)]);
    }
    for (int i = 0; i < program.waiting.size(); i++) {
      balance[index.pairQueue[program.waiting.get(i)]] -= consumed[program.waiting.get(i)];
    }
    if (mixed) {
      dropSpareSwaps();
    }
    check();
  }

  private void addToBalances(int transition, long count) {
    balance[index.child[transition]] += count;
    balance[index.leftParent[transition]] -= count;
    balance[index.rightParent[transition]] -= count;
  }

  /** Drops swaps whose child would be left over, or is in stock anyway. */
  private void dropSpareSwaps() {
    for (boolean again = true; again; ) {
      again = false;
      for (int i = transitions.size() - 1; i >= 0; i--) {
        int transition = transitions.get(i);
        int child = index.child[transition];
        long spare = Math.min(swaps[transition], program.stock[child] + balance[child]);
        if (spare > 0) {
          swaps[transition] -= spare;
          addToBalances(transition, -spare);
          again = true;
        }
      }
    }
  }

  private void check() {
    boolean feasible = true;
    int size = 0;
    for (int i = 0; i < transitions.size(); i++) {
      int transition = transitions.get(i);
      feasible &= settle(index.leftParent[transition]);
      feasible &= settle(index.rightParent[transition]);
      feasible &= settle(index.child[transition]);
      if (swaps[transition] > 0) {
        transitions.set(size++, transition);
      }
    }
    transitions.truncate(size);
    for (int i = 0; i < program.waiting.size(); i++) {
      int pair = program.waiting.get(i);
      feasible &= settle(index.pairQueue[pair]) && consumed[pair] <= program.cap[pair];
    }
    if (!feasible) {
      throw new IllegalStateException("the solver's answer exceeds a stock or a demand");
    }
  }

  private boolean settle(int queue) {
    boolean covered = program.stock[queue] + balance[queue] >= 0;
    balance[queue] = 0;
    return covered;
  }
}
