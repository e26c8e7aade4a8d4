package org.ebitnet.emulator.channel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Queue;
import org.ebitnet.model.Staleness;
import org.ebitnet.model.Window;
import org.ebitnet.model.random.Streams;
import org.ebitnet.protocol.wire.Delivery;
import org.ebitnet.protocol.wire.Status;
import org.jspecify.annotations.Nullable;

/**
 * Deciders that get the same statuses in the same steps. Senders go by their place among the
 * switches. Immutable.
 */
final class ReceiverGroup {
  /** The delay of a sender that is never heard. */
  static final int NEVER = Integer.MAX_VALUE;

  final int[] deciders;
  final BitSet unheard;

  /** By so many steps their news has aged further when their orders are carried out. */
  final int decisionSteps;

  /** The nodes that they subscribe to, in rising order; null for all. */
  final int @Nullable [] subscribed;

  /** The senders whose statuses they read, in rising order. */
  final int[] senders;

  /** For each of those, before jitter and the extra delay of ebits or demands. */
  private final int[] delays;

  private final Staleness staleness;
  private final SendingSchedule schedule;
  private final Streams streams;
  private final long lossKey;
  private final long jitterKey;
  private final boolean regular;

  ReceiverGroup(RunContext context, Reach reach, SendingSchedule schedule, int[] deciders) {
    this.deciders = deciders;
    this.schedule = schedule;
    staleness = context.scenario().staleness();
    regular = context.statusesAreRegular();
    streams = context.draws().streams();
    decisionSteps = context.model().decisionSteps(deciders[0]);
    unheard = reach.unheardBy(deciders[0]);
    subscribed = reach.subscriptionsOf(deciders[0]);
    senders =
        subscribed == null
            ? schedule.everySender
            : Arrays.stream(subscribed).map(schedule::senderAt).toArray();
    int[] nodes = subscribed == null ? schedule.senders : subscribed;
    delays = reach.delaysTo(deciders[0], nodes);
    Arrays.setAll(delays, place -> unheard.get(nodes[place]) ? NEVER : delays[place]);
    lossKey = streams.keyAt(streams.key(Streams.Purpose.STATUS_LOSS), reach.nodeOf(deciders[0]));
    jitterKey = streams.keyAt(streams.key(Streams.Purpose.JITTER), reach.nodeOf(deciders[0]));
  }

  /** The delay of a switch's statuses; {@link #NEVER} if they are not read, or do not get here. */
  int delayFrom(int node) {
    return delayOf(schedule.senderAt(node));
  }

  /** The same for a sender. */
  int delayOf(int sender) {
    int place = subscribed == null ? sender : Arrays.binarySearch(senders, sender);
    return place < 0 ? NEVER : delays[place];
  }

  int longestTrip() {
    return Arrays.stream(delays).filter(delay -> delay != NEVER).max().orElse(0)
        + staleness.jitter();
  }

  /** The least delay of a sender to a decider other than itself. */
  int shortestDelay() {
    return IntStream.range(0, senders.length)
        .filter(place -> deciders.length > count(schedule.senders[senders[place]]))
        .map(place -> delays[place])
        .min()
        .orElse(NEVER);
  }

  /** The items with an end that these deciders subscribe to, in rising order. */
  int[] itemsRead(Items items) {
    return subscribed == null
        ? IntStream.range(0, items.count()).toArray()
        : Arrays.stream(subscribed).flatMap(items::at).distinct().sorted().toArray();
  }

  /** How many of these deciders have to estimate a queue, since they are not at its ends. */
  int estimatorsOf(Queue queue) {
    return deciders.length - count(queue.first()) - count(queue.second());
  }

  /**
   * The statuses that arrive in a step from some of the senders that it reads. Fates are drawn
   * afresh, so nothing is stored for a receiver.
   */
  Delivery.Builder arrivals(int step, List<StatusesInFlight> inFlight, int[] from) {
    Delivery.Builder delivery = Delivery.newBuilder().setStep(step);
    List<Status> arrived = new ArrayList<>(from.length * inFlight.size());
    for (StatusesInFlight statuses : inFlight) {
      for (int sender : from) {
        int delay = delayOf(sender);
        int newest = delay == NEVER ? -1 : step - delay - statuses.extraDelay;
        for (int sent = Math.max(0, newest - staleness.jitter()); sent <= newest; sent++) {
          if (regular || arrives(sender, sent, newest - sent)) {
            StatusHistory history = statuses.from(sender);
            Status status = statuses.changesOnly ? history.contentOf(sent) : history.get(sent);
            if (status != null) {
              arrived.add(status);
            }
            if (status != null && statuses.changesOnly) {
              delivery.addSteps(sent);
            }
          }
        }
      }
    }
    return delivery.addAllStatuses(arrived);
  }

  /**
   * The first step after this one in which a status that is known to differ arrives, if all are
   * regular.
   */
  int nextChangeAfter(int step, List<StatusesInFlight> inFlight) {
    long next = Window.FOREVER;
    for (StatusesInFlight statuses : inFlight) {
      for (int place = 0; place < senders.length && next > step + 1; place++) {
        if (delays[place] != NEVER) {
          int trip = delays[place] + statuses.extraDelay;
          next =
              Math.min(
                  next, (long) statuses.from(senders[place]).nextChangeAfter(step - trip) + trip);
        }
      }
    }
    return (int) next;
  }

  /**
   * When the first of the statuses that a switch sends in some steps gets here, before any extra
   * delay; {@link Window#FOREVER} if none does.
   */
  long firstArrival(int node, Window sending) {
    int sender = schedule.senderAt(node);
    int delay = delayOf(sender);
    long first = Window.FOREVER;
    for (int sent = sending.from();
        delay != NEVER && sent < sending.until() && (long) sent + delay < first;
        sent++) {
      int lateness = lateness(sender, sent);
      first =
          arrives(sender, sent, lateness) ? Math.min(first, (long) sent + delay + lateness) : first;
    }
    return first;
  }

  private int lateness(int sender, int sent) {
    return staleness.jitter() == 0
        ? 0
        : (int) (draw(jitterKey, sender, sent) * (staleness.jitter() + 1));
  }

  private boolean arrives(int sender, int sent, int lateness) {
    return schedule.sends(sender, sent)
        && lateness(sender, sent) == lateness
        && (staleness.loss() == 0 || draw(lossKey, sender, sent) >= staleness.loss());
  }

  private int count(int node) {
    return Arrays.binarySearch(deciders, node) >= 0 ? 1 : 0;
  }

  private double draw(long key, int sender, int sent) {
    return Streams.uniform(Streams.at(streams.keyAt(key, schedule.senders[sender]), sent));
  }
}
