package org.ebitnet.emulator.channel;

import com.google.protobuf.CodedOutputStream;
import java.util.Arrays;
import org.ebitnet.decider.RunContext;
import org.ebitnet.protocol.wire.Status;

/**
 * Counts the traffic of switches that send a status in every step, but tell the channel of one only
 * when it differs. Their last ones stand, and only the step in them changes.
 */
final class StandingTraffic {
  private final ChannelCore core;
  private final boolean regular;
  private final int warmup;

  /** By sender: the bytes of its standing status, but for the step, times its receivers. */
  private final long[] bytes;

  /** What all senders of the partition send in a step, but for the steps in their statuses. */
  private final long allMessages;

  private long allBytes;

  StandingTraffic(RunContext context, ChannelCore core) {
    this.core = core;
    regular = context.statusesAreRegular();
    warmup = context.scenario().warmup();
    bytes = new long[core.schedule.senders.length];
    allMessages = Arrays.stream(core.localSenders).mapToLong(this::messagesOf).sum();
  }

  void replace(int sender, Status whole) {
    long size = 0;
    for (StatusesInFlight statuses : core.inFlight) {
      size += statuses.cut(whole).getSerializedSize() - stepBytes(whole.getStep());
    }
    allBytes -= bytes[sender];
    bytes[sender] = size * core.readership.receiverCounts[sender];
    allBytes += bytes[sender];
  }

  /** Counts the steps from one up to another. There is just one unless statuses are regular. */
  void count(int from, int until) {
    if (regular) {
      count(from, until, allMessages, allBytes);
      return;
    }
    for (int sender : core.localSenders) {
      if (core.schedule.sends(sender, from)) {
        count(from, until, messagesOf(sender), bytes[sender]);
      }
    }
  }

  /**
   * Goes by spans in which a step's number has one length, and that the warm-up does not divide.
   */
  private void count(int from, int until, long messages, long size) {
    for (int step = from; step < until; ) {
      int length = stepBytes(step);
      long end =
          Math.min(
              step < warmup ? Math.min(warmup, until) : until,
              step == 0 ? 1 : 1L << (7 * (length - 1)));
      long steps = end - step;
      core.meter.add(steps * messages, steps * (size + messages * length));
      if (step >= warmup) {
        core.meterAfterWarmup.add(steps * messages, steps * (size + messages * length));
      }
      step = (int) end;
    }
  }

  private long messagesOf(int sender) {
    return (long) core.inFlight.size() * core.readership.receiverCounts[sender];
  }

  /** A tag, and a byte for every seven bits. Step 0 is left out. */
  private static int stepBytes(int step) {
    return step == 0 ? 0 : CodedOutputStream.computeInt32Size(Status.STEP_FIELD_NUMBER, step);
  }
}
