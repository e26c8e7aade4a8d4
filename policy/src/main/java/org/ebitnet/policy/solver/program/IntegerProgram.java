package org.ebitnet.policy.solver.program;

import java.util.Arrays;
import org.apiguardian.api.API;

/**
 * The stocks, weights and caps of one integer program, which the search reads and never changes.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class IntegerProgram {
  public final SwapIndex index;

  /** Whether a pair of weight w gains w·x − x²/2 from x ebits, in place of w·x. */
  public final boolean quadratic;

  /** By queue. */
  public final long[] stock;

  /** By pair. */
  public final double[] weight;

  /** By pair: c in its gain w·x − c·x²/2, which is 0 unless the program is quadratic. */
  public final double[] curvature;

  public final long[] cap;

  /** The pairs with a cap above 0, in rising order. */
  public final IntList waiting = new IntList();

  /** The queues that can feed a waiting pair, as a set of {@link BitSets}. */
  final long[] cone;

  /** The stocked queues of the cone, in rising order. */
  public final IntList stocked = new IntList();

  /**
   * The cone's empty links and stocked virtual queues, in rising order. There are usually few, and
   * they tell which queues of the cone are stocked.
   */
  public final IntList unusual = new IntList();

  /** The pairs that were given a cap, as a set of {@link BitSets}. */
  public final long[] waitingSet;

  private final long[] usableSet;
  private final long[] unusualSet;

  /** The switches that could have a part in serving a waiting pair. */
  private final long[] concerned;

  private final long[] stockedSet;

  public IntegerProgram(SwapIndex index, boolean quadratic) {
    this.index = index;
    this.quadratic = quadratic;
    stock = new long[index.queueCount];
    weight = new double[index.pairQueue.length];
    curvature = new double[weight.length];
    cap = new long[weight.length];
    cone = BitSets.ofSize(stock.length);
    stockedSet = BitSets.ofSize(stock.length);
    usableSet = BitSets.ofSize(stock.length);
    unusualSet = BitSets.ofSize(stock.length);
    concerned = BitSets.ofSize(index.nodeCount);
    waitingSet = BitSets.ofSize(weight.length);
  }

  /** What a pair of the given weight gains by consuming so many ebits. */
  public static double gain(boolean quadratic, double weight, long consumed) {
    return consumed * (quadratic ? weight - consumed / 2.0 : weight);
  }

  public double gain(int pair, long consumed) {
    return consumed * (weight[pair] - curvature[pair] * consumed / 2.0);
  }

  public void clear() {
    for (int word = 0; word < stockedSet.length; word++) {
      for (long bits = stockedSet[word]; bits != 0; bits &= bits - 1) {
        stock[word * Long.SIZE + Long.numberOfTrailingZeros(bits)] = 0;
      }
    }
    Arrays.fill(cap, 0);
    Arrays.fill(cone, 0);
    Arrays.fill(concerned, 0);
    Arrays.fill(stockedSet, 0);
    Arrays.fill(waitingSet, 0);
  }

  public void addStock(int queue, long ebits) {
    stock[queue] = ebits;
    BitSets.add(stockedSet, queue);
  }

  public void addDemand(int pair, double pairWeight, long pairCap) {
    weight[pair] = pairWeight;
    curvature[pair] = quadratic ? 1 : 0;
    cap[pair] = pairCap;
    BitSets.add(waitingSet, pair);
    SwapIndex.Cone pairCone = index.cone(pair);
    BitSets.addAll(cone, pairCone.queues);
    BitSets.addAll(concerned, pairCone.switches);
  }

  /**
   * Fills the lists once all values are in. They are read from sets, so the order in which the
   * values were given cannot affect the answer.
   */
  public void close() {
    for (int word = 0; word < cone.length; word++) {
      usableSet[word] = cone[word] & stockedSet[word];
      unusualSet[word] = cone[word] & (stockedSet[word] ^ index.physicalSet[word]);
    }
    BitSets.list(unusualSet, unusual);
    BitSets.list(usableSet, stocked);
    BitSets.list(waitingSet, waiting);
  }

  /**
   * Whether many queues are {@link #unusual}, as at heavy load. Which ones are then changes too
   * often for work on single pairs to be reused. This only affects speed.
   */
  public boolean isDepleted() {
    return unusual.size() > waiting.size();
  }

  /** Whether a switch is an end of a waiting pair, or has a transition that can feed one. */
  public boolean concerns(int node) {
    return BitSets.has(concerned, node);
  }

  /** Whether a switch holds an ebit of the cone. */
  public boolean hasUsableStockAt(int node) {
    for (int queue : index.queuesAt[node]) {
      if (stock[queue] > 0 && BitSets.has(cone, queue)) {
        return true;
      }
    }
    return false;
  }
}
