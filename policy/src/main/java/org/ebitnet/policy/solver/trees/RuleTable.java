package org.ebitnet.policy.solver.trees;

import java.util.Arrays;
import org.ebitnet.policy.solver.program.SwapIndex;
import org.jspecify.annotations.Nullable;

/**
 * The rules by which an ebit of each queue can be made from two others. They are fewer than the
 * transitions that feed the queue, and still reach every path.
 *
 * <p>Take a swap i[j]k whose parent jk is made by j[m]k. If i[j]m and i[m]k exist, they join the
 * same three ebits, with less of the path after the last swap. Where that holds for every m, i[j]k
 * is needed only to attach a <em>stored</em> ebit of jk. On a chain this leaves a rule for each hop
 * in place of one for each three nodes. A queue applies it at whichever end leaves less to do.
 *
 * <p>A rule names two parts. A part below {@code queueCount} is any ebit of that queue; from there
 * on it is a stored ebit of queue {@code part − queueCount}. Rules are worked out on first use.
 */
final class RuleTable {
  private static final int NONE = -1;

  /** The rules of one queue. */
  static final class Ways {
    /** Two for each rule: first the part at the queue's first end. */
    final int[] parts;

    /** The rules from here on need a stored ebit of a virtual queue that ends at {@link #end}. */
    final int usualLength;

    final int end;

    private Ways(int[] parts, int usualLength, int end) {
      this.parts = parts;
      this.usualLength = usualLength;
      this.end = end;
    }
  }

  private final SwapIndex index;
  private final @Nullable Ways[] ways;

  /** By node: the transition there that feeds the queue in hand, or {@link #NONE}. */
  private final int[] feederAt;

  RuleTable(SwapIndex index) {
    this.index = index;
    ways = new Ways[index.queueCount];
    feederAt = new int[index.nodeCount];
    Arrays.fill(feederAt, NONE);
  }

  Ways ways(int queue) {
    Ways known = ways[queue];
    return known != null ? known : derive(queue);
  }

  private Ways derive(int queue) {
    int[] feeders = index.feeders[queue];
    for (int transition : feeders) {
      feederAt[index.via[transition]] = transition;
    }
    Ways atSecond = rulesAt(queue, true);
    Ways atFirst = rulesAt(queue, false);
    for (int transition : feeders) {
      feederAt[index.via[transition]] = NONE;
    }
    Ways chosen = effort(atFirst) < effort(atSecond) ? atFirst : atSecond;
    ways[queue] = chosen;
    return chosen;
  }

  private Ways rulesAt(int queue, boolean secondEnd) {
    int[] feeders = index.feeders[queue];
    int[] parts = new int[2 * feeders.length];
    int usual = 0;
    int rare = parts.length;
    for (int swap : feeders) {
      int left = index.leftParent[swap];
      int right = index.rightParent[swap];
      boolean storedOnly = regroups(swap, secondEnd);
      int at = usual;
      if (storedOnly && !index.physical[secondEnd ? right : left]) {
        rare -= 2;
        at = rare;
      } else {
        usual += 2;
      }
      parts[at] = part(left, storedOnly && !secondEnd);
      parts[at + 1] = part(right, storedOnly && secondEnd);
    }
    return new Ways(parts, usual, secondEnd ? index.secondEnd[queue] : index.firstEnd[queue]);
  }

  private int part(int queue, boolean storedOnly) {
    return storedOnly || index.feeders[queue].length == 0 ? index.queueCount + queue : queue;
  }

  /** Whether every swap that makes the parent at one end can be done after this one instead. */
  private boolean regroups(int transition, boolean secondEnd) {
    int[] near = secondEnd ? index.rightParent : index.leftParent;
    int[] far = secondEnd ? index.leftParent : index.rightParent;
    int child = index.child[transition];
    int farEnd = secondEnd ? index.firstEnd[child] : index.secondEnd[child];
    for (int inner : index.feeders[near[transition]]) {
      // A path that comes back to the far end holds a shorter one, so it need not be reached.
      if (index.via[inner] != farEnd) {
        int outer = feederAt[index.via[inner]];
        if (outer == NONE || !fedAt(far[outer], index.via[transition])) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean fedAt(int queue, int node) {
    for (int transition : index.feeders[queue]) {
      if (index.via[transition] == node) {
        return true;
      }
    }
    return false;
  }

  /** A rule with two parts to make counts more, since it brings in the rules of both. */
  private int effort(Ways choice) {
    int effort = 0;
    for (int i = 0; i < choice.usualLength; i += 2) {
      effort += Math.max(choice.parts[i], choice.parts[i + 1]) < index.queueCount ? 4 : 1;
    }
    return effort;
  }
}
