package org.ebitnet.policy.solver.relaxation;

import java.util.Arrays;
import org.ebitnet.policy.solver.program.IntList;
import org.ebitnet.policy.solver.program.Precision;
import org.ebitnet.policy.solver.program.SwapIndex;
import org.ebitnet.policy.solver.trees.Rules;
import org.ebitnet.policy.solver.trees.TreeList;
import org.ebitnet.policy.solver.trees.TreePricer;

/**
 * Finds the cheapest trees when cuts charge for combinations of leaves.
 *
 * <p>It follows {@link TreePricer}, but keeps a label for each part and value of the {@link
 * CutRemainders}: the least cost of a subtree with them. Charges only add to a cost, so the costs
 * of the tree pricer tell beforehand which rules can be part of a tree within its budget.
 */
final class CutPricer {
  private static final int NONE = -1;

  private final SwapIndex index;
  private final TreePricer pricer;
  private final CutRemainders remainders;
  private Rules rules;

  /**
   * For each part, the cost that a subtree must stay under to be of use. It is 0 for the parts that
   * {@link #parts} does not list.
   */
  private final long[] allowance;

  /** By part: the head of its list of labels. */
  private final int[] firstLabel;

  /** By part: the last pass that changed one of its labels. */
  private final int[] changedIn;

  private final IntList parts = new IntList();
  private final IntList usefulRules = new IntList();

  // By label. One that is not a leaf joins two others, the first at its queue's first end.
  private final IntList nextLabel = new IntList();
  private final IntList firstHalf = new IntList();
  private final IntList secondHalf = new IntList();
  private final IntList labelQueue = new IntList();
  private long[] labelRemainders = new long[256];
  private long[] labelCost = new long[256];

  private long work;

  CutPricer(SwapIndex index, TreePricer pricer, CutRemainders remainders) {
    this.index = index;
    this.pricer = pricer;
    this.remainders = remainders;
    rules = pricer.rules;
    allowance = new long[2 * index.queueCount];
    firstLabel = new int[allowance.length];
    changedIn = new int[allowance.length];
  }

  void start() {
    work = 0;
  }

  long work() {
    return work;
  }

  /** Whether the work limit of this solve has cut a search short. */
  boolean exhausted() {
    return work > Precision.LABEL_LIMIT;
  }

  /** Forgets the budgets and labels of the last search. */
  void clear() {
    while (parts.size() > 0) {
      allowance[parts.removeLast()] = 0;
    }
    nextLabel.clear();
    firstHalf.clear();
    secondHalf.clear();
    labelQueue.clear();
  }

  /** Asks for the subtrees of a part that cost less than a positive budget. */
  void allow(int part, long budget) {
    if (allowance[part] == 0) {
      parts.add(part);
    }
    allowance[part] = Math.max(allowance[part], budget);
  }

  void search() {
    rules = pricer.rules;
    spreadAllowances();
    for (int i = 0; i < parts.size(); i++) {
      int part = parts.get(i);
      int queue = queueOf(part);
      firstLabel[part] = NONE;
      changedIn[part] = 0;
      offer(part, remainders.ofLeaf(queue), pricer.cost(index.queueCount + queue), NONE, NONE);
    }
    boolean again = true;
    for (int pass = 0; again && !exhausted(); pass++) {
      again = false;
      for (int i = usefulRules.size() - 1; i >= 0 && !exhausted(); i--) {
        int rule = usefulRules.get(i);
        int first = changedIn[rules.firstPart[rule]];
        int second = changedIn[rules.secondPart[rule]];
        if (Math.max(first, second) >= pass - (early(rule) ? 1 : 0) && apply(rule)) {
          changedIn[rules.made[rule]] = pass;
          again = rules.early.size() > 0;
        }
      }
    }
  }

  /**
   * Works out from each part's allowance what the two parts of its rules may cost, and lists the
   * rules that can stay within it, last first.
   */
  private void spreadAllowances() {
    for (boolean again = true; again; ) {
      again = false;
      usefulRules.clear();
      for (int rule = rules.size - 1; rule >= 0; rule--) {
        long spare = allowance[rules.made[rule]] - pricer.ruleCost(rule);
        if (spare > 0) {
          usefulRules.add(rule);
          again |= raise(rules.firstPart[rule], spare, rule);
          again |= raise(rules.secondPart[rule], spare, rule);
        }
      }
    }
  }

  /** Raises a part's allowance, and tells whether its rules must be looked at again. */
  private boolean raise(int part, long spare, int rule) {
    long before = allowance[part];
    allow(part, pricer.cost(part) + spare);
    return comesAfter(part, rule) && allowance[part] > before;
  }

  private boolean early(int rule) {
    return comesAfter(rules.firstPart[rule], rule) || comesAfter(rules.secondPart[rule], rule);
  }

  private boolean comesAfter(int part, int rule) {
    return part < index.queueCount && part > rules.made[rule];
  }

  private boolean apply(int rule) {
    boolean changed = false;
    for (int a = firstLabel[rules.firstPart[rule]]; a != NONE; a = nextLabel.get(a)) {
      for (int b = firstLabel[rules.secondPart[rule]]; b != NONE; b = nextLabel.get(b)) {
        long joined = remainders.join(labelRemainders[a], labelRemainders[b]);
        long cost = Math.addExact(labelCost[a] + labelCost[b], remainders.charge());
        changed |= offer(rules.made[rule], joined, cost, a, b);
      }
    }
    return changed;
  }

  private boolean offer(int part, long packed, long cost, int first, int second) {
    work++;
    if (cost >= allowance[part]) {
      return false;
    }
    int label = firstLabel[part];
    for (; label != NONE && labelRemainders[label] != packed; work++) {
      label = nextLabel.get(label);
    }
    if (label == NONE) {
      label = addLabel(part, packed);
    } else if (cost >= labelCost[label]) {
      return false;
    }
    labelCost[label] = cost;
    firstHalf.set(label, first);
    secondHalf.set(label, second);
    return true;
  }

  private int addLabel(int part, long packed) {
    int label = nextLabel.size();
    if (label == labelCost.length) {
      labelCost = Arrays.copyOf(labelCost, 2 * label);
      labelRemainders = Arrays.copyOf(labelRemainders, 2 * label);
    }
    nextLabel.add(firstLabel[part]);
    firstHalf.add(NONE);
    secondHalf.add(NONE);
    labelQueue.add(queueOf(part));
    firstLabel[part] = label;
    labelRemainders[label] = packed;
    return label;
  }

  private int queueOf(int part) {
    return part < index.queueCount ? part : part - index.queueCount;
  }

  /** After a whole search, adds a pair's cheapest tree if it costs less than the budget. */
  void trace(int pair, long budget, TreeList trees) {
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
      unfold(best, index.firstEnd[root], trees);
      trees.finish(pair);
    }
  }

  /** Adds a label's leaves in order from one of its ends, and gives the other end. */
  private int unfold(int label, int from, TreeList trees) {
    int queue = labelQueue.get(label);
    if (firstHalf.get(label) == NONE) {
      trees.addLeaf(queue);
      return index.otherEnd(queue, from);
    }
    boolean forwards = from == index.firstEnd[queue];
    int middle = unfold((forwards ? firstHalf : secondHalf).get(label), from, trees);
    return unfold((forwards ? secondHalf : firstHalf).get(label), middle, trees);
  }
}
