package org.ebitnet.emulator.channel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Staleness;
import org.ebitnet.model.Window;
import org.ebitnet.protocol.Meter;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.wire.ChannelState;
import org.ebitnet.protocol.wire.Delivery;
import org.ebitnet.protocol.wire.MachineState;
import org.ebitnet.protocol.wire.Publish;
import org.ebitnet.protocol.wire.Sent;
import org.ebitnet.protocol.wire.Status;

/**
 * Carries statuses to the deciders of one partition of a run, or of all of it. It is the only way
 * by which a decider learns of queues that are not its own.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class StatusChannel {
  private static final int STEPS_BETWEEN_FORGETTING = 16;

  private final Scenario scenario;
  private final SendingSchedule schedule;
  private final int[] everySender;

  /** The senders of this partition. */
  private final int[] localSenders;

  /** The groups with deciders in this partition, and those deciders. */
  private final List<ReceiverGroup> groups = new ArrayList<>();

  private final List<int[]> localDeciders = new ArrayList<>();

  /** By sender, over all partitions. */
  private final int[] receiverCounts;

  private final List<StatusesInFlight> inFlight;
  private final ChannelAudit audit;
  private final Meter meter;
  private final Meter meterAfterWarmup;
  private final int longestTrip;

  /** The fewest steps that a status takes to a decider other than its sender. */
  private final int shortestTrip;

  /**
   * A later status reaches nobody. Deliveries go on for one step past the run's last, since a
   * stepped run shows what its deciders would see there.
   */
  private final long lastUsefulStep;

  private int published;
  private int skipped;
  private int lastForgetting;

  /**
   * Starts from the saved state of the whole run's channel, which is empty at the start.
   *
   * @param local which switches are in this partition
   * @param keepsTotals whether this is the one partition that carries on the saved counters
   */
  public StatusChannel(
      RunContext context,
      Reach reach,
      IntPredicate local,
      boolean keepsTotals,
      MachineState state) {
    scenario = context.scenario();
    Staleness staleness = scenario.staleness();
    schedule = new SendingSchedule(context);
    everySender = IntStream.range(0, schedule.senders.length).toArray();
    localSenders =
        Arrays.stream(everySender).filter(sender -> local.test(schedule.senders[sender])).toArray();
    List<ReceiverGroup> all =
        reach.audiences().stream()
            .map(deciders -> new ReceiverGroup(context, reach, schedule, deciders))
            .toList();
    receiverCounts = new int[everySender.length];
    int shortestDelay = scenario.steps();
    for (ReceiverGroup group : all) {
      int[] deciders =
          Arrays.stream(group.deciders)
              .filter(decider -> decider < 0 || local.test(decider))
              .toArray();
      if (deciders.length > 0) {
        groups.add(group);
        localDeciders.add(deciders);
      }
      for (int sender : everySender) {
        receiverCounts[sender] += group.receiversOf(sender);
        shortestDelay =
            group.receiversOf(sender) > 0
                ? Math.min(shortestDelay, group.delays[sender])
                : shortestDelay;
      }
    }
    int longestDelay = all.stream().mapToInt(ReceiverGroup::longestTrip).max().orElse(0);
    int leastExtra = Math.min(staleness.ebitDelay(), staleness.demandDelay());
    shortestTrip = shortestDelay + leastExtra;
    longestTrip = longestDelay + Math.max(staleness.ebitDelay(), staleness.demandDelay());
    lastUsefulStep = (long) scenario.steps() - staleness.delay() - leastExtra;
    StatusMemoryCheck.require(context, Math.min(longestTrip, lastUsefulStep));
    inFlight = StatusesInFlight.of(staleness, everySender.length, longestDelay);
    ChannelState saved = state.getChannel();
    for (Status status : saved.getInFlightList()) {
      inFlight.stream()
          .filter(statuses -> statuses.carries(status))
          .forEach(statuses -> statuses.from(schedule.senderAt(status.getNode())).add(status));
    }
    audit = new ChannelAudit(context, reach, schedule, all, inFlight, local, keepsTotals, saved);
    meter = new Meter(keepsTotals ? state.getSent() : Sent.getDefaultInstance());
    meterAfterWarmup = new Meter(keepsTotals ? saved.getAfterWarmup() : Sent.getDefaultInstance());
  }

  /** For how many steps this partition can go on without the statuses of the others. */
  public int shortestTrip() {
    return shortestTrip;
  }

  /** Whether a status is sent at all, and can still reach a decider. */
  public boolean carries(Status status) {
    return status.getStep() <= lastUsefulStep
        && schedule.sends(schedule.senderAt(status.getNode()), status.getStep());
  }

  /** Takes the status of one of this partition's switches, and says whether all of them are in. */
  public boolean publish(int node, Publish publish) {
    if (published == 0) {
      beginStep(publish.getSkipped());
    }
    int sender = schedule.senderAt(node);
    int step = publish.getStep();
    audit.witness(sender, publish);
    for (int i = 0; schedule.sends(sender, step) && i < inFlight.size(); i++) {
      Status status = inFlight.get(i).cut(publish.getStatus());
      meter.count(status, receiverCounts[sender]);
      if (step >= scenario.warmup()) {
        meterAfterWarmup.count(status, receiverCounts[sender]);
      }
      if (step <= lastUsefulStep) {
        inFlight.get(i).from(sender).add(status);
      }
    }
    published = (published + 1) % localSenders.length;
    return published == 0;
  }

  /** Takes a status that another partition's channel {@link #carries}. */
  public void hear(Status whole) {
    for (StatusesInFlight statuses : inFlight) {
      statuses.from(schedule.senderAt(whole.getNode())).add(statuses.cut(whole));
    }
  }

  /** Hands each decider the statuses that reach it in this step, all of which must be in. */
  public void deliver(int step, Outbox outbox) {
    int longestAge = longestTrip + scenario.staleness().period() - 1;
    for (int group = 0; group < groups.size(); group++) {
      Delivery delivery =
          groups
              .get(group)
              .arrivals(step, inFlight, everySender)
              .setSkipped(skipped)
              .setLongestAge(longestAge)
              .build();
      for (int decider : localDeciders.get(group)) {
        outbox.send(decider, delivery);
      }
    }
    if (step < scenario.steps()) {
      audit.measure(step);
    }
    if (step - lastForgetting >= STEPS_BETWEEN_FORGETTING) {
      forgetBefore(step);
    }
  }

  /**
   * The first step after this one in which a decider hears something new, if no switch reports
   * anything new. Statuses must be regular. Until the longest trip is over, their ages still grow.
   */
  public int idleUntil(int step) {
    long until = step < longestTrip ? step + 1 : Window.FOREVER;
    for (StatusesInFlight statuses : inFlight) {
      for (int sender : everySender) {
        StatusHistory history = statuses.from(sender);
        boolean changing =
            until > step + 1 && history.nextChangeAfter(step - longestTrip) != Window.FOREVER;
        for (int group = 0; changing && group < groups.size(); group++) {
          int trip = groups.get(group).delays[sender] + statuses.extraDelay;
          until = Math.min(until, (long) history.nextChangeAfter(step - trip) + trip);
        }
      }
    }
    return (int) until;
  }

  /** This partition's share of the channel's state. {@link ChannelStates} joins the shares. */
  public MachineState.Builder state(int stepsDone) {
    forgetBefore(stepsDone - 1);
    boolean goingOn = stepsDone < scenario.steps();
    MachineState.Builder state = MachineState.newBuilder().setSent(meter.state());
    ChannelState.Builder channel =
        state.getChannelBuilder().setAfterWarmup(meterAfterWarmup.state());
    audit.save(channel, goingOn);
    for (int i = 0; goingOn && i < inFlight.size(); i++) {
      for (int sender : localSenders) {
        channel.addAllInFlight(inFlight.get(i).from(sender).state());
      }
    }
    return state;
  }

  private void forgetBefore(int step) {
    lastForgetting = step;
    for (StatusesInFlight statuses : inFlight) {
      for (int sender : everySender) {
        statuses.from(sender).forgetBefore(step);
      }
    }
  }

  private void beginStep(int skippedSteps) {
    skipped = skippedSteps;
    meter.beginStep(skipped);
    meterAfterWarmup.beginStep(skipped);
    if (skipped > 0) {
      audit.repeat(skipped);
    }
  }
}
