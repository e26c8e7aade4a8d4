package org.ebitnet.agent.memory;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.ebitnet.agent.demand.DemandEnd;
import org.ebitnet.decider.StatusBoard;
import org.ebitnet.policy.Sight;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.wire.Publish;
import org.ebitnet.protocol.wire.Sleep;
import org.ebitnet.protocol.wire.Status;
import org.jspecify.annotations.Nullable;

/** Writes what a switch tells the deciders, and what it tells the audit of their estimates. */
final class StatusWriter {
  private final SwitchMemory memory;
  private final SwitchDecider decider;
  private final Sight sight;

  /** The ends that go in {@code Publish.truth}. */
  private final QueueEnd[] audited;

  /** The status of the start of the step, if that is the one that the policy is sent. */
  private @Nullable Status atStart;

  /** How many steps were skipped before this one. */
  private int skipped;

  /** The last status that a partition has been told of, or one that says the same. */
  private Status announced = Status.getDefaultInstance();

  StatusWriter(SwitchMemory memory, SwitchDecider decider, Sight sight) {
    this.memory = memory;
    this.decider = decider;
    this.sight = sight;
    audited =
        Arrays.stream(memory.ends.all)
            .filter(end -> end.first && (end.link != null || end.demands != null))
            .toArray(QueueEnd[]::new);
  }

  void beforeArrivals(int skippedSteps) {
    skipped = skippedSteps;
    atStart = sight == Sight.LOCAL || sight == Sight.PARTIAL ? status(memory.step) : null;
  }

  /** Publishes the step's status, if the policy uses statuses. */
  void afterArrivals(Outbox outbox) {
    if (sight != Sight.OWN_QUEUES) {
      outbox.send(Address.CHANNEL, publish(atStart != null ? atStart : status(memory.step)));
    }
  }

  /** Takes the status of a step that is yet to begin, for a partition. */
  Status announce(int step) {
    announced = status(step);
    return announced;
  }

  /** A switch that sleeps has the status with which it went to sleep. */
  void addNextStatus(Sleep.Builder answer) {
    if (sight != Sight.OWN_QUEUES) {
      Status before = announced;
      if (!StatusBoard.sayTheSame(before, announce(memory.step + 1))) {
        answer.setStatus(announced);
      }
    }
  }

  void addTruth(Sleep.Builder answer) {
    if (sight != Sight.OWN_QUEUES) {
      showTruth(answer::addTruth);
    }
  }

  private Status status(int step) {
    Status.Builder status = Status.newBuilder().setNode(memory.node).setStep(step);
    for (int place = 0; place < memory.ends.liveCount(); place++) {
      QueueEnd end = memory.ends.live(place);
      if (end.ebits > 0) {
        status.addQueues(end.queue).addEbits(end.ebits);
      }
    }
    for (QueueEnd end : memory.pairEnds) {
      DemandEnd demands = Objects.requireNonNull(end.demands);
      long reported = demands.reported(step);
      if (reported > 0) {
        status.addPairs(demands.pair).addDemands(reported);
      }
    }
    for (int i = 0; memory.model.linksChange() && i < memory.links.length; i++) {
      double factor = memory.links[i].factorIn(step);
      if (factor != 1) {
        status.addLinkQueues(memory.linkQueueEnds[i].queue).addFactors(factor);
      }
    }
    List<Long> note = decider.note();
    return (note.isEmpty() ? status : status.addAllNote(note)).build();
  }

  /** Wraps a status for the channel, beside what the switch holds at this moment. */
  private Publish publish(Status status) {
    Publish.Builder publish =
        Publish.newBuilder().setStep(status.getStep()).setStatus(status).setSkipped(skipped);
    showTruth(publish::addTruth);
    return publish.build();
  }

  private void showTruth(LongConsumer counts) {
    for (QueueEnd end : audited) {
      if (end.link != null) {
        counts.accept(end.ebits);
      }
      if (end.demands != null) {
        counts.accept(end.demands.shown());
      }
    }
  }
}
