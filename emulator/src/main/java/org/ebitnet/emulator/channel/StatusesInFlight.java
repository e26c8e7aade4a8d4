package org.ebitnet.emulator.channel;

import java.util.List;
import java.util.stream.Stream;
import org.ebitnet.model.Staleness;
import org.ebitnet.protocol.wire.Status;
import org.jspecify.annotations.Nullable;

/**
 * The statuses in flight, or one half of each where ebits and demands have different delays. A
 * status is held once, however many receivers it has. Senders go by their place among the switches.
 */
final class StatusesInFlight {
  private enum Part {
    WHOLE,
    EBITS,
    DEMANDS
  }

  final int extraDelay;

  /** Whether it is given a status only when that differs from its sender's last. */
  final boolean changesOnly;

  private final Part part;
  private final boolean omitsNote;
  private final int longestTrip;

  /** Only the senders that this partition needs get one. */
  private final @Nullable StatusHistory[] histories;

  private StatusesInFlight(
      Part part, Staleness staleness, Readership readership, boolean changesOnly) {
    this.part = part;
    this.changesOnly = changesOnly;
    extraDelay = part == Part.EBITS ? staleness.ebitDelay() : staleness.demandDelay();
    // A policy's note may speak of ebits or of demands, so it goes with the slower half.
    omitsNote = extraDelay < Math.max(staleness.ebitDelay(), staleness.demandDelay());
    longestTrip = readership.longestDelay + extraDelay;
    histories = new StatusHistory[readership.schedule.senders.length];
  }

  static List<StatusesInFlight> of(
      Staleness staleness, Readership readership, boolean changesOnly) {
    return (staleness.ebitDelay() == staleness.demandDelay()
            ? Stream.of(Part.WHOLE)
            : Stream.of(Part.EBITS, Part.DEMANDS))
        .map(part -> new StatusesInFlight(part, staleness, readership, changesOnly))
        .toList();
  }

  /** What this carries of a whole status. */
  Status cut(Status whole) {
    if (part == Part.WHOLE) {
      return whole;
    }
    Status.Builder half = whole.toBuilder().setOmitsNote(omitsNote);
    if (part == Part.EBITS) {
      half.setOmitsDemands(true).clearPairs().clearDemands();
    } else {
      half.setOmitsEbits(true).clearQueues().clearEbits().clearLinkQueues().clearFactors();
    }
    return (omitsNote ? half.clearNote() : half).build();
  }

  boolean carries(Status status) {
    return status.getOmitsEbits() == (part == Part.DEMANDS)
        && status.getOmitsDemands() == (part == Part.EBITS);
  }

  StatusHistory from(int sender) {
    StatusHistory history = histories[sender];
    if (history == null) {
      history = new StatusHistory(longestTrip, changesOnly);
      histories[sender] = history;
    }
    return history;
  }

  /** Forgets what every receiver has had before this step. */
  void forgetBefore(int step) {
    for (StatusHistory history : histories) {
      if (history != null) {
        history.forgetBefore(step);
      }
    }
  }
}
