package org.ebitnet.policy.solver;

import java.util.Arrays;

/**
 * Finds the cheapest tree of every waiting pair, given a positive price on each stocked queue. An
 * ebit costs the least of its queue's price and, over the queue's {@link Rules}, the sum of the two
 * parts' costs. Prices are integers, so a tree can be traced back by equality.
 */
final class TreePricer {
  /** The cost of what cannot be made. Two of them add up without overflow. */
  static final long NEVER = 1L << 61;

  Rules rules = new Rules();

  private final Program program;
  private final SwapIndex index;
  private final int queueCount;

  /** By part of the {@link Grammar}, so the upper half holds the prices. */
  private final long[] cost;

  /** By queue: where its rules begin. */
  private final int[] start;

  private final Ints open = new Ints();

  TreePricer(Program program) {
    this.program = program;
    index = program.index;
    queueCount = index.queueCount;
    start = new int[queueCount];
    cost = new long[2 * queueCount];
    Arrays.fill(cost, NEVER);
  }

  /** Takes up the rules of a new program. Its stocked queues then need their prices. */
  void use(Rules ofProgram) {
    rules = ofProgram;
    for (int i = 0; i < rules.queues.size(); i++) {
      setPrice(rules.queues.get(i), NEVER);
      start[rules.queues.get(i)] = rules.starts.get(i);
    }
  }

  /** Finds the trees of fewest swaps. */
  void priceBySwaps() {
    for (int i = 0; i < program.stocked.size(); i++) {
      setPrice(program.stocked.get(i), index.leafCost[program.stocked.get(i)]);
    }
    update();
  }

  void setPrice(int queue, long price) {
    cost[queueCount + queue] = price;
  }

  /** Defined for the waiting pairs' queues and the parts of the rules. */
  long cost(int part) {
    return cost[part];
  }

  /** Brings the costs up to date with the prices. */
  void update() {
    for (int i = 0; i < rules.queues.size(); i++) {
      cost[rules.queues.get(i)] = cost[queueCount + rules.queues.get(i)];
    }
    int[] made = rules.made;
    int[] first = rules.firstPart;
    int[] second = rules.secondPart;
    for (int from = 0; from < rules.size; from = firstOutdated()) {
      for (int rule = from; rule < rules.size; rule++) {
        // A minimum without a branch, which prices would make unpredictable.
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

  long ruleCost(int rule) {
    return cost[rules.firstPart[rule]] + cost[rules.secondPart[rule]];
  }

  /** Adds the cheapest tree of a pair that has one, and gives its number. */
  int trace(int pair, Trees trees) {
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
