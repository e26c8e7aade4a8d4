package org.ebitnet.emulator.channel;

import java.util.function.IntPredicate;
import org.apiguardian.api.API;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Window;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.wire.Delivery;
import org.ebitnet.protocol.wire.MachineState;
import org.ebitnet.protocol.wire.Publish;
import org.ebitnet.protocol.wire.Status;

/**
 * Carries statuses to the deciders of one partition of a run, or of all of it, where every switch
 * publishes one in every step. It is the only way by which a decider learns of queues that are not
 * its own.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class StatusChannel {
  private static final int STEPS_BETWEEN_FORGETTING = 16;

  private final Scenario scenario;
  private final ChannelCore core;
  private final SendingSchedule schedule;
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
    core = new ChannelCore(context, reach, local, keepsTotals, false, state);
    schedule = core.schedule;
  }

  /** For how many steps this partition can go on without the statuses of the others. */
  public int shortestTrip() {
    return core.readership.shortestTrip;
  }

  /** Whether a status is sent at all, and can still reach a decider. */
  public boolean carries(Status status) {
    return status.getStep() <= core.lastUsefulStep
        && schedule.sends(schedule.senderAt(status.getNode()), status.getStep());
  }

  /** Takes the status of one of this partition's switches, and says whether all of them are in. */
  public boolean publish(int node, Publish publish) {
    if (published == 0) {
      beginStep(publish.getSkipped());
    }
    int sender = schedule.senderAt(node);
    int step = publish.getStep();
    core.audit.witness(sender, publish::getTruth);
    for (int i = 0; schedule.sends(sender, step) && i < core.inFlight.size(); i++) {
      Status status = core.inFlight.get(i).cut(publish.getStatus());
      core.meter.count(status, core.readership.receiverCounts[sender]);
      if (step >= scenario.warmup()) {
        core.meterAfterWarmup.count(status, core.readership.receiverCounts[sender]);
      }
      if (step <= core.lastUsefulStep) {
        core.inFlight.get(i).from(sender).add(status);
      }
    }
    published = (published + 1) % core.localSenders.length;
    return published == 0;
  }

  /** Takes a status that another partition's channel {@link #carries}. */
  public void hear(Status whole) {
    for (StatusesInFlight statuses : core.inFlight) {
      statuses.from(schedule.senderAt(whole.getNode())).add(statuses.cut(whole));
    }
  }

  /** Hands each decider the statuses that reach it in this step, all of which must be in. */
  public void deliver(int step, Outbox outbox) {
    for (int group = 0; group < core.groups.size(); group++) {
      Delivery delivery = core.delivery(core.groups.get(group), step).setSkipped(skipped).build();
      for (int decider : core.localDeciders.get(group)) {
        outbox.send(decider, delivery);
      }
    }
    if (step < scenario.steps()) {
      core.audit.measure(step);
    }
    if (step - lastForgetting >= STEPS_BETWEEN_FORGETTING) {
      lastForgetting = step;
      core.inFlight.forEach(statuses -> statuses.forgetBefore(step));
    }
  }

  /**
   * The first step after this one in which a decider hears something new, if no switch reports
   * anything new. Statuses must be regular. Until the longest trip is over, their ages still grow.
   */
  public int idleUntil(int step) {
    int until = step < core.readership.longestTrip ? step + 1 : Window.FOREVER;
    for (int group = 0; until > step + 1 && group < core.groups.size(); group++) {
      until = Math.min(until, core.groups.get(group).nextChangeAfter(step, core.inFlight));
    }
    return until;
  }

  /** This partition's share of the channel's state. {@link ChannelStates} joins the shares. */
  public MachineState.Builder state(int stepsDone) {
    return core.state(stepsDone);
  }

  private void beginStep(int skippedSteps) {
    skipped = skippedSteps;
    core.meter.beginStep(skipped);
    core.meterAfterWarmup.beginStep(skipped);
    if (skipped > 0) {
      core.audit.repeat(skipped);
    }
  }
}
