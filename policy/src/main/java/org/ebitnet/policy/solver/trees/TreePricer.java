package org.ebitnet.policy.solver.trees;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.ebitnet.policy.solver.program.BitSets;
import org.ebitnet.policy.solver.program.IntList;
import org.ebitnet.policy.solver.program.IntegerProgram;
import org.ebitnet.policy.solver.program.SwapIndex;

/**
 * Finds the cheapest trees of waiting pairs, given a positive price on each stocked queue. An ebit
 * costs the least of its queue's price and, over the queue's {@link Rules}, the sum of the two
 * parts' costs. Prices are integers, so a tree can be traced back by equality.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class TreePricer {
  /** The cost of what cannot be made. Two of them add up without overflow. */
  public static final long NEVER = 1L << 61;

  public Rules rules = new Rules();

  /** The rules of so few pairs overlap, and are quicker to collect all at once than as needed. */
  private static final int FEW_PAIRS = 12;

  private final IntegerProgram program;
  private final SwapIndex index;
  private final RuleCache ruleCache;
  private final int queueCount;

  /**
   * The cost of each part of the {@link RuleTable}. The lower half is the cheapest way to get an
   * ebit of each queue, and the upper half the price of a stored one.
   */
  private final long[] cost;

  /** By queue: where its rules begin. */
  private final int[] start;

  // The pairs that the rules are for, as a set of BitSets and as a list.
  private final long[] coveredSet;
  private final IntList covered = new IntList();

  private final IntList open = new IntList();

  public TreePricer(IntegerProgram program) {
    this.program = program;
    index = program.index;
    ruleCache = new RuleCache(program);
    coveredSet = BitSets.ofSize(index.pairQueue.length);
    queueCount = index.queueCount;
    start = new int[queueCount];
    cost = new long[2 * queueCount];
    Arrays.fill(cost, NEVER);
  }

  /** Starts on a new program, with no pair covered. */
  public void clear() {
    Arrays.fill(coveredSet, 0);
  }

  /** Takes up the rules of some more waiting pairs. The stocked queues then need their prices. */
  public void cover(IntList pairs) {
    if (!markCovered(pairs)) {
      return;
    }
    BitSets.list(coveredSet, covered);
    if (program.waiting.size() <= FEW_PAIRS
        || program.isDepleted()
        || 2 * covered.size() > program.waiting.size()) {
      // The others are likely to follow, and collecting the rules again would cost more.
      markCovered(program.waiting);
      BitSets.list(coveredSet, covered);
    }
    rules = ruleCache.of(covered);
    for (int i = 0; i < rules.queues.size(); i++) {
      setPrice(rules.queues.get(i), NEVER);
      start[rules.queues.get(i)] = rules.starts.get(i);
    }
  }

  /** Tells whether one of the pairs is new. */
  private boolean markCovered(IntList pairs) {
    boolean grown = false;
    for (int i = 0; i < pairs.size(); i++) {
      grown |= !BitSets.has(coveredSet, pairs.get(i));
      BitSets.add(coveredSet, pairs.get(i));
    }
    return grown;
  }

  /** Finds the trees of fewest swaps. */
  public void priceBySwaps() {
    for (int i = 0; i < program.stocked.size(); i++) {
      setPrice(program.stocked.get(i), index.leafCost[program.stocked.get(i)]);
    }
    update();
  }

  public void setPrice(int queue, long price) {
    cost[queueCount + queue] = price;
  }

  /** Defined for the covered pairs' queues and the parts of the rules. */
  public long cost(int part) {
    return cost[part];
  }

  /** Brings the costs up to date with the prices. */
  public void update() {
    for (int i = 0; i < rules.queues.size(); i++) {
      cost[rules.queues.get(i)] = cost[queueCount + rules.queues.get(i)];
    }
    int[] made = rules.made;
    int[] first = rules.firstPart;
    int[] second = rules.secondPart;
    for (int from = 0; from < rules.size; from = firstOutdated()) {
      for (int rule = from; rule < rules.size; rule++) {
        // This takes the minimum without a branch, which the processor could not predict: excess >>
        // 63 is all ones only if the rule is cheaper.
        long excess = cost[first[rule]] + cost[second[rule]] - cost[made[rule]];
        cost[made[rule]] += excess & (excess >> 63);
      }
    }
  }

  private int firstOutdated() {
    for (int i = 0; i < rules.early.size(); i++) {
      int rule = rules.early.get(i);
      if (ruleCost(rule) < cost[rules.made[rule]]) {
        return rule;
      }
    }
    return rules.size;
  }

  public long ruleCost(int rule) {
    return cost[rules.firstPart[rule]] + cost[rules.secondPart[rule]];
  }

  /** Adds the cheapest tree of a pair that has one, and gives its number. */
  public int trace(int pair, TreeList trees) {
    int part = index.pairQueue[pair];
    int node = index.firstEnd[part];
    while (true) {
      if (part < queueCount && cost[part] != cost[queueCount + part]) {
        int rule = start[part];
        while (ruleCost(rule) != cost[part]) {
          rule++;
        }
        boolean forwards = node == index.firstEnd[part];
        open.add(forwards ? rules.secondPart[rule] : rules.firstPart[rule]);
        part = forwards ? rules.firstPart[rule] : rules.secondPart[rule];
        continue;
      }
      int leaf = part < queueCount ? part : part - queueCount;
      trees.addLeaf(leaf);
      if (open.size() == 0) {
        return trees.finish(pair);
      }
      node = index.otherEnd(leaf, node);
      part = open.removeLast();
    }
  }
}
