package org.ebitnet.emulator.channel;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.apiguardian.api.API;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Adjacency;
import org.ebitnet.model.Staleness;
import org.ebitnet.model.Window;
import org.ebitnet.protocol.wire.Delivery;
import org.ebitnet.protocol.wire.MachineState;
import org.ebitnet.protocol.wire.Sleep;
import org.ebitnet.protocol.wire.Status;
import org.jspecify.annotations.Nullable;

/**
 * Does the work of a {@link StatusChannel} for switches that sleep, with the same result. It is
 * told of a status only when that differs from its sender's last, says when a switch must wake to
 * hear of it, and makes deliveries only for those that are awake.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class ChangeChannel {
  private final ChannelCore core;
  private final SendingSchedule schedule;
  private final StandingTraffic traffic;
  private final int warmup;

  /** Whether what a decider makes of its news stands still between statuses that differ. */
  private final boolean steady;

  /**
   * By sender: its last status, the group that it is in, and the groups here that subscribe to it.
   */
  private final Status[] standing;

  private final int[] groupOf;
  private final int[][] subscribers;
  private final int[] readingAll;

  /** By group: the next step in which it hears something new, and its last delivery. */
  private final int[] newsSteps;

  private final @Nullable Delivery[] deliveries;

  /** The senders that have gone to sleep in the step under way. */
  private final IntArrayList asleep = new IntArrayList();

  /** The step under way, or the next one. */
  private int step;

  /** As {@link StatusChannel#StatusChannel}, for a run that has done so many steps. */
  public ChangeChannel(
      RunContext context,
      Reach reach,
      IntPredicate local,
      boolean keepsTotals,
      MachineState state,
      int stepsDone) {
    core = new ChannelCore(context, reach, local, keepsTotals, true, state);
    schedule = core.schedule;
    traffic = new StandingTraffic(context, core);
    warmup = context.scenario().warmup();
    steady =
        context.statusesAreRegular()
            && !(context.policy().repeatsWhenIdle()
                && context.scenario().staleness().radius() != Staleness.UNLIMITED_RADIUS);
    step = stepsDone;

    List<ReceiverGroup> groups = core.groups;
    standing = new Status[schedule.senders.length];
    groupOf = new int[standing.length];
    for (int group = 0; group < groups.size(); group++) {
      for (int decider : core.localDeciders.get(group)) {
        groupOf[schedule.senderAt(decider)] = group;
      }
    }
    subscribers =
        Adjacency.group(
            standing.length,
            groups.size(),
            group -> groups.get(group).subscribed == null ? new int[0] : groups.get(group).senders);
    readingAll =
        IntStream.range(0, groups.size())
            .filter(group -> groups.get(group).subscribed == null)
            .toArray();
    newsSteps = new int[groups.size()];
    deliveries = new Delivery[groups.size()];
  }

  /**
   * Takes the status of one of this partition's switches, and says whether it can reach a decider.
   */
  public boolean publish(Status whole) {
    int sender = schedule.senderAt(whole.getNode());
    standing[sender] = whole;
    traffic.replace(sender, whole);
    boolean useful = whole.getStep() <= core.lastUsefulStep;
    if (useful) {
      hear(whole);
    }
    return useful;
  }

  /** Takes a status that was published here or in another partition. */
  public void hear(Status whole) {
    int sender = schedule.senderAt(whole.getNode());
    for (StatusesInFlight statuses : core.inFlight) {
      StatusHistory history = statuses.from(sender);
      history.add(statuses.cut(whole));
      history.forgetBefore(step - 1);
      announce(subscribers[sender], sender, whole.getStep() + statuses.extraDelay);
      announce(readingAll, sender, whole.getStep() + statuses.extraDelay);
    }
    core.audit.expectChange(sender, whole.getStep());
  }

  /** The next step in which a switch must be awake for its news. */
  public int newsStep(int node) {
    return newsSteps[groupOf[schedule.senderAt(node)]];
  }

  /** The first step that cannot be passed over, even if every switch sleeps. */
  public int nextStepToRun() {
    int next = step <= core.readership.longestTrip ? step : core.audit.nextChange();
    return step <= warmup ? Math.min(next, warmup) : next;
  }

  /** Counts the steps up to one, in none of which anything is new. */
  public void skipTo(int later) {
    traffic.count(step, later);
    core.audit.repeat(later - step);
    step = later;
  }

  /** Must come before the step's switches publish the statuses of the next. */
  public void beginStep() {
    traffic.count(step, step + 1);
  }

  /** The newest statuses for a switch that is awake in this step, all of which must be in. */
  public Delivery deliveryFor(int node) {
    int group = groupOf[schedule.senderAt(node)];
    Delivery delivery = deliveries[group];
    if (delivery == null || delivery.getStep() != step) {
      delivery = core.delivery(core.groups.get(group), step).build();
      deliveries[group] = core.localDeciders.get(group).length > 1 ? delivery : null;
    }
    return delivery;
  }

  /** Takes a switch's answer to this step, but for its status. */
  public void witness(int node, Sleep answer) {
    int sender = schedule.senderAt(node);
    core.audit.witness(sender, answer::getTruth);
    if (answer.getUntil() > step + 1) {
      asleep.addInt(sender);
    }
  }

  /** Must come once every switch that was awake has answered. */
  public void endStep() {
    core.audit.measure(step);
    // Nothing arrives at a switch that sleeps, so it holds what its status says.
    for (int i = 0; i < asleep.size(); i++) {
      core.audit.witnessStatus(asleep.getInt(i), standing[asleep.getInt(i)]);
    }
    asleep.clear();
    for (int group = 0; group < newsSteps.length; group++) {
      if (newsSteps[group] <= step) {
        newsSteps[group] = nextNews(core.groups.get(group));
      }
    }
    step++;
  }

  /** As {@link StatusChannel#state}. */
  public MachineState.Builder state() {
    return core.state(step);
  }

  /** Until the longest trip is over, the ages of the news still grow. */
  private int nextNews(ReceiverGroup group) {
    if (group.senders.length == 0) {
      return Window.FOREVER;
    }
    return steady && step >= core.readership.longestTrip
        ? group.nextChangeAfter(step, core.inFlight)
        : step + 1;
  }

  private void announce(int[] groups, int sender, int sent) {
    for (int group : groups) {
      if (newsSteps[group] > sent) {
        long arrival = (long) sent + core.groups.get(group).delayOf(sender);
        newsSteps[group] = (int) Math.min(newsSteps[group], arrival);
      }
    }
  }
}
