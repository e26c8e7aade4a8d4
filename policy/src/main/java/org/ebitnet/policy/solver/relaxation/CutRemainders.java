package org.ebitnet.policy.solver.relaxation;

import org.ebitnet.policy.solver.program.Precision;
import org.ebitnet.policy.solver.simplex.Simplex;

/**
 * Charges for {@link Cuts} while a tree is put together. A subtree carries, packed in a long, the
 * remainder of its sum in each cut that has a price. When two subtrees join, the remainders add up,
 * and each full divisor costs the cut's price and counts towards later cuts.
 */
final class CutRemainders {
  private final Cuts cuts;
  private final Simplex simplex;
  private final boolean[] needed = new boolean[Precision.CUT_LIMIT];

  // By field of the packed long.
  private final int[] cutOf = new int[Long.SIZE];
  private final int[] shift = new int[Long.SIZE];
  private final int[] mask = new int[Long.SIZE];
  private final long[] price = new long[Long.SIZE];
  private final int[] carried = new int[Long.SIZE];
  private int fields;
  private long charge;

  CutRemainders(Cuts cuts, Simplex simplex) {
    this.cuts = cuts;
    this.simplex = simplex;
  }

  /**
   * Gives a field to each cut whose price is above a tolerance, and to those that it builds on.
   * False if they do not fit in a long.
   */
  boolean layOut(double tolerance, double scale) {
    for (int cut = cuts.size() - 1; cut >= 0; cut--) {
      needed[cut] = simplex.price(cuts.variable(cut)) > tolerance;
      for (int later = cut + 1; later < cuts.size(); later++) {
        needed[cut] |= needed[later] && cuts.byEarlierCut(later)[cut] != 0;
      }
    }
    fields = 0;
    int used = 0;
    for (int cut = 0; cut < cuts.size(); cut++) {
      if (needed[cut]) {
        int width = Integer.SIZE - Integer.numberOfLeadingZeros(cuts.divisor(cut) - 1);
        if (used + width > Long.SIZE) {
          return false;
        }
        cutOf[fields] = cut;
        shift[fields] = used;
        mask[fields] = (1 << width) - 1;
        price[fields++] = Math.max(0, (long) (simplex.price(cuts.variable(cut)) * scale));
        used += width;
      }
    }
    return true;
  }

  /** The remainders of a leaf, which is never charged. */
  long ofLeaf(int queue) {
    long packed = 0;
    for (int field = 0; field < fields; field++) {
      packed |= (long) cuts.byQueue(cutOf[field])[queue] << shift[field];
    }
    return packed;
  }

  /** The remainders that a pair adds at the root. Its {@link #charge} may be negative. */
  long ofPair(int pair) {
    charge = 0;
    long packed = 0;
    for (int field = 0; field < fields; field++) {
      packed |= reduce(field, cuts.byPair(cutOf[field])[pair]);
    }
    return packed;
  }

  long join(long first, long second) {
    charge = 0;
    if (first == 0 || second == 0) {
      return first | second;
    }
    long packed = 0;
    for (int field = 0; field < fields; field++) {
      int sum = (int) (first >>> shift[field]) & mask[field];
      packed |= reduce(field, sum + ((int) (second >>> shift[field]) & mask[field]));
    }
    return packed;
  }

  /** What the last {@link #join} or {@link #ofPair} costs. */
  long charge() {
    return charge;
  }

  private long reduce(int field, int own) {
    short[] multipliers = cuts.byEarlierCut(cutOf[field]);
    int sum = own;
    for (int earlier = 0; earlier < field; earlier++) {
      sum += multipliers[cutOf[earlier]] * carried[earlier];
    }
    int divisor = cuts.divisor(cutOf[field]);
    carried[field] = divisor == 2 ? sum >> 1 : Math.floorDiv(sum, divisor);
    charge = Math.addExact(charge, Math.multiplyExact(price[field], carried[field]));
    return (long) (sum - carried[field] * divisor) << shift[field];
  }
}
