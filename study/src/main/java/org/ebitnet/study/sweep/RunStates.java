package org.ebitnet.study.sweep;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which runs of a sweep are done, skipped or still to do.
 *
 * <p>A run is skipped if another, with the same repeat and the same values on all but the load
 * axes, passed {@code skipAbove} at loads that are no higher. That is a matter of the runs' results
 * alone, so they may be recorded in any order. A run that was started early, and turns out to be
 * skipped, counts as skipped and its result is never shown.
 */
final class RunStates {
  /** A load axis's values from lowest to highest, and the place of each in that order. */
  private static final class LoadAxis {
    final int axis;
    final List<Integer> rising;
    final int[] ranks;

    LoadAxis(int axis, List<Integer> rising) {
      this.axis = axis;
      this.rising = rising;
      ranks = new int[rising.size()];
      for (int rank = 0; rank < ranks.length; rank++) {
        ranks[rising.get(rank)] = rank;
      }
    }
  }

  private final Grid grid;
  private final double skipAbove;
  private final List<LoadAxis> loads = new ArrayList<>();
  private final @Nullable Outcome[] outcomes;
  private final BitSet skipped = new BitSet();
  private int skippedCount;
  private int doneCount;

  RunStates(Manifest manifest) {
    grid = manifest.grid();
    skipAbove = Objects.requireNonNullElse(manifest.skipAbove(), Double.POSITIVE_INFINITY);
    grid.loadAxes().forEach(axis -> loads.add(new LoadAxis(axis, grid.axes().get(axis).rising())));
    outcomes = new Outcome[grid.runs()];
  }

  void add(Outcome outcome) {
    if (!pending(outcome.run)) {
      return;
    }
    outcomes[outcome.run] = outcome.withoutDetails();
    doneCount++;
    if (outcome.get(Measure.MEAN_BACKLOG) > skipAbove) {
      skipAllAbove(outcome.run);
    }
  }

  private void skipAllAbove(int overloaded) {
    Deque<Integer> open = new ArrayDeque<>(List.of(overloaded));
    while (!open.isEmpty()) {
      int run = open.pop();
      for (LoadAxis load : loads) {
        int next = load.ranks[grid.value(run, load.axis)] + 1;
        if (next < load.ranks.length) {
          skip(grid.with(run, load.axis, load.rising.get(next)), open);
        }
      }
    }
  }

  private void skip(int run, Deque<Integer> open) {
    if (!skipped.get(run)) {
      skipped.set(run);
      skippedCount++;
      if (outcomes[run] != null) {
        outcomes[run] = null;
        doneCount--;
      }
      open.push(run);
    }
  }

  /**
   * The runs still to do, lowest loads first. A run then starts well after those whose results
   * could make it skipped, so few are started in vain.
   */
  int[] pendingByLoad() {
    return IntStream.range(0, grid.runs())
        .filter(this::pending)
        .mapToLong(run -> level(run) << Integer.SIZE | run)
        .sorted()
        .mapToInt(key -> (int) key)
        .toArray();
  }

  /** The sum of the ranks of a run's loads. */
  private long level(int run) {
    long level = 0;
    for (LoadAxis load : loads) {
      level += load.ranks[grid.value(run, load.axis)];
    }
    return level;
  }

  Optional<Outcome> outcome(int run) {
    return Optional.ofNullable(outcomes[run]);
  }

  boolean skipped(int run) {
    return skipped.get(run);
  }

  boolean pending(int run) {
    return outcomes[run] == null && !skipped.get(run);
  }

  Tally tally() {
    return new Tally(grid.runs(), doneCount, skippedCount);
  }
}
