package org.ebitnet.policy.solver.relaxation;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.ebitnet.policy.solver.program.IntList;
import org.ebitnet.policy.solver.program.Precision;
import org.ebitnet.policy.solver.trees.TreeList;

/**
 * The Chvátal–Gomory cuts of one solve. A cut has a divisor and a whole multiplier for each queue,
 * pair and earlier cut. A tree's coefficient in it is
 *
 * <pre>⌊(Σ over its leaves + its pair's + Σ over earlier cuts × its coefficient there) / divisor⌋
 * </pre>
 *
 * <p>Multipliers of queues and cuts are at least 0 and below the divisor, so one more leaf never
 * lowers a coefficient. The pricers rely on that.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Cuts {
  private final IntList divisors = new IntList();
  private final IntList variables = new IntList();
  private final int queueCount;
  private final int pairCount;
  private short[][] queueMultipliers = new short[0][];
  private short[][] pairMultipliers = new short[0][];
  private short[][] cutMultipliers = new short[0][];

  /** By cut: the coefficients of the tree last given to {@link #evaluate}. */
  private final int[] coefficients = new int[Precision.CUT_LIMIT];

  Cuts(int queueCount, int pairCount) {
    this.queueCount = queueCount;
    this.pairCount = pairCount;
  }

  void clear() {
    divisors.clear();
    variables.clear();
  }

  public int size() {
    return divisors.size();
  }

  /** Adds a cut whose multipliers are all 0, and gives its number. */
  int add(int divisor, int variable) {
    int cut = size();
    if (cut == queueMultipliers.length) {
      queueMultipliers = extended(queueMultipliers, queueCount);
      pairMultipliers = extended(pairMultipliers, pairCount);
      cutMultipliers = extended(cutMultipliers, cut);
    }
    Arrays.fill(queueMultipliers[cut], (short) 0);
    Arrays.fill(pairMultipliers[cut], (short) 0);
    Arrays.fill(cutMultipliers[cut], (short) 0);
    divisors.add(divisor);
    variables.add(variable);
    return cut;
  }

  private static short[][] extended(short[][] table, int width) {
    short[][] longer = Arrays.copyOf(table, table.length + 1);
    longer[table.length] = new short[width];
    return longer;
  }

  int divisor(int cut) {
    return divisors.get(cut);
  }

  /** The cut's row in the relaxation. */
  public int variable(int cut) {
    return variables.get(cut);
  }

  public short[] byQueue(int cut) {
    return queueMultipliers[cut];
  }

  public short[] byPair(int cut) {
    return pairMultipliers[cut];
  }

  public short[] byEarlierCut(int cut) {
    return cutMultipliers[cut];
  }

  /** A tree's coefficients by cut, valid until the next call. */
  int[] evaluate(TreeList trees, int tree) {
    for (int cut = 0; cut < size(); cut++) {
      int sum = pairMultipliers[cut][trees.pair(tree)];
      for (int entry = trees.leafStart(tree); entry < trees.leafStart(tree + 1); entry++) {
        sum += queueMultipliers[cut][trees.leaf(entry)];
      }
      for (int earlier = 0; earlier < cut; earlier++) {
        sum += cutMultipliers[cut][earlier] * coefficients[earlier];
      }
      coefficients[cut] = Math.floorDiv(sum, divisor(cut));
    }
    return coefficients;
  }
}
