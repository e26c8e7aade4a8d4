package org.ebitnet.agent.memory;

import org.apiguardian.api.API;
import org.ebitnet.model.Hardware;

/**
 * Part 5 of a step where single ebits are followed: the cut-off, the floors and the limits.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class QubitLimits {
  private final SwitchMemory memory;
  private final Hardware hardware;
  private final QubitStore.Discarder discarder;

  public QubitLimits(SwitchMemory memory, QubitStore.Discarder discarder) {
    this.memory = memory;
    this.discarder = discarder;
    hardware = memory.model.network().hardware();
  }

  /** Discards the ebits that are too old or too poor. Doing so twice in a step changes nothing. */
  public void expire() {
    if (!memory.mayExpireBy(memory.step)) {
      return;
    }
    memory.earliestBirth = Integer.MAX_VALUE;
    for (int place = 0; place < memory.ends.liveCount(); place++) {
      QueueEnd end = memory.ends.live(place);
      if (end.held() > 0) {
        QubitStore store = memory.storeOf(end);
        store.expire(hardware.cutoffSteps(), discarder);
        memory.earliestBirth = Math.min(memory.earliestBirth, store.earliestBirth());
      }
    }
  }

  /** Discards what is over the buffer, or over an end's {@link QueueEnd#room}. */
  public void cut(QueueEnd end) {
    if (end.ebits > hardware.buffer() || end.held() > end.room) {
      memory.storeOf(end).cut(hardware.buffer(), end.room, discarder);
    }
  }
}
