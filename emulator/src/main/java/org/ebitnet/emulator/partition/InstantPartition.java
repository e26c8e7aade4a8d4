package org.ebitnet.emulator.partition;

import com.google.protobuf.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.ebitnet.decider.RunContext;
import org.ebitnet.emulator.channel.Reach;
import org.ebitnet.emulator.channel.StatusChannel;
import org.ebitnet.emulator.clock.Clock;
import org.ebitnet.emulator.clock.Timetable;
import org.ebitnet.policy.Sight;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Machine;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.wire.Applied;
import org.ebitnet.protocol.wire.ApplyRank;
import org.ebitnet.protocol.wire.Checkpoint;
import org.ebitnet.protocol.wire.Collected;
import org.ebitnet.protocol.wire.Decided;
import org.ebitnet.protocol.wire.MachineState;
import org.ebitnet.protocol.wire.PartitionNews;
import org.ebitnet.protocol.wire.Publish;
import org.ebitnet.protocol.wire.Resume;
import org.ebitnet.protocol.wire.RoundAnswers;
import org.ebitnet.protocol.wire.Sent;
import org.jspecify.annotations.Nullable;

/**
 * A partition with instant heralding. The partitions exchange their switches' answers in each round
 * of a step, and each clock comes to the same conclusion.
 */
final class InstantPartition implements Machine {
  private record Answer(int sender, Message message) {}

  private final Clock clock;
  private final @Nullable StatusChannel channel;
  private final PartitionPeers peers;
  private final boolean showsProgress;

  /** What the clock last asked of the switches, how many it asked, and their answers so far. */
  private Message call = Resume.getDefaultInstance();

  private int called;
  private final List<Answer> answers = new ArrayList<>();

  /**
   * Whether the switches owe the clock's call an answer, and whether the peers have been sent
   * those.
   */
  private boolean inRound;

  private boolean answersSent;
  private boolean deliveryDue;
  private int statusesUntil;

  InstantPartition(
      RunContext context,
      Reach reach,
      Partitions partitions,
      int own,
      Checkpoint from,
      Timetable timetable) {
    MachineState none = MachineState.getDefaultInstance();
    Sent coordination =
        (own == 0 ? from.getStatesOrDefault(Address.CLOCK, none) : none).getCoordination();
    clock = new Clock(context, partitions.switchesOf(own), timetable, coordination);
    channel =
        context.policy().sight() == Sight.OWN_QUEUES
            ? null
            : new StatusChannel(
                context,
                reach,
                node -> partitions.of(node) == own,
                own == 0,
                from.getStatesOrDefault(Address.CHANNEL, none));
    peers = new PartitionPeers(context, reach, partitions, own);
    showsProgress = own == 0;
    statusesUntil = from.getStepsDone();
  }

  @Override
  public void receive(int sender, Message message, Outbox outbox) {
    if (message instanceof Publish publish) {
      onPublish(sender, publish, outbox);
    } else if (message instanceof PartitionNews news) {
      peers.hear(sender, news);
      news.getStatusesList().forEach(status -> Objects.requireNonNull(channel).hear(status));
    } else if (message instanceof Resume) {
      tellClock(List.of(new Answer(sender, message)), outbox);
    } else {
      answers.add(new Answer(sender, message));
    }
    if (deliveryDue && peers.haveAllSentUntil(clock.step() + 1)) {
      deliveryDue = false;
      Objects.requireNonNull(channel).deliver(clock.step(), outbox);
    }
    // A round in which none of this partition's switches takes part can be over at once.
    boolean ended = true;
    while (ended && inRound && answers.size() == called) {
      ended = endRound(outbox);
    }
  }

  private void onPublish(int sender, Publish publish, Outbox outbox) {
    StatusChannel statuses = Objects.requireNonNull(channel);
    if (statuses.carries(publish.getStatus())) {
      peers.add(publish.getStatus());
    }
    if (statuses.publish(sender, publish)) {
      deliveryDue = true;
      statusesUntil = publish.getStep() + 1;
      peers.send(progress(), outbox);
    }
  }

  /** Goes on once the other partitions' answers are in too, if the clock needs them. */
  private boolean endRound(Outbox outbox) {
    List<Answer> all = new ArrayList<>(answers);
    if (!(call instanceof ApplyRank) || clock.passAwaitsAllSwitches()) {
      if (!answersSent) {
        answersSent = true;
        peers.send(progress().setAnswers(packed()), outbox);
      }
      List<RoundAnswers> others = peers.takeRound();
      if (others == null) {
        return false;
      }
      others.forEach(round -> unpack(round, all));
    }
    tellClock(all, outbox);
    return true;
  }

  private void tellClock(List<Answer> round, Outbox outbox) {
    answers.clear();
    answersSent = false;
    called = 0;
    inRound = true;
    // The clock calls nobody here if it releases ranks that concern only other partitions.
    call = ApplyRank.getDefaultInstance();
    Outbox fromClock = (receiver, message) -> onClockSends(receiver, message, outbox);
    round.forEach(answer -> clock.receive(answer.sender(), answer.message(), fromClock));
  }

  private void onClockSends(int receiver, Message message, Outbox outbox) {
    if (message instanceof Collected collected) {
      inRound = false;
      outbox.send(receiver, withChannelState(collected));
    } else if (receiver >= 0) {
      call = message;
      called++;
      outbox.send(receiver, message);
    } else if (showsProgress) {
      outbox.send(receiver, message);
    }
  }

  private Collected withChannelState(Collected collected) {
    if (channel == null || !collected.hasState()) {
      return collected;
    }
    return collected.toBuilder()
        .setState(
            channel
                .state(collected.getStepsDone())
                .setCoordination(collected.getState().getCoordination()))
        .build();
  }

  private PartitionNews.Builder progress() {
    return PartitionNews.newBuilder().setStatusesUntil(statusesUntil);
  }

  private RoundAnswers packed() {
    RoundAnswers.Builder round = RoundAnswers.newBuilder();
    for (Answer answer : answers) {
      round.addSenders(answer.sender());
      if (answer.message() instanceof Decided decided) {
        round.addDecided(decided);
      } else if (answer.message() instanceof Applied applied) {
        round.addApplied(applied);
      }
    }
    return round.build();
  }

  /**
   * The answers to {@code Trim} and {@code CloseStep} say nothing, so they are the same as ours.
   */
  private void unpack(RoundAnswers round, List<Answer> all) {
    for (int i = 0; i < round.getSendersCount(); i++) {
      Message message;
      if (round.getDecidedCount() > 0) {
        message = round.getDecided(i);
      } else if (round.getAppliedCount() > 0) {
        message = round.getApplied(i);
      } else {
        message = answers.get(0).message();
      }
      all.add(new Answer(round.getSenders(i), message));
    }
  }
}
