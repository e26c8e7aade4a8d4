package org.ebitnet.emulator.channel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Queue;
import org.ebitnet.model.Staleness;
import org.ebitnet.model.random.Streams;
import org.ebitnet.protocol.wire.Delivery;
import org.ebitnet.protocol.wire.Status;

/**
 * Deciders that get the same statuses in the same steps. Senders go by their place among the
 * switches.
 */
final class ReceiverGroup {
  /** The delay of a sender that is never heard. */
  static final int NEVER = Integer.MAX_VALUE;

  final int[] deciders;
  final BitSet unheard;

  /** By sender, before jitter and the extra delay of ebits or demands. */
  final int[] delays;

  private final Staleness staleness;
  private final SendingSchedule schedule;
  private final Streams streams;
  private final int[] senders;
  private final long lossKey;
  private final long jitterKey;
  private final boolean regular;

  ReceiverGroup(RunContext context, Reach reach, SendingSchedule schedule, int[] deciders) {
    this.deciders = deciders;
    this.schedule = schedule;
    senders = schedule.senders;
    staleness = context.scenario().staleness();
    regular = context.statusesAreRegular();
    streams = context.draws().streams();
    unheard = reach.unheardBy(deciders[0]);
    int[] byNode = reach.delaysTo(deciders[0]);
    delays = Arrays.stream(senders).map(node -> unheard.get(node) ? NEVER : byNode[node]).toArray();
    lossKey = streams.keyAt(streams.key(Streams.Purpose.STATUS_LOSS), reach.nodeOf(deciders[0]));
    jitterKey = streams.keyAt(streams.key(Streams.Purpose.JITTER), reach.nodeOf(deciders[0]));
  }

  int longestTrip() {
    return Arrays.stream(delays).filter(delay -> delay != NEVER).max().orElse(0)
        + staleness.jitter();
  }

  /** How many of these deciders a sender addresses. Its own copy costs nothing. */
  int receiversOf(int sender) {
    return delays[sender] == NEVER ? 0 : deciders.length - count(senders[sender]);
  }

  /** How many of these deciders have to estimate a queue, since they are not at its ends. */
  int estimatorsOf(Queue queue) {
    return deciders.length - count(queue.first()) - count(queue.second());
  }

  /**
   * The statuses that arrive in a step from some of the senders. Fates are drawn afresh, so nothing
   * is stored for a receiver.
   */
  Delivery.Builder arrivals(int step, List<StatusesInFlight> inFlight, int[] from) {
    List<Status> arrived = new ArrayList<>(from.length * inFlight.size());
    for (StatusesInFlight statuses : inFlight) {
      for (int sender : from) {
        int newest = delays[sender] == NEVER ? -1 : step - delays[sender] - statuses.extraDelay;
        for (int sent = Math.max(0, newest - staleness.jitter()); sent <= newest; sent++) {
          Status status =
              regular || arrives(sender, sent, newest - sent)
                  ? statuses.from(sender).get(sent)
                  : null;
          if (status != null) {
            arrived.add(status);
          }
        }
      }
    }
    return Delivery.newBuilder().setStep(step).addAllStatuses(arrived);
  }

  private boolean arrives(int sender, int sent, int lateness) {
    return schedule.sends(sender, sent)
        && (staleness.jitter() == 0
            || (int) (draw(jitterKey, sender, sent) * (staleness.jitter() + 1)) == lateness)
        && (staleness.loss() == 0 || draw(lossKey, sender, sent) >= staleness.loss());
  }

  private int count(int node) {
    return Arrays.binarySearch(deciders, node) >= 0 ? 1 : 0;
  }

  private double draw(long key, int sender, int sent) {
    return Streams.uniform(Streams.at(streams.keyAt(key, senders[sender]), sent));
  }
}
