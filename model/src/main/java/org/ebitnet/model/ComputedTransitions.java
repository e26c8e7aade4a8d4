package org.ebitnet.model;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Works out transitions from their numbers, and the reverse, in room that grows with the queues.
 *
 * <p>The transitions of one rank and one left end have consecutive numbers, and are called a row.
 * Only the first number of each row is kept. A row is listed from the routes when it is asked for,
 * and cached.
 */
final class ComputedTransitions implements Transitions {

  private static final int CACHED_ROWS = 1 << 13;

  /** Each swap is {@code right << 32 | via}, in rising order. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared as a whole.
  private record Row(int index, long[] swaps) {}

  private final RouteClosure closure;
  private final Queues queues;
  private final NodePairs ends;

  /** By a queue's place in {@link #ends}: its rank, and the range of its feeders' ranks. */
  private final int[] ranks;

  private final int[] lowestFeeders;
  private final int[] highestFeeders;

  /** By row, in rising order: {@code rank << 32 | left}, and its first transition. */
  private final long[] rowKeys;

  private final int[] rowStarts;

  /** Threads may overwrite each other's rows, which are immutable. */
  private final @Nullable Row[] cached;

  private final PerThread<Feeders> spareFeeders;

  ComputedTransitions(RouteClosure closure, Queues queues) {
    this.closure = closure;
    this.queues = queues;
    ends = queues.ends;
    ranks = queues.ranksByPlace();
    lowestFeeders = new int[ranks.length];
    highestFeeders = new int[ranks.length];
    spareFeeders = new PerThread<>(() -> new Feeders(closure));
    LongStream.Builder keys = LongStream.builder();
    IntStream.Builder sizes = IntStream.builder();
    countRows(keys, sizes);
    long[] unsorted = keys.build().toArray();
    rowKeys = unsorted.clone();
    Arrays.sort(rowKeys);
    rowStarts = new int[rowKeys.length + 1];
    int[] unsortedSizes = sizes.build().toArray();
    for (int row = 0; row < unsorted.length; row++) {
      rowStarts[Arrays.binarySearch(rowKeys, unsorted[row]) + 1] = unsortedSizes[row];
    }
    for (int row = 0; row < rowKeys.length; row++) {
      rowStarts[row + 1] += rowStarts[row];
    }
    cached = new Row[Math.min(CACHED_ROWS, rowKeys.length)];
  }

  @Override
  public int count() {
    return rowStarts[rowKeys.length];
  }

  @Override
  public Transition get(int transition) {
    int found = Arrays.binarySearch(rowStarts, Objects.checkIndex(transition, count()));
    int row = found >= 0 ? found : -found - 2;
    long swap = swapsOf(row)[transition - rowStarts[row]];
    int left = (int) rowKeys[row];
    int via = (int) swap;
    int right = (int) (swap >> 32);
    return queues.swap(
        queues.between(left, via), queues.between(via, right), queues.between(left, right));
  }

  @Override
  public int into(int child, int via) {
    Queue made = queues.all[child];
    int leftParent = queues.between(made.first(), via);
    int rightParent = queues.between(via, made.second());
    if (leftParent < 0 || rightParent < 0) {
      return -1;
    }
    int row =
        Arrays.binarySearch(
            rowKeys, pack(queues.rankOfSwap(leftParent, rightParent), made.first()));
    int place = row < 0 ? -1 : Arrays.binarySearch(swapsOf(row), pack(made.second(), via));
    return place < 0 ? -1 : rowStarts[row] + place;
  }

  /** Counts its way through all transitions, which is quicker than listing so many rows. */
  @Override
  public int[] at(int node) {
    int[] next = firstOfEachRank();
    Feeders feeders = spareFeeders.get();
    IntStream.Builder found = IntStream.builder();
    for (int place = 0; place < ends.count(); place++) {
      int count = feeders.load(place);
      int ownRank = -1;
      for (int feeder = 0; feeder < count; feeder++) {
        next[rankOf(feeders, feeder)] += feeders.vias[feeder] < node ? 1 : 0;
        ownRank = feeders.vias[feeder] == node ? rankOf(feeders, feeder) : ownRank;
      }
      if (ownRank >= 0) {
        found.add(next[ownRank]);
      }
      for (int feeder = 0; feeder < count; feeder++) {
        next[rankOf(feeders, feeder)] += feeders.vias[feeder] < node ? 0 : 1;
      }
    }
    return found.build().sorted().toArray();
  }

