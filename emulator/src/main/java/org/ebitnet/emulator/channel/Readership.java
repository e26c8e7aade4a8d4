package org.ebitnet.emulator.channel;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.apiguardian.api.API;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Queue;
import org.ebitnet.model.Staleness;

/**
 * Whose statuses each decider of a run reads, and what follows from that for the whole run.
 * Immutable.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Readership {
  /**
   * How many estimates all deciders make in a step.
   *
   * @param unheard those of links and pairs that are beyond the radius
   */
  public record Estimates(long ofLinks, long ofPairs, long unheard) {}

  final SendingSchedule schedule;
  final Items items;
  final List<ReceiverGroup> groups;

  /** By sender: the other deciders in its reach. */
  final int[] receiverCounts;

  /** The fewest steps that a status takes to a decider other than its sender. */
  final int shortestTrip;

  /** The most steps that one takes, before the extra delay of ebits or demands, and with it. */
  final int longestDelay;

  final int longestTrip;

  Readership(RunContext context, Reach reach) {
    Staleness staleness = context.scenario().staleness();
    schedule = new SendingSchedule(context);
    items = new Items(context);
    groups =
        reach.audiences().stream()
            .map(deciders -> new ReceiverGroup(context, reach, schedule, deciders))
            .toList();
    receiverCounts = groups.isEmpty() ? new int[0] : reach.receiverCounts();
    int shortestDelay =
        groups.stream()
            .mapToInt(ReceiverGroup::shortestDelay)
            .reduce(context.scenario().steps(), Math::min);
    shortestTrip = shortestDelay + Math.min(staleness.ebitDelay(), staleness.demandDelay());
    longestDelay = groups.stream().mapToInt(ReceiverGroup::longestTrip).max().orElse(0);
    longestTrip = longestDelay + Math.max(staleness.ebitDelay(), staleness.demandDelay());
  }

  /** For how many steps a partition can go on without the statuses of the others. */
  public int shortestTrip() {
    return shortestTrip;
  }

  /**
   * For each node, the partitions that need its statuses: those that read them, and those that
   * audit a link or a pair of it. Takes the partition of each switch.
   */
  public BitSet[] partitionsThatNeed(int nodes, IntUnaryOperator partitionOf) {
    BitSet readingAll = new BitSet();
    BitSet[] needing = new BitSet[nodes];
    Arrays.setAll(needing, node -> groups.isEmpty() ? readingAll : new BitSet());
    for (ReceiverGroup group : groups) {
      for (int decider : group.deciders) {
        int partition = partitionOf.applyAsInt(decider);
        if (group.subscribed == null) {
          readingAll.set(partition);
        } else {
          Arrays.stream(group.subscribed).forEach(node -> needing[node].set(partition));
        }
      }
    }
    for (int item = 0; !groups.isEmpty() && item < items.count(); item++) {
      needing[items.ends(item).second()].set(partitionOf.applyAsInt(items.ends(item).first()));
    }
    Arrays.stream(schedule.senders).forEach(node -> needing[node].or(readingAll));
    return needing;
  }

  public boolean anyReadsAll() {
    return groups.stream().anyMatch(group -> group.subscribed == null);
  }

  public Estimates estimates() {
    long ofLinks = 0;
    long ofPairs = 0;
    long unheard = 0;
    for (ReceiverGroup group : groups) {
      for (int item : group.itemsRead(items)) {
        Queue ends = items.ends(item);
        int estimators = group.estimatorsOf(ends);
        ofLinks += items.isLink(item) ? estimators : 0;
        ofPairs += items.isLink(item) ? 0 : estimators;
        unheard +=
            Math.min(group.delayFrom(ends.first()), group.delayFrom(ends.second()))
                    == ReceiverGroup.NEVER
                ? estimators
                : 0;
      }
    }
    return new Estimates(ofLinks, ofPairs, unheard);
  }
}
