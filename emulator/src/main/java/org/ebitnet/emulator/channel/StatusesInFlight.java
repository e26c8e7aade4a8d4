package org.ebitnet.emulator.channel;

import java.util.Arrays;
import java.util.List;
import org.ebitnet.model.Staleness;
import org.ebitnet.protocol.wire.Status;

/**
 * The statuses in flight, or one half of each where ebits and demands have different delays. A
 * status is held once, however many receivers it has. Senders go by their place among the switches.
 */
final class StatusesInFlight {
  final int extraDelay;
  final boolean omitsEbits;
  final boolean omitsDemands;
  private final boolean omitsNote;
  private final StatusHistory[] histories;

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
    histories = new StatusHistory[senders];
    Arrays.setAll(histories, sender -> new StatusHistory(longestTrip + extraDelay));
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

  /** What this carries of a whole status. */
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

  StatusHistory from(int sender) {
    return histories[sender];
  }
}
