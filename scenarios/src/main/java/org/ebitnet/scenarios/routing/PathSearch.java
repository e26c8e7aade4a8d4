package org.ebitnet.scenarios.routing;

import java.util.List;
import java.util.function.IntPredicate;

/** One measure of how good a path is, and the search for the best path by it. */
interface PathSearch {
  /**
   * The best path that takes no blocked {@link HopGraph#arc arc}, as a list of nodes. It is empty
   * if there is none.
   */
  List<Integer> best(int source, int target, IntPredicate blocked);

  /** Higher is better. */
  double merit(List<Integer> path);

  /**
   * Whether to give up some link-disjoint paths for a larger set of others. Two slow paths are no
   * gain over one fast one.
   */
  default boolean prefers(List<List<Integer>> larger, List<List<Integer>> smaller) {
    return larger.stream().mapToDouble(this::merit).sum()
        >= smaller.stream().mapToDouble(this::merit).sum();
  }
}
