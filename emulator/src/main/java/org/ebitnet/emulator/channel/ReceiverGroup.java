package org.ebitnet.emulator.channel;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Staleness;
import org.ebitnet.model.random.Streams;
import org.ebitnet.model.random.Streams.Purpose;
import org.ebitnet.protocol.wire.Delivery;
import org.ebitnet.protocol.wire.Status;

/**
 * Deciders that get the same statuses in the same steps. Senders go by their place among the
 * switches.
 */
final class ReceiverGroup {
  private static final int NEVER = -1;

  final int[] deciders;
  final BitSet unheard;
  private final Staleness staleness;
  private final Streams streams;
  private final int[] senders;
  private final int[] delays;
  private final long lossKey;
  private final long jitterKey;

  ReceiverGroup(RunContext context, Reach reach, int[] deciders, int[] senders) {
    this.deciders = deciders;
    this.senders = senders;
    staleness = context.scenario().staleness();
    streams = context.draws().streams();
    unheard = reach.unheardBy(deciders[0]);
    int[] byNode = reach.delaysTo(deciders[0]);
    delays = Arrays.stream(senders).map(node -> unheard.get(node) ? NEVER : byNode[node]).toArray();
    lossKey = streams.keyAt(streams.key(Purpose.STATUS_LOSS), reach.nodeOf(deciders[0]));
    jitterKey = streams.keyAt(streams.key(Purpose.JITTER), reach.nodeOf(deciders[0]));
  }

  int longestTrip() {
    return Math.max(0, Arrays.stream(delays).max().orElse(0)) + staleness.jitter();
  }

  /** How many of these deciders a sender addresses. Its own copy costs nothing. */
  int receiversOf(int sender) {
    return delays[sender] == NEVER ? 0 : deciders.length - count(senders[sender]);
  }

  /** 1 if this switch is one of the deciders, else 0. */
  int count(int node) {
    return Arrays.binarySearch(deciders, node) >= 0 ? 1 : 0;
  }

  /**
   * The statuses that arrive in a step. Fates are drawn afresh, so nothing is stored for a
   * receiver.
   */
  Delivery arrivals(int step, List<StatusesInFlight> lanes) {
    Delivery.Builder delivery = Delivery.newBuilder().setStep(step);
    for (StatusesInFlight lane : lanes) {
      for (int sender = 0; sender < senders.length; sender++) {
        int newest = delays[sender] == NEVER ? -1 : step - delays[sender] - lane.extraDelay;
        for (int sent = Math.max(0, newest - staleness.jitter()); sent <= newest; sent++) {
          Status status = lane.get(sender, sent);
          if (status != null && jitter(status) == newest - sent && !lost(status)) {
            delivery.addStatuses(status);
          }
        }
      }
    }
    return delivery.build();
  }

  private int jitter(Status status) {
    return staleness.jitter() == 0 ? 0 : (int) (draw(jitterKey, status) * (staleness.jitter() + 1));
  }

  private boolean lost(Status status) {
    return staleness.loss() > 0 && draw(lossKey, status) < staleness.loss();
  }

  private double draw(long key, Status status) {
    return Streams.uniform(Streams.at(streams.keyAt(key, status.getNode()), status.getStep()));
  }
}
