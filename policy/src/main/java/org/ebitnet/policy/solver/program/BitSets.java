package org.ebitnet.policy.solver.program;

import org.apiguardian.api.API;

/**
 * Sets of small integers in bare words, without the range checks and resizing of a BitSet.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class BitSets {
  private BitSets() {}

  public static long[] ofSize(int size) {
    return new long[(size + Long.SIZE - 1) / Long.SIZE];
  }

  public static boolean has(long[] set, int member) {
    return (set[member >> 6] & (1L << member)) != 0;
  }

  public static void add(long[] set, int member) {
    set[member >> 6] |= 1L << member;
  }

  static void addAll(long[] set, long[] members) {
    for (int word = 0; word < set.length; word++) {
      set[word] |= members[word];
    }
  }

  /** Replaces a list's items by the members, in rising order. */
  public static void list(long[] set, IntList members) {
    members.clear();
    for (int word = 0; word < set.length; word++) {
      for (long bits = set[word]; bits != 0; bits &= bits - 1) {
        members.add(word * Long.SIZE + Long.numberOfTrailingZeros(bits));
      }
    }
  }
}
