package org.ebitnet.policy.solver;

import java.util.Arrays;

/**
 * A constraint from branching whose coefficient depends on a tree's leaves taken together. More
 * leaves never lower the coefficient, and the row is only ever bounded from above, which is what
 * {@link LabelPricer} needs.
 */
sealed interface SideRow {
  /** The queues that the coefficient depends on. */
  int[] queues();

  /** The coefficient of a pair's tree that has each queue as a leaf {@code uses[queue]} times. */
  int coefficient(int pair, int[] uses);

  /** Counts the trees of a pair that have at least the leaves of a given tree. */
  final class Cover implements SideRow {
    private final int owner;
    private final int[] leaves;

    Cover(int owner, int[] leaves) {
      this.owner = owner;
      this.leaves = leaves.clone();
      Arrays.sort(this.leaves);
    }

    @Override
    public int[] queues() {
      return leaves;
    }

    @Override
    public int coefficient(int pair, int[] uses) {
      int needed = 0;
      for (int i = 0; i < leaves.length; i++) {
        needed = i > 0 && leaves[i] == leaves[i - 1] ? needed + 1 : 1;
        if (uses[leaves[i]] < needed) {
          return 0;
        }
      }
      return pair == owner ? 1 : 0;
    }
  }
}
