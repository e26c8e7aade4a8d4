package org.ebitnet.policy.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds a tree within a budget when {@link SideRow}s charge for combinations of leaves, so that the
 * cheapest tree at the queues' prices may not do. Few solves need it.
 *
 * <p>It is an A* search over subtrees. One is dropped if another of the same queue costs no more
 * and has no charged leaf that it lacks. Subtrees of equal cost come up in the order of their last
 * swap, so a path gets the tree that {@link TreePricer} would give it.
 */
final class LabelPricer {
  private static final int[] NO_LEAVES = {};

  private final SwapIndex index;
  private final TreePricer pricer;

  /** By queue: the least that the rest of the pair's tree costs around a subtree of it. */
  private final Map<Integer, Long> around = new HashMap<>();

  private final Map<Integer, List<Label>> kept = new HashMap<>();
  private final PriorityQueue<Label> open = new PriorityQueue<>();
  private int work;

  LabelPricer(SwapIndex index, TreePricer pricer) {
    this.index = index;
    this.pricer = pricer;
  }

  void start() {
    work = 0;
  }

  /** Whether a search of this solve was cut short, so that a failure to find proves nothing. */
  boolean exhausted() {
    return work > Precision.LABEL_LIMIT;
  }

  /**
   * Adds a tree whose cost and charge are together under the budget, if there is one.
   *
   * @param charged the queues that the charge depends on
   * @param charge the charge for a tree with the given charged leaves
   */
  boolean find(int pair, long budget, long[] charged, ToDoubleFunction<int[]> charge, Trees trees) {
    int root = index.pairQueue[pair];
    costSurroundings(root, budget);
    kept.clear();
    open.clear();
    around.forEach(
        (queue, rest) -> {
          long price = pricer.price(queue);
          if (price + rest < budget) {
            int[] leaves = Bits.has(charged, queue) ? new int[] {queue} : NO_LEAVES;
            open.add(new Label(queue, price, price + rest, leaves, -1, null, null));
          }
        });
    while (!open.isEmpty() && !exhausted()) {
      Label label = open.remove();
      if (dominated(label.queue, label.leaves)) {
        continue;
      }
      kept.computeIfAbsent(label.queue, unused -> new ArrayList<>()).add(label);
      double least = (double) label.estimate + charge.applyAsDouble(label.leaves);
      if (least >= (double) budget) {
        label.dead = true;
      } else if (label.queue == root) {
        label.addTo(trees);
        trees.finish(pair);
        return true;
      } else {
        extend(label, budget);
      }
    }
    return false;
  }

  private void costSurroundings(int root, long budget) {
    around.clear();
    open.clear();
    open.add(new Label(root, 0, 0, NO_LEAVES, -1, null, null));
    while (!open.isEmpty()) {
      Label label = open.remove();
      if (around.putIfAbsent(label.queue, label.cost) != null) {
        continue;
      }
      for (int at = index.feederStart[label.queue]; at < index.feederStart[label.queue + 1]; at++) {
        int left = index.feederLeft[at];
        int right = index.feederRight[at];
        work++;
        if (label.cost + pricer.cost(left) + pricer.cost(right) < budget) {
          reach(left, label.cost + pricer.cost(right));
          reach(right, label.cost + pricer.cost(left));
        }
      }
    }
  }

  private void reach(int queue, long rest) {
    if (!around.containsKey(queue)) {
      open.add(new Label(queue, rest, rest, NO_LEAVES, -1, null, null));
    }
  }

  private void extend(Label label, long budget) {
    for (int at = index.drawerStart[label.queue]; at < index.drawerStart[label.queue + 1]; at++) {
      int child = index.drawerChild[at];
      Long rest = around.get(child);
      List<Label> siblings = kept.get(index.drawerSibling[at]);
      if (rest == null || siblings == null) {
        continue;
      }
      for (Label sibling : siblings) {
        long cost = label.cost + sibling.cost;
        work++;
        if (!sibling.dead && cost + rest < budget) {
          int[] leaves = merged(label.leaves, sibling.leaves);
          if (!dominated(child, leaves)) {
            open.add(new Label(child, cost, cost + rest, leaves, index.drawer[at], label, sibling));
          }
        }
      }
    }
  }

  /** A queue's labels are kept in rising order of cost, so only their leaves need comparing. */
  private boolean dominated(int queue, int[] leaves) {
    for (Label other : kept.getOrDefault(queue, List.of())) {
      int matched = 0;
      for (int i = 0; i < leaves.length && matched < other.leaves.length; i++) {
        matched += leaves[i] == other.leaves[matched] ? 1 : 0;
      }
      if (matched == other.leaves.length) {
        return true;
      }
    }
    return false;
  }

  private static int[] merged(int[] some, int[] more) {
    int[] all = Arrays.copyOf(some, some.length + more.length);
    System.arraycopy(more, 0, all, some.length, more.length);
    Arrays.sort(all);
    return all;
  }

  /** A subtree. Its {@code leaves} are the charged ones, in rising order. */
  private static final class Label implements Comparable<Label> {
    final int queue;
    final long cost;
    final long estimate;
    final int[] leaves;
    final int transition;
    final @Nullable Label first;
    final @Nullable Label second;

    /** Whether its charge already breaks the budget. It is kept only to rule out others. */
    boolean dead;

    Label(
        int queue,
        long cost,
        long estimate,
        int[] leaves,
        int transition,
        @Nullable Label first,
        @Nullable Label second) {
      this.queue = queue;
      this.cost = cost;
      this.estimate = estimate;
      this.leaves = leaves;
      this.transition = transition;
      this.first = first;
      this.second = second;
    }

    void addTo(Trees trees) {
      if (first == null || second == null) {
        trees.addLeaf(queue);
      } else {
        trees.addSwap(transition);
        first.addTo(trees);
        second.addTo(trees);
      }
    }

    /** A total order, so that the order in which labels were made cannot matter. */
    @Override
    public int compareTo(Label other) {
      if (estimate != other.estimate) {
        return Long.compare(estimate, other.estimate);
      }
      if (cost != other.cost) {
        return Long.compare(cost, other.cost);
      }
      if (queue != other.queue) {
        return Integer.compare(queue, other.queue);
      }
      return transition != other.transition
          ? Integer.compare(transition, other.transition)
          : Arrays.compare(leaves, other.leaves);
    }
  }
}
