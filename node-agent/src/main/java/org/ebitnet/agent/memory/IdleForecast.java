package org.ebitnet.agent.memory;

import java.util.Objects;
import org.ebitnet.model.random.EventScan;

/** Works out whether a switch's step was idle, and for how long nothing will happen by itself. */
final class IdleForecast {
  private final SwitchMemory memory;
  private final SwitchDecider decider;

  /** The ledger's qubit events when the step began. */
  private long qubitEventsBefore;

  IdleForecast(SwitchMemory memory, SwitchDecider decider) {
    this.memory = memory;
    this.decider = decider;
  }

  void beginStep() {
    qubitEventsBefore = memory.ledger.qubitEvents();
  }

  /** The first step that may not repeat the one just closed, or else the limit. */
  int until(int limit) {
    boolean idle =
        !memory.changed && memory.ledger.qubitEvents() == qubitEventsBefore && decider.isSettled();
    return idle ? nextEvent(limit) : memory.step + 1;
  }

  private int nextEvent(int limit) {
    int next = memory.step + 1;
    int until = limit;
    for (LinkEnd link : memory.links) {
      until = link.idleUntil(next, until);
    }
    for (QueueEnd end : memory.pairEnds) {
      until = Objects.requireNonNull(end.demands).idleUntil(next, until);
    }
    int cutoffSteps = memory.model.network().hardware().cutoffSteps();
    for (int place = 0; place < memory.ends.liveCount(); place++) {
      QueueEnd end = memory.ends.live(place);
      if (end.held() > 0 && end.store != null) {
        until = end.store.firstExpiry(cutoffSteps, until);
      }
      if (end.held() > 0 && !memory.model.lateHeralding()) {
        until = firstLoss(end, next, until);
      }
    }
    return Math.max(next, until);
  }

  /**
   * Ebits that wait for a purification have streams of their own, which are not looked ahead in.
   */
  private static int firstLoss(QueueEnd end, int next, int limit) {
    if (end.purifying > 0 && end.losses.zeroProbability(1) < 1) {
      return next;
    }
    if (end.lossScan == null) {
      end.lossScan = new EventScan(end.lossKey);
    }
    return end.lossScan.next(next, limit, end.losses.zeroProbability(end.ebits));
  }
}
