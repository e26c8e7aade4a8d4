package org.ebitnet.policy.solver;

import java.util.Arrays;

/**
 * Finds the cheapest tree of every waiting pair, given a positive price on each stocked queue:
 * cost(queue) = min(price(queue), cost(left parent) + cost(right parent) over its feeders).
 *
 * <p>Prices are integers, so all trees over one path tie exactly. Taking the first feeder that
 * attains the cost then gives a path the same tree at any prices. Feeders are in rising order of
 * rank, so that tree is shallow and has a late swap only where the path needs one.
 */
final class TreePricer {
  /** The cost of what cannot be made. Two of them add up without overflow. */
  static final long NEVER = 1L << 61;

  private final Program program;
  private final SwapIndex index;
  private final long[] price;
  private final long[] cost;
  private final Ints queues = new Ints();
  private final Ints fedLate = new Ints();
  private final Ints open = new Ints();

  /** The queues whose cost fell after their children were costed. Empty between passes. */
  private final long[] fallen;

  TreePricer(Program program) {
    this.program = program;
    index = program.index;
    price = new long[index.queueCount];
    cost = new long[index.queueCount];
    fallen = Bits.ofSize(index.queueCount);
    Arrays.fill(price, NEVER);
  }

  /** Takes up a new program, and finds the trees of fewest swaps. */
  void start() {
    Bits.list(program.cone, queues);
    fedLate.clear();
    for (int i = 0; i < queues.size(); i++) {
      int queue = queues.get(i);
      price[queue] = program.stock[queue] > 0 ? index.leafCost[queue] : NEVER;
      if (index.lateStart[queue] < index.feederStart[queue + 1]) {
        fedLate.add(queue);
      }
    }
    update();
  }

  void setPrice(int queue, long value) {
    price[queue] = value;
  }

  long price(int queue) {
    return price[queue];
  }

  /** Defined on the program's cone. */
  long cost(int queue) {
    return cost[queue];
  }

  /** Brings the costs up to date with the prices. */
  void update() {
    for (int i = 0; i < queues.size(); i++) {
      int queue = queues.get(i);
      cost[queue] = cheapest(price[queue], index.feederStart[queue], index.lateStart[queue]);
    }
    for (int i = 0; i < fedLate.size(); i++) {
      int queue = fedLate.get(i);
      long best = cheapest(cost[queue], index.lateStart[queue], index.feederStart[queue + 1]);
      if (best < cost[queue]) {
        cost[queue] = best;
        Bits.add(fallen, queue);
      }
    }
    for (boolean again = fedLate.size() > 0; again; ) {
      again = false;
      for (int word = 0; word < fallen.length; word++) {
        while (fallen[word] != 0) {
          int queue = word * Long.SIZE + Long.numberOfTrailingZeros(fallen[word]);
          fallen[word] &= fallen[word] - 1;
          passOn(queue);
          again = true;
        }
      }
    }
  }

  private long cheapest(long known, int from, int to) {
    int[] left = index.feederLeft;
    int[] right = index.feederRight;
    long best = known;
    for (int entry = from; entry < to; entry++) {
      // A minimum without a branch, which prices would make unpredictable.
      long excess = cost[left[entry]] + cost[right[entry]] - best;
      best += excess & (excess >> 63);
    }
    return best;
  }

  private void passOn(int queue) {
    for (int entry = index.drawerStart[queue]; entry < index.drawerStart[queue + 1]; entry++) {
      int child = index.drawerChild[entry];
      long made = cost[queue] + cost[index.drawerSibling[entry]];
      if (made < cost[child] && Bits.has(program.cone, child)) {
        cost[child] = made;
        Bits.add(fallen, child);
      }
    }
  }

  /** Adds the cheapest tree of a pair that has one, and gives its number. */
  int trace(int pair, Trees trees) {
    open.add(index.pairQueue[pair]);
    while (open.size() > 0) {
      int queue = open.removeLast();
      if (cost[queue] == price[queue]) {
        trees.addLeaf(queue);
        continue;
      }
      int entry = index.feederStart[queue];
      while (cost[index.feederLeft[entry]] + cost[index.feederRight[entry]] != cost[queue]) {
        entry++;
      }
      trees.addSwap(index.feeder[entry]);
      open.add(index.feederLeft[entry]);
      open.add(index.feederRight[entry]);
    }
    return trees.finish(pair);
  }
}
