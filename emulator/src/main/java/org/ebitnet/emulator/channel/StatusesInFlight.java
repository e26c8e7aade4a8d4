package org.ebitnet.emulator.channel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ebitnet.model.Staleness;
import org.ebitnet.protocol.wire.Status;
import org.jspecify.annotations.Nullable;

/**
 * The statuses in flight, or one half of each where ebits and demands have different delays. A
 * status is held once, however many receivers it has.
 */
final class StatusesInFlight {
  final int extraDelay;
  private final boolean omitsEbits;
  private final boolean omitsDemands;
  private final boolean omitsNote;
  private final int senders;

  /** A ring by step, of rows by sender. A step in which nothing was sent has no row. */
  private final @Nullable Status[] @Nullable [] rows;

  private StatusesInFlight(
      int extraDelay,
      boolean omitsEbits,
      boolean omitsDemands,
      boolean omitsNote,
      int senders,
      int longestTrip) {
    this.extraDelay = extraDelay;
    this.omitsEbits = omitsEbits;
    this.omitsDemands = omitsDemands;
    this.omitsNote = omitsNote;
    this.senders = senders;
    rows = new Status[longestTrip + extraDelay + 1][];
  }

  /** A policy's note may speak of ebits or of demands, so it goes with the slower half. */
  static List<StatusesInFlight> of(Staleness staleness, int senders, int longestTrip) {
    int ebits = staleness.ebitDelay();
    int demands = staleness.demandDelay();
    return ebits == demands
        ? List.of(new StatusesInFlight(ebits, false, false, false, senders, longestTrip))
        : List.of(
            new StatusesInFlight(ebits, false, true, ebits < demands, senders, longestTrip),
            new StatusesInFlight(demands, true, false, demands < ebits, senders, longestTrip));
  }

  /** What this lane carries of a whole status. */
  Status cut(Status whole) {
    if (!omitsEbits && !omitsDemands) {
      return whole;
    }
    Status.Builder half =
        whole.toBuilder()
            .setOmitsEbits(omitsEbits)
            .setOmitsDemands(omitsDemands)
            .setOmitsNote(omitsNote);
    half = omitsEbits ? half.clearQueues().clearEbits() : half.clearPairs().clearDemands();
    return (omitsNote ? half.clearNote() : half).build();
  }

  boolean carries(Status status) {
    return status.getOmitsEbits() == omitsEbits && status.getOmitsDemands() == omitsDemands;
  }

  /** Drops the statuses that every receiver has had before this step. */
  void makeRoomFor(int step) {
    rows[step % rows.length] = null;
  }

  void put(int sender, Status status) {
    int slot = status.getStep() % rows.length;
    if (rows[slot] == null) {
      rows[slot] = new Status[senders];
    }
    rows[slot][sender] = status;
  }

  @Nullable Status get(int sender, int step) {
    Status[] row = rows[step % rows.length];
    return row == null ? null : row[sender];
  }

  List<Status> held() {
    List<Status> held = new ArrayList<>();
    for (Status[] row : rows) {
      if (row != null) {
        Arrays.stream(row).filter(Objects::nonNull).forEach(held::add);
      }
    }
    return held;
  }
}
