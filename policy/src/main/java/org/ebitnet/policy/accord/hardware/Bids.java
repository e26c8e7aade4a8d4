package org.ebitnet.policy.accord.hardware;

import java.util.List;
import java.util.stream.IntStream;

/**
 * How much a switch wants ebits on each side of each of its paths. A bid is a logarithm, so that
 * the bids of a queue's two ends add up. It rises with the pair's backlog, and when a partner waits
 * on the other side. It falls with each link beyond the other side that has no ebit, and with each
 * swapped ebit that already waits on this side.
 *
 * <p>A note has a field for each side: the bid, and above it the count of those missing links, to
 * which the next switch adds its own.
 */
final class Bids {
  private static final double PER_LOG_BACKLOG = 1.75;
  private static final double FOR_PARTNER = 2.5;
  private static final double PER_MISSING_LINK = 0.7;
  private static final double PER_WAITING_EBIT = 0.5;

  /** A word of a note must also fit a number of the memory, which holds 53 bits. */
  private static final int FIELDS_PER_WORD = 4;

  private static final int BID_BITS = 9;
  private static final int FIELD_BITS = 12;
  private static final int HIGHEST_LEVEL = (1 << BID_BITS) - 1;
  private static final int MOST_MISSING = (1 << (FIELD_BITS - BID_BITS)) - 1;
  private static final int LEVEL_OF_ZERO = 1 << (BID_BITS - 1);
  private static final double LEVELS_PER_UNIT = 8;

  /** Spares most steps a logarithm. Backlogs are looked up in whole parts of a demand. */
  private static final int PARTS_PER_DEMAND = 100;

  private static final double[] LOG_BACKLOGS =
      IntStream.range(0, 32 * PARTS_PER_DEMAND).mapToDouble(Bids::logBacklog).toArray();

  /** By side: the ebits that this switch could swap now, and all that suit the path. */
  private final int[] ready;

  private final int[] held;
  private final long[] note;

  /**
   * Counts the ebits that have no order yet.
   *
   * @param bidding whether any queue is contested; otherwise every bid is the same
   */
  Bids(List<PathStop> stops, List<HeldEbit> ebits, SwitchAccess access, boolean bidding) {
    ready = new int[2 * stops.size()];
    held = new int[ready.length];
    note = new long[words(stops.size())];
    int[] waiting = new int[ready.length];
    int[] reached = new int[ready.length];
    for (HeldEbit ebit : ebits) {
      for (int i = 0; !ebit.ordered && i < ebit.uses.size(); i++) {
        QueueUse use = ebit.uses.get(i);
        if (ebit.suits(use)) {
          int side = use.side();
          held[side]++;
          ready[side] += use.acts() ? 1 : 0;
          waiting[side] += use.hops() > 1 ? 1 : 0;
          int missing = bidding ? missingIn(access.note(ebit.farEnd), use.farSide()) : 0;
          reached[side] = Math.max(reached[side], MOST_MISSING - missing);
        }
      }
    }
    for (int index = 0; bidding && index < stops.size(); index++) {
      PathStop stop = stops.get(index);
      double forBacklog =
          forBacklog(access.demands(stop.pair) + stop.expectedDemands)
              + PER_LOG_BACKLOG * stop.logWeight;
      for (int side = 2 * index; side < 2 * index + 2; side++) {
        int missing = Math.min(missingBehind(stop, side, access), MOST_MISSING - reached[side ^ 1]);
        post(side, forBacklog - PER_WAITING_EBIT * waiting[side], stop, missing, access);
      }
    }
  }

  static int words(int stops) {
    return (2 * stops + FIELDS_PER_WORD - 1) / FIELDS_PER_WORD;
  }

  /** One bid of another switch. One that has not been heard from bids alike for all paths. */
  static double inNote(List<Long> note, int side) {
    return note.isEmpty() ? 0 : bidIn(note.get(side / FIELDS_PER_WORD), side);
  }

  /** One bid of a note that was remembered from the given index on. */
  static double inMemory(double[] memory, int start, int side) {
    return bidIn((long) memory[start + side / FIELDS_PER_WORD], side);
  }

  int ready(int side) {
    return ready[side];
  }

  int held(int side) {
    return held[side];
  }

  double on(int side) {
    return bidIn(note[side / FIELDS_PER_WORD], side);
  }

  long[] note() {
    return note;
  }

  /**
   * What a switch holds says less about the moment when its bid is read, the more ebits can come
   * and go until then. A partner that this switch must still hear more of counts half.
   */
  private void post(int side, double steady, PathStop stop, int missing, SwitchAccess access) {
    int reader = stop.neighbours[side % 2];
    if (reader >= 0) {
      double partner = stop.isEnd || ready[side ^ 1] > 0 ? 1 : held[side ^ 1] > 0 ? 0.5 : 0;
      double turnover = stop.slowestRate * (access.step() + 1.0 - access.noteStep(reader));
      double bid = steady + (FOR_PARTNER * partner - PER_MISSING_LINK * missing) / (1 + turnover);
      long level =
          Math.max(0, Math.min(HIGHEST_LEVEL, LEVEL_OF_ZERO + Math.round(bid * LEVELS_PER_UNIT)));
      note[side / FIELDS_PER_WORD] |= (level | ((long) missing << BID_BITS)) << shift(side);
    }
  }

  /** The links with no ebit beyond the other side, if this switch holds none there itself. */
  private static int missingBehind(PathStop stop, int side, SwitchAccess access) {
    int other = 1 - side % 2;
    int neighbour = stop.neighbours[other];
    return neighbour < 0 ? 0 : 1 + missingIn(access.note(neighbour), stop.neighbourSides[other]);
  }

  private static int missingIn(List<Long> note, int side) {
    return note.isEmpty()
        ? 0
        : (int) (note.get(side / FIELDS_PER_WORD) >> (shift(side) + BID_BITS)) & MOST_MISSING;
  }

  private static double bidIn(long word, int side) {
    return (double) ((word >> shift(side)) & HIGHEST_LEVEL) / LEVELS_PER_UNIT;
  }

  private static int shift(int side) {
    return side % FIELDS_PER_WORD * FIELD_BITS;
  }

  private static double forBacklog(double demands) {
    long parts = Math.round(demands * PARTS_PER_DEMAND);
    return PER_LOG_BACKLOG
        * (parts < LOG_BACKLOGS.length ? LOG_BACKLOGS[(int) parts] : logBacklog(parts));
  }

  private static double logBacklog(long parts) {
    return StrictMath.log((double) parts / PARTS_PER_DEMAND);
  }
}
