package org.ebitnet.emulator.partition;

import com.google.protobuf.Message;
import java.util.Objects;
import org.ebitnet.decider.RunContext;
import org.ebitnet.emulator.channel.ChangeChannel;
import org.ebitnet.emulator.channel.Reach;
import org.ebitnet.emulator.clock.Timetable;
import org.ebitnet.model.Window;
import org.ebitnet.policy.Sight;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Machine;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.UnexpectedMessageException;
import org.ebitnet.protocol.wire.AskStatus;
import org.ebitnet.protocol.wire.Checkpoint;
import org.ebitnet.protocol.wire.Collect;
import org.ebitnet.protocol.wire.Collected;
import org.ebitnet.protocol.wire.Heralds;
import org.ebitnet.protocol.wire.MachineState;
import org.ebitnet.protocol.wire.PartitionNews;
import org.ebitnet.protocol.wire.Progress;
import org.ebitnet.protocol.wire.Resume;
import org.ebitnet.protocol.wire.Sleep;
import org.ebitnet.protocol.wire.Status;
import org.ebitnet.protocol.wire.Wake;
import org.jspecify.annotations.Nullable;

/**
 * A partition with late heralding, where nothing that a switch does in a step depends on what
 * others do in it. It wakes a switch only for the steps in which that has something to do, and
 * passes over those in which none has. It runs ahead of each neighbouring partition by up to the
 * shortest delay between the two, as in the conservative simulation of Chandy, Misra and Bryant.
 */
final class LatePartition implements Machine {
  private final int steps;
  private final Timetable timetable;
  private final Partitions partitions;
  private final int own;
  private final int[] switches;
  private final Calendar calendar;
  private final @Nullable ChangeChannel channel;
  private final PartitionPeers peers;

  /** Two batches in each lookahead let one travel while the steps of the next are run. */
  private final int batchSteps;

  /** The step under way, or the next one. */
  private int step;

  /** It stops when so many steps are done, until the recorder has had the machines' answers. */
  private int collection;

  private boolean running;
  private int unanswered;
  private int stepsShown;

  /** The steps that the peers know to be done; -1 until they have been sent the first statuses. */
  private int stepsSent = -1;

  LatePartition(
      RunContext context,
      Reach reach,
      Partitions partitions,
      int own,
      Checkpoint from,
      Timetable timetable) {
    this.timetable = timetable;
    this.partitions = partitions;
    this.own = own;
    steps = context.scenario().steps();
    step = timetable.firstStep();
    stepsShown = step;
    switches = partitions.switchesOf(own);
    calendar = new Calendar(switches.length);
    MachineState saved =
        from.getStatesOrDefault(Address.CHANNEL, MachineState.getDefaultInstance());
    channel =
        context.policy().sight() == Sight.OWN_QUEUES
            ? null
            : new ChangeChannel(
                context, reach, node -> partitions.of(node) == own, own == 0, saved, step);
    peers = new PartitionPeers(context, reach, partitions, own);
    batchSteps = Math.max(1, peers.shortestLookahead() / Integer.getInteger("b", 2));
  }

  @Override
  public void receive(int sender, Message message, Outbox outbox) {
    if (message instanceof Sleep answer) {
      onSleep(sender, answer);
    } else if (message instanceof PartitionNews news) {
      peers.hear(sender, news);
      news.getStatusesList().forEach(status -> Objects.requireNonNull(channel).hear(status));
      news.getCrossingList().forEach(this::carry);
    } else if (message instanceof Status first) {
      publish(first);
      unanswered--;
    } else if (message instanceof Resume) {
      onResume(outbox);
    } else {
      throw new UnexpectedMessageException("a partition", sender, message);
    }
    boolean moved = true;
    while (moved && running && unanswered == 0) {
      moved = advance(outbox);
    }
  }

  /** Every switch wakes after a collection, since it does not save how long it would have slept. */
  private void onResume(Outbox outbox) {
    running = true;
    collection = timetable.nextCollection(step, steps);
    for (int place = 0; place < switches.length; place++) {
      calendar.wakeBy(place, step);
      if (channel != null && stepsSent < 0) {
        outbox.send(switches[place], AskStatus.newBuilder().setStep(step).build());
        unanswered++;
      }
    }
  }

