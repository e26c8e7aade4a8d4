package org.ebitnet.emulator.channel;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ebitnet.decider.RunContext;

/** What the audits of one partition work on. */
final class AuditScope {
  final RunContext context;
  final SendingSchedule schedule;
  final Items items;

  /** The items that this partition audits, in rising order. */
  final int[] audited;

  final List<StatusesInFlight> inFlight;
  final AuditTotals totals;
  private final Reach reach;

  /** By item: its place among the audited, or -1. */
  private final int[] places;

  AuditScope(
      RunContext context,
      Reach reach,
      int[] audited,
      List<StatusesInFlight> inFlight,
      AuditTotals totals) {
    this.context = context;
    this.reach = reach;
    this.audited = audited;
    this.inFlight = inFlight;
    this.totals = totals;
    schedule = reach.readership().schedule;
    items = reach.readership().items;
    places = new int[items.count()];
    Arrays.fill(places, -1);
    IntStream.range(0, audited.length).forEach(place -> places[audited[place]] = place);
  }

  int placeOf(int item) {
    return places[item];
  }

  /** The audited items that some decider of a group has to estimate, in rising order. */
  int[] estimatedBy(ReceiverGroup group) {
    return Arrays.stream(group.subscribed == null ? audited : group.itemsRead(items))
        .filter(item -> places[item] >= 0 && group.estimatorsOf(items.ends(item)) > 0)
        .toArray();
  }

  /** The nodes at the ends of some items, in rising order. */
  int[] endsOf(int[] some) {
    return Arrays.stream(some)
        .flatMap(item -> IntStream.of(items.ends(item).first(), items.ends(item).second()))
        .distinct()
        .sorted()
        .toArray();
  }

  /** The hops from one of a group's deciders to the nearer end of each of some items. */
  int[] distances(ReceiverGroup group, int decider, int[] some) {
    IntUnaryOperator hopsTo;
    if (group.subscribed == null) {
      int[] hops = reach.hopsFrom(decider);
      hopsTo = node -> hops[node];
    } else {
      int[] ends = endsOf(some);
      int[] hops = reach.hops(decider, ends);
      hopsTo = node -> hops[Arrays.binarySearch(ends, node)];
    }
    return Arrays.stream(some)
        .mapToObj(items::ends)
        .mapToInt(
            ends -> Math.min(hopsTo.applyAsInt(ends.first()), hopsTo.applyAsInt(ends.second())))
        .toArray();
  }
}
