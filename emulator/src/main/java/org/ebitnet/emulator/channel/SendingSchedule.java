package org.ebitnet.emulator.channel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Staleness;
import org.ebitnet.model.Window;

/** Which switches send statuses, and in which steps. A sender is a place among the switches. */
final class SendingSchedule {
  /** The node of each sender. */
  final int[] senders;

  /** The places from 0 to the last. */
  final int[] everySender;

  private final int[] senderAt;
  private final int period;
  private final List<List<Window>> outages;

  SendingSchedule(RunContext context) {
    Staleness staleness = context.scenario().staleness();
    senders = context.graph().switches();
    everySender = IntStream.range(0, senders.length).toArray();
    senderAt = new int[context.graph().nodeCount()];
    for (int sender = 0; sender < senders.length; sender++) {
      senderAt[senders[sender]] = sender;
    }
    period = staleness.period();
    outages = Arrays.stream(senders).mapToObj(staleness::outagesOf).toList();
  }

  int senderAt(int node) {
    return senderAt[node];
  }

  boolean sends(int sender, int step) {
    return (period == 1 || step % period == 0) && !Window.anyContains(outages.get(sender), step);
  }
}