  private void onSleep(int node, Sleep answer) {
    calendar.wakeBy(partitions.placeOf(node), answer.getUntil());
    for (int i = 0; i < answer.getHeraldsCount(); i++) {
      carry(answer.getHeralds(i));
    }
    if (channel != null) {
      channel.witness(node, answer);
    }
    if (answer.hasStatus()) {
      publish(answer.getStatus());
    }
    if (--unanswered == 0) {
      endStep();
    }
  }

  private void carry(Heralds heralds) {
    if (partitions.of(heralds.getReceiver()) == own) {
      calendar.hold(partitions.placeOf(heralds.getReceiver()), heralds);
    } else {
      peers.add(heralds);
    }
  }

  private void publish(Status status) {
    if (Objects.requireNonNull(channel).publish(status)) {
      peers.add(status);
    }
  }

  /** Begins a step or passes over some, and says whether it could. */
  private boolean advance(Outbox outbox) {
    int limit = Math.min(collection, peers.firstUnsafeStep());
    report(step >= limit, outbox);
    if (step >= limit) {
      if (step == collection && peers.haveAllSentUntil(step)) {
        collect(outbox);
      }
      return false;
    }
    int next = Math.min(limit, nextStepToRun());
    if (next <= step) {
      beginStep(outbox);
    } else {
      if (channel != null) {
        channel.skipTo(next);
      }
      step = next;
    }
    return true;
  }

  /**
   * Tells the peers and the recorder how far it is, now and then, and the peers before it waits.
   */
  private void report(boolean waits, Outbox outbox) {
    if (stepsSent < 0 || step - stepsSent >= (waits ? 1 : batchSteps)) {
      stepsSent = step;
      peers.send(PartitionNews.newBuilder().setHeraldsUntil(step), outbox);
    }
    if (own == 0 && step - stepsShown >= (step == steps ? 1 : Timetable.STEPS_BETWEEN_PROGRESS)) {
      stepsShown = step;
      outbox.send(Address.RECORDER, Progress.newBuilder().setStepsDone(step).build());
    }
  }

  private int nextStepToRun() {
    int next = Window.FOREVER;
    for (int place = 0; next > step && place < switches.length; place++) {
      next = Math.min(next, wakeStep(place));
    }
    return channel == null || next <= step ? next : Math.min(next, channel.nextStepToRun());
  }

  private int wakeStep(int place) {
    return channel == null
        ? calendar.wakeStep(place)
        : Math.min(calendar.wakeStep(place), channel.newsStep(switches[place]));
  }

  private void beginStep(Outbox outbox) {
    if (channel != null) {
      channel.beginStep();
    }
    for (int place = 0; place < switches.length; place++) {
      if (wakeStep(place) <= step) {
        Wake.Builder call = calendar.wake(place).setStep(step);
        if (channel != null) {
          call.setDelivery(channel.deliveryFor(switches[place]));
        }
        outbox.send(switches[place], call.build());
        unanswered++;
      }
    }
    if (unanswered == 0) {
      endStep();
    }
  }

  private void endStep() {
    if (channel != null) {
      channel.endStep();
    }
    step++;
  }

  /** A checkpoint has the heralds in flight at their receivers. */
  private void collect(Outbox outbox) {
    running = false;
    boolean withState = timetable.isCheckpoint(step, steps);
    for (int place = 0; place < switches.length; place++) {
      outbox.send(
          switches[place],
          Collect.newBuilder()
              .setStepsDone(step)
              .setWithState(withState)
              .addAllHeralds(calendar.wake(place).getHeraldsList())
              .build());
    }
    Collected.Builder answer = Collected.newBuilder().setStepsDone(step);
    if (withState) {
      answer.setState(channel == null ? MachineState.newBuilder() : channel.state());
    }
    outbox.send(Address.RECORDER, answer.build());
  }
}