  @Override
  public int[] feeders(int queue) {
    Feeders feeders = spareFeeders.get();
    int[] vias = Arrays.copyOf(feeders.vias, feeders.load(placeOf(queue)));
    return Arrays.stream(vias).map(via -> into(queue, via)).sorted().toArray();
  }

  /** Goes by the number of the child. */
  @Override
  public void forEach(SwapGraph.SwapVisitor visitor) {
    Feeders feeders = new Feeders(closure);
    for (int child = 0; child < queues.all.length; child++) {
      int count = feeders.load(placeOf(child));
      for (int feeder = 0; feeder < count; feeder++) {
        visitor.visit(
            feeders.vias[feeder],
            queues.numbers[feeders.leftParents[feeder]],
            queues.numbers[feeders.rightParents[feeder]],
            child);
      }
    }
  }

  /** By rank: the number of its first transition, if it has one. */
  int[] firstOfEachRank() {
    int[] firsts = new int[queues.rankLimit()];
    for (int row = rowKeys.length - 1; row >= 0; row--) {
      firsts[(int) (rowKeys[row] >> 32)] = rowStarts[row];
    }
    return firsts;
  }

  private void countRows(LongStream.Builder keys, IntStream.Builder sizes) {
    Feeders feeders = new Feeders(closure);
    int[] counts = new int[queues.rankLimit()];
    int[] ranksMet = new int[counts.length];
    for (int left = 0; left < ends.nodeCount(); left++) {
      int met = 0;
      for (int place = ends.start(left); place < ends.start(left + 1); place++) {
        int count = feeders.load(place);
        int lowest = Integer.MAX_VALUE;
        int highest = 0;
        for (int feeder = 0; feeder < count; feeder++) {
          int rank = rankOf(feeders, feeder);
          if (counts[rank]++ == 0) {
            ranksMet[met++] = rank;
          }
          lowest = Math.min(lowest, rank);
          highest = Math.max(highest, rank);
        }
        lowestFeeders[place] = lowest;
        highestFeeders[place] = highest;
      }
      for (int i = 0; i < met; i++) {
        keys.add(pack(ranksMet[i], left));
        sizes.add(counts[ranksMet[i]]);
        counts[ranksMet[i]] = 0;
      }
    }
  }

  private long[] swapsOf(int index) {
    Row row = cached[index % CACHED_ROWS];
    if (row == null || row.index != index) {
      row = new Row(index, list(index));
      cached[index % CACHED_ROWS] = row;
    }
    return row.swaps;
  }

  private long[] list(int row) {
    int rank = (int) (rowKeys[row] >> 32);
    int left = (int) rowKeys[row];
    long[] swaps = new long[rowStarts[row + 1] - rowStarts[row]];
    Feeders feeders = spareFeeders.get();
    for (int place = ends.start(left), listed = 0; listed < swaps.length; place++) {
      if (lowestFeeders[place] <= rank && rank <= highestFeeders[place]) {
        int count = feeders.load(place);
        for (int feeder = 0; feeder < count; feeder++) {
          if (rankOf(feeders, feeder) == rank) {
            swaps[listed++] = pack(ends.second(place), feeders.vias[feeder]);
          }
        }
      }
    }
    Arrays.sort(swaps);
    return swaps;
  }

  private int rankOf(Feeders feeders, int feeder) {
    return Math.max(ranks[feeders.leftParents[feeder]], ranks[feeders.rightParents[feeder]]) + 1;
  }

  private int placeOf(int queue) {
    return ends.indexOf(queues.all[queue].first(), queues.all[queue].second());
  }

  private static long pack(int high, int low) {
    return (long) high << 32 | low;
  }
}
