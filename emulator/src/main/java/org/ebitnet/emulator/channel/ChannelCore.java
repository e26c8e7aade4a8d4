package org.ebitnet.emulator.channel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Staleness;
import org.ebitnet.protocol.Meter;
import org.ebitnet.protocol.wire.ChannelState;
import org.ebitnet.protocol.wire.Delivery;
import org.ebitnet.protocol.wire.MachineState;
import org.ebitnet.protocol.wire.Sent;
import org.ebitnet.protocol.wire.Status;

/**
 * What the channel of one partition holds, however it is told of statuses: those in flight, the
 * count of their traffic, and the audit.
 */
final class ChannelCore {
  final Readership readership;
  final SendingSchedule schedule;
  final List<StatusesInFlight> inFlight;
  final ChannelAudit audit;
  final Meter meter;
  final Meter meterAfterWarmup;

  /** The senders of this partition. */
  final int[] localSenders;

  /** The groups with deciders in this partition, and those deciders. */
  final List<ReceiverGroup> groups = new ArrayList<>();

  final List<int[]> localDeciders = new ArrayList<>();

  /**
   * A later status reaches nobody. Deliveries go on for one step past the run's last, since a
   * stepped run shows what its deciders would see there.
   */
  final long lastUsefulStep;

  private final Scenario scenario;

  /**
   * Starts from the saved state of the whole run's channel, which is empty at the start.
   *
   * @param local which switches are in this partition
   * @param keepsTotals whether this is the one partition that carries on the saved counters
   * @param changesOnly as in {@link StatusesInFlight}
   */
  ChannelCore(
      RunContext context,
      Reach reach,
      IntPredicate local,
      boolean keepsTotals,
      boolean changesOnly,
      MachineState state) {
    scenario = context.scenario();
    Staleness staleness = scenario.staleness();
    readership = reach.readership();
    schedule = readership.schedule;
    localSenders =
        Arrays.stream(schedule.everySender)
            .filter(sender -> local.test(schedule.senders[sender]))
            .toArray();
    for (ReceiverGroup group : readership.groups) {
      int[] deciders =
          Arrays.stream(group.deciders)
              .filter(decider -> decider < 0 || local.test(decider))
              .toArray();
      if (deciders.length > 0) {
        groups.add(group);
        localDeciders.add(deciders);
      }
    }
    lastUsefulStep =
        (long) scenario.steps()
            - staleness.delay()
            - Math.min(staleness.ebitDelay(), staleness.demandDelay());
    StatusMemoryCheck.require(context, Math.min(readership.longestTrip, lastUsefulStep));
    inFlight = StatusesInFlight.of(staleness, readership, changesOnly);
    ChannelState saved = state.getChannel();
    for (Status status : saved.getInFlightList()) {
      inFlight.stream()
          .filter(statuses -> statuses.carries(status))
          .forEach(statuses -> statuses.from(schedule.senderAt(status.getNode())).add(status));
    }
    audit = new ChannelAudit(context, reach, inFlight, local, keepsTotals, saved);
    meter = new Meter(keepsTotals ? state.getSent() : Sent.getDefaultInstance());
    meterAfterWarmup = new Meter(keepsTotals ? saved.getAfterWarmup() : Sent.getDefaultInstance());
  }

  /** The statuses that reach a group in a step, all of which must be in. */
  Delivery.Builder delivery(ReceiverGroup group, int step) {
    return group
        .arrivals(step, inFlight, group.senders)
        .setLongestAge(readership.longestTrip + scenario.staleness().period() - 1);
  }

  /** This partition's share of the channel's state. {@link ChannelStates} joins the shares. */
  MachineState.Builder state(int stepsDone) {
    inFlight.forEach(statuses -> statuses.forgetBefore(stepsDone - 1));
    boolean goingOn = stepsDone < scenario.steps();
    MachineState.Builder state = MachineState.newBuilder().setSent(meter.state());
    ChannelState.Builder channel =
        state.getChannelBuilder().setAfterWarmup(meterAfterWarmup.state());
    audit.save(channel, goingOn);
    for (int i = 0; goingOn && i < inFlight.size(); i++) {
      for (int sender : localSenders) {
        inFlight.get(i).from(sender).state().stream()
            .filter(status -> status.getStep() < stepsDone)
            .forEach(channel::addInFlight);
      }
    }
    return state;
  }
}
