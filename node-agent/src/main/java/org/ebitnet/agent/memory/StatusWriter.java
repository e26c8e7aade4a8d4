package org.ebitnet.agent.memory;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ebitnet.agent.demand.DemandEnd;
import org.ebitnet.protocol.wire.Publish;
import org.ebitnet.protocol.wire.Status;

/** Writes what a switch tells the deciders, and what it tells the audit of their estimates. */
final class StatusWriter {
  private final SwitchMemory memory;

  /** The ends that go in {@code Publish.truth}. */
  private final QueueEnd[] audited;

  StatusWriter(SwitchMemory memory) {
    this.memory = memory;
    audited =
        Arrays.stream(memory.ends.all)
            .filter(end -> end.first && (end.link != null || end.demands != null))
            .toArray(QueueEnd[]::new);
  }

  Status status(List<Long> note) {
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
    return (note.isEmpty() ? status : status.addAllNote(note)).build();
  }

  /** Wraps a status for the channel, beside what the switch holds at this moment. */
  Publish publish(Status status, int skipped) {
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
