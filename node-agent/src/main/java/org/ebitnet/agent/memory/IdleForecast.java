package org.ebitnet.agent.memory;

import java.util.Objects;
import org.ebitnet.model.random.EventScan;

/** Works out for how long nothing will happen in a switch's memory by itself. */
final class IdleForecast {
  private IdleForecast() {}

  /** The first step after the present one in which something may happen, or else the limit. */
  static int until(SwitchMemory memory, int limit) {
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
