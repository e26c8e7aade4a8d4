package org.ebitnet.agent.memory;

import java.util.Objects;
import org.ebitnet.model.random.EventScan;

/** Works out whether a switch's step was idle, and for how long nothing will happen by itself. */
final class IdleForecast {
  /** Bounds the look ahead in a stream in which next to nothing happens. */
  private static final int LONGEST_LOOK = 4096;

  private final SwitchMemory memory;
  private final SwitchDecider decider;
  private final boolean repeatsWhenIdle;

  /** The ledger's qubit events when the step began. */
  private long qubitEventsBefore;

  IdleForecast(SwitchMemory memory, SwitchDecider decider, boolean repeatsWhenIdle) {
    this.repeatsWhenIdle = repeatsWhenIdle;
    this.memory = memory;
    this.decider = decider;
  }

  void beginStep() {
    qubitEventsBefore = memory.ledger.qubitEvents();
  }

  /**
   * The first step in which something may happen, or else the limit. Until then the policy sleeps,
   * or repeats the decision of an idle step.
   */
  int until(int limit) {
    if (decider.sleepsIn(memory.step + 1)) {
      return nextEvent(Math.min(limit, decider.wakeStep()));
    }
    boolean idle =
        repeatsWhenIdle
            && !memory.changed
            && memory.ledger.qubitEvents() == qubitEventsBefore
            && decider.isSettled();
    return idle ? nextEvent(limit) : memory.step + 1;
  }

  private int nextEvent(int limit) {
    int next = memory.step + 1;
    // A status is taken at the end of the step before its own.
    int until =
        (int) Math.min(Math.min(limit, memory.nextFactorStep - 1), (long) next + LONGEST_LOOK);
    for (LinkEnd link : memory.links) {
      until = Math.min(until, link.nextHeraldStep());
    }
    for (int i = 0; until > next && i < memory.links.length; i++) {
      until = memory.links[i].nextEbitStep(next, until);
    }
    for (int i = 0; until > next && i < memory.pairEnds.length; i++) {
      until = Objects.requireNonNull(memory.pairEnds[i].demands).idleUntil(next, until);
    }
    boolean late = memory.model.lateHeralding();
    for (int place = 0;
        until > next && (!late || memory.mayExpireBy(until)) && place < memory.ends.liveCount();
        place++) {
      QueueEnd end = memory.ends.live(place);
      if (end.held() > 0 && end.store != null) {
        until = end.store.firstExpiry(memory.cutoffSteps, until);
      }
      if (end.held() > 0 && !late) {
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
