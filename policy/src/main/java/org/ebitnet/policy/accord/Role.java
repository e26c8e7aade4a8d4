package org.ebitnet.policy.accord;

import java.util.List;
import org.apiguardian.api.API;

/**
 * One switch's part in the trees. A seed is a swap of two link ebits, which starts a tree, and a
 * join is any later swap.
 *
 * @param seeds its seeds, in the order of the entries of its note
 * @param forks its joins that take from a queue which other pairs leave by another swap
 * @param carries the transitions of its other joins, which need no limit
 * @param pairs those whose end it is
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record Role(List<Task> seeds, List<Fork> forks, List<Integer> carries, List<Integer> pairs) {
  /** A swap of one tree, which is named by its index in the plan. */
  public record Task(int tree, Tree.Swap swap) {}

  /** One transition, and every tree that uses it. */
  public record Fork(int transition, List<Task> tasks) {}
}
