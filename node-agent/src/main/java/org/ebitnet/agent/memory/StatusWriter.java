package org.ebitnet.agent.memory;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ebitnet.agent.demand.DemandEnd;
import org.ebitnet.policy.Sight;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.wire.Publish;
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
    atStart = sight == Sight.LOCAL || sight == Sight.PARTIAL ? status() : null;
  }

  /** Publishes the step's status, if the policy uses statuses. */
  void afterArrivals(Outbox outbox) {
    if (sight != Sight.OWN_QUEUES) {
      outbox.send(Address.CHANNEL, publish(atStart != null ? atStart : status()));
    }
  }

  private Status status() {
    Status.Builder status = Status.newBuilder().setNode(memory.node).setStep(memory.step);
    for (int place = 0; place < memory.ends.liveCount(); place++) {
      QueueEnd end = memory.ends.live(place);
      if (end.ebits > 0) {
        status.addQueues(end.queue).addEbits(end.ebits);
      }
    }
    for (QueueEnd end : memory.pairEnds) {
      DemandEnd demands = Objects.requireNonNull(end.demands);
      if (demands.shown() > 0) {
        status.addPairs(demands.pair).addDemands(demands.shown());
      }
    }
    List<Long> note = decider.note();
    return (note.isEmpty() ? status : status.addAllNote(note)).build();
  }

  /** Wraps a status for the channel, beside what the switch holds at this moment. */
  private Publish publish(Status status) {
    Publish.Builder publish =
        Publish.newBuilder().setStep(status.getStep()).setStatus(status).setSkipped(skipped);
    for (QueueEnd end : audited) {
      if (end.link != null) {
        publish.addTruth(end.ebits);
      }
      if (end.demands != null) {
        publish.addTruth(end.demands.shown());
      }
    }
    return publish.build();
  }
}
