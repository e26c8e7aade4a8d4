package org.ebitnet.emulator.channel;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ebitnet.decider.StatusBoard;
import org.ebitnet.model.Window;
import org.ebitnet.protocol.wire.Status;
import org.jspecify.annotations.Nullable;

/**
 * What one switch has reported in the steps that some decider is still to hear of. A status is kept
 * only if it differs from the one before, so the history grows with what changes and not with time.
 */
final class StatusHistory {
  /** With longer trips than this, statuses are kept as bytes, which take a tenth of the room. */
  static final int LONGEST_TRIP_UNPACKED = 128;

  /** What the switch reported from one step on, in one of two forms. */
  private record Change(int step, @Nullable Status status, @Nullable ByteString packed) {}

  private final int longestTrip;

  /** The first {@link #dropped} are no longer needed, and go when they are half of all. */
  private final List<Change> changes = new ArrayList<>();

  private int dropped;

  /** The statuses of recent steps, each in the slot that its step names. */
  private final @Nullable Status[] recent;

  /** The step of each of those, or -1. It is quicker to read here than in the status. */
  private final int[] recentSteps;

  /**
   * The statuses since the last look at {@link #changes}. After a short trip most are forgotten
   * before anybody needs to know whether they differ.
   */
  private final List<Status> uncompared = new ArrayList<>();

  /** The status before those. */
  private @Nullable Status lastCompared;

  /** The last change that was unpacked, which the next receiver is likely to need too. */
  private Status unpacked = Status.getDefaultInstance();

  private int unpackedStep = -1;

  /** Takes whether it will be given only statuses that differ, so that recent steps have none. */
  StatusHistory(int longestTrip, boolean changesOnly) {
    this.longestTrip = longestTrip;
    recent =
        new Status
            [changesOnly
                ? 1
                : 4 * Integer.highestOneBit(Math.min(longestTrip, LONGEST_TRIP_UNPACKED) + 1)];
    recentSteps = new int[recent.length];
    Arrays.fill(recentSteps, -1);
  }

  /** Statuses must come in rising order of step. */
  void add(Status status) {
    int slot = status.getStep() & (recent.length - 1);
    recent[slot] = status;
    recentSteps[slot] = status.getStep();
    uncompared.add(status);
  }

  /** Forgets what every receiver has had before this step. */
  void forgetBefore(int step) {
    int first = 0;
    while (first + 1 < uncompared.size()
        && uncompared.get(first + 1).getStep() <= step - longestTrip) {
      first++;
    }
    keepChangesFrom(first);
    while (dropped + 1 < changes.size() && changes.get(dropped + 1).step() <= step - longestTrip) {
      dropped++;
    }
    if (dropped > 2 && 2 * dropped > changes.size()) {
      changes.subList(0, dropped).clear();
      dropped = 0;
    }
  }

  /** The status of a step in which one was sent. */
  @Nullable Status get(int step) {
    int slot = step & (recent.length - 1);
    if (recentSteps[slot] == step) {
      return recent[slot];
    }
    Status content = changeAt(step);
    Status status = content == null ? null : content.toBuilder().setStep(step).build();
    if (status != null && recentSteps[slot] < step) {
      recent[slot] = status;
      recentSteps[slot] = step;
    }
    return status;
  }

  /** A status that says the same as that of the given step, though it may name an earlier one. */
  @Nullable Status contentOf(int step) {
    int slot = step & (recent.length - 1);
    return recentSteps[slot] == step ? recent[slot] : changeAt(step);
  }

  /** The first step after this one in which the switch is known to have reported something new. */
  int nextChangeAfter(int step) {
    int index = indexAfter(step);
    return index < changes.size() ? changes.get(index).step() : Window.FOREVER;
  }

  /** Statuses from which a new history would be the same as this one. */
  List<Status> state() {
    keepChangesFrom(0);
    return changes.subList(dropped, changes.size()).stream().map(this::statusOf).toList();
  }

  private @Nullable Status changeAt(int step) {
    int index = indexAfter(step) - 1;
    return index < dropped ? null : statusOf(changes.get(index));
  }

  /** Moves those of the uncompared statuses, from some place on, that say something new. */
  private void keepChangesFrom(int first) {
    for (int i = first; i < uncompared.size(); i++) {
      Status status = uncompared.get(i);
      if (lastCompared == null || !StatusBoard.sayTheSame(lastCompared, status)) {
        changes.add(
            longestTrip > LONGEST_TRIP_UNPACKED
                ? new Change(status.getStep(), null, status.toByteString())
                : new Change(status.getStep(), status, null));
      }
      lastCompared = status;
    }
    uncompared.clear();
  }

  private int indexAfter(int step) {
    keepChangesFrom(0);
    int low = dropped;
    int high = changes.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (changes.get(middle).step() <= step) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private Status statusOf(Change change) {
    Status status = change.status();
    if (status != null) {
      return status;
    }
    if (unpackedStep != change.step()) {
      try {
        unpacked = Status.parseFrom(Objects.requireNonNull(change.packed()));
      } catch (InvalidProtocolBufferException impossible) {
        throw new IllegalStateException("a status does not parse from its own bytes", impossible);
      }
      unpackedStep = change.step();
    }
    return unpacked;
  }
}
