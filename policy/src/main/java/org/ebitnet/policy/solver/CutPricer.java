package org.ebitnet.policy.solver;

import java.util.Arrays;

/**
 * Finds the cheapest trees when cuts charge for combinations of leaves.
 *
 * <p>It follows {@link TreePricer}, but keeps a label for each queue and value of the {@link
 * Remainders}: the least cost of a subtree with them. Charges only add to a cost, so the costs of
 * the tree pricer tell beforehand which transitions can be part of a tree within its budget.
 */
final class CutPricer {
  private static final int NONE = -1;

  private final SwapIndex index;
  private final TreePricer pricer;
  private final Remainders remainders;

  /** By queue: a subtree is of use only if it costs less. 0 outside {@link #reached}. */
  private final long[] allowance;

  private final long[] reached;
  private final Ints queues = new Ints();

  /** By queue: the head of its list of labels. */
  private final int[] firstLabel;

  private final Ints nextLabel = new Ints();
  private long[] labelRemainders = new long[256];
  private long[] labelCost = new long[256];
  private long work;

  CutPricer(SwapIndex index, TreePricer pricer, Remainders remainders) {
    this.index = index;
    this.pricer = pricer;
    this.remainders = remainders;
    allowance = new long[index.queueCount];
    reached = Bits.ofSize(index.queueCount);
    firstLabel = new int[index.queueCount];
  }

  void start() {
    work = 0;
  }

  /** Whether the work limit of this solve has cut a search short. */
  boolean exhausted() {
    return work > Precision.LABEL_LIMIT;
  }

  /** Forgets the budgets and labels of the last search. */
  void clear() {
    for (int i = 0; i < queues.size(); i++) {
      allowance[queues.get(i)] = 0;
    }
    queues.clear();
    nextLabel.clear();
    Arrays.fill(reached, 0);
  }

  /** Asks for the subtrees of a queue that cost less than a budget. */
  void allow(int queue, long budget) {
    allowance[queue] = Math.max(allowance[queue], budget);
    Bits.add(reached, queue);
  }

  void search() {
    boolean late = spreadAllowances();
    Bits.list(reached, queues);
    for (int i = 0; i < queues.size(); i++) {
      int queue = queues.get(i);
      firstLabel[queue] = NONE;
      offer(queue, remainders.ofLeaf(queue), pricer.price(queue));
    }
    for (boolean again = true; again && !exhausted(); again &= late) {
      again = false;
      for (int i = 0; i < queues.size() && !exhausted(); i++) {
        again |= feed(queues.get(i));
      }
    }
  }

  /** Hands allowances down from children to parents. Tells whether a late swap is of use. */
  private boolean spreadAllowances() {
    boolean late = false;
    for (boolean again = true; again; ) {
      again = false;
      for (int queue = Bits.below(reached, index.queueCount);
          queue >= 0;
          queue = Bits.below(reached, queue)) {
        for (int at = index.feederStart[queue]; at < index.feederStart[queue + 1]; at++) {
          int left = index.feederLeft[at];
          int right = index.feederRight[at];
          long spare = allowance[queue] - pricer.cost(left) - pricer.cost(right);
          if (spare > 0) {
            late |= at >= index.lateStart[queue];
            again |= raise(left, spare) && left > queue;
            again |= raise(right, spare) && right > queue;
          }
        }
      }
    }
    return late;
  }

  private boolean raise(int queue, long spare) {
    long before = allowance[queue];
    allow(queue, pricer.cost(queue) + spare);
    return allowance[queue] > before;
  }

  private boolean feed(int queue) {
    boolean changed = false;
    for (int at = index.feederStart[queue]; at < index.feederStart[queue + 1]; at++) {
      if (!useful(queue, at)) {
        continue;
      }
      for (int a = firstLabel[index.feederLeft[at]]; a != NONE; a = nextLabel.get(a)) {
        for (int b = firstLabel[index.feederRight[at]]; b != NONE; b = nextLabel.get(b)) {
          long joined = remainders.join(labelRemainders[a], labelRemainders[b]);
          changed |= offer(queue, joined, labelCost[a] + labelCost[b] + remainders.charge());
        }
      }
    }
    return changed;
  }

  private boolean useful(int queue, int at) {
    return pricer.cost(index.feederLeft[at]) + pricer.cost(index.feederRight[at])
        < allowance[queue];
  }

  private boolean offer(int queue, long packed, long cost) {
    work++;
    if (cost >= allowance[queue]) {
      return false;
    }
    int label = firstLabel[queue];
    for (; label != NONE && labelRemainders[label] != packed; work++) {
      label = nextLabel.get(label);
    }
    if (label == NONE) {
      label = nextLabel.size();
      if (label == labelCost.length) {
        labelCost = Arrays.copyOf(labelCost, 2 * label);
        labelRemainders = Arrays.copyOf(labelRemainders, 2 * label);
      }
      nextLabel.add(firstLabel[queue]);
      firstLabel[queue] = label;
      labelRemainders[label] = packed;
    } else if (cost >= labelCost[label]) {
      return false;
    }
    labelCost[label] = cost;
    return true;
  }

  /** After a whole search, adds a pair's cheapest tree if it costs less than the budget. */
  void trace(int pair, long budget, Trees trees) {
    int root = index.pairQueue[pair];
    long own = remainders.ofPair(pair);
    long least = budget - remainders.charge();
    int best = NONE;
    for (int label = firstLabel[root]; label != NONE; label = nextLabel.get(label)) {
      remainders.join(labelRemainders[label], own);
      if (labelCost[label] + remainders.charge() < least) {
        least = labelCost[label] + remainders.charge();
        best = label;
      }
    }
    if (best != NONE) {
      unfold(root, best, trees);
      trees.finish(pair);
    }
  }

  /** Takes the first feeder that explains the label, as the tree pricer does. */
  private void unfold(int queue, int label, Trees trees) {
    if (labelCost[label] == pricer.price(queue)
        && labelRemainders[label] == remainders.ofLeaf(queue)) {
      trees.addLeaf(queue);
      return;
    }
    for (int at = index.feederStart[queue]; at < index.feederStart[queue + 1]; at++) {
      if (!useful(queue, at)) {
        continue;
      }
      for (int a = firstLabel[index.feederLeft[at]]; a != NONE; a = nextLabel.get(a)) {
        for (int b = firstLabel[index.feederRight[at]]; b != NONE; b = nextLabel.get(b)) {
          if (remainders.join(labelRemainders[a], labelRemainders[b]) == labelRemainders[label]
              && labelCost[a] + labelCost[b] + remainders.charge() == labelCost[label]) {
            trees.addSwap(index.feeder[at]);
            unfold(index.feederLeft[at], a, trees);
            unfold(index.feederRight[at], b, trees);
            return;
          }
        }
      }
    }
    throw new IllegalStateException("no swap explains a label of queue " + queue);
  }
}
