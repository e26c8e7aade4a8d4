package org.ebitnet.emulator.channel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ebitnet.decider.RunContext;

/** What the audits of one partition work on. */
final class AuditScope {
  final RunContext context;
  final Reach reach;
  final SendingSchedule schedule;
  final Items items;

  /** The items that this partition audits, and the senders at their ends, in rising order. */
  final int[] audited;

  final int[] senders;

  final List<StatusesInFlight> inFlight;
  final AuditTotals totals;

  AuditScope(
      RunContext context,
      Reach reach,
      SendingSchedule schedule,
      Items items,
      int[] audited,
      List<StatusesInFlight> inFlight,
      AuditTotals totals) {
    this.context = context;
    this.reach = reach;
    this.schedule = schedule;
    this.items = items;
    this.audited = audited;
    this.inFlight = inFlight;
    this.totals = totals;
    senders =
        Arrays.stream(audited)
            .flatMap(item -> IntStream.of(items.ends(item).first(), items.ends(item).second()))
            .map(schedule::senderAt)
            .distinct()
            .sorted()
            .toArray();
  }

  /** The hops from a decider to an item's nearer end, given its hops to each node. */
  int distance(int[] hops, int item) {
    return Math.min(hops[items.ends(item).first()], hops[items.ends(item).second()]);
  }
}
