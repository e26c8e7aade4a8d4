package org.ebitnet.emulator.partition;

import org.ebitnet.model.Window;
import org.ebitnet.protocol.wire.Heralds;
import org.ebitnet.protocol.wire.Wake;
import org.jspecify.annotations.Nullable;

/**
 * When each switch of a partition must next wake, and the heralds that wait for it. A switch goes
 * by its place in the partition. Looking through all the steps costs far less than keeping them in
 * order.
 */
final class Calendar {
  private final int[] wakeSteps;

  /** Null where no herald waits. */
  private final Wake.@Nullable Builder[] calls;

  Calendar(int switches) {
    wakeSteps = new int[switches];
    calls = new Wake.Builder[switches];
  }

  int wakeStep(int place) {
    return wakeSteps[place];
  }

  /** Has a switch wake in the given step, unless it is to wake sooner. */
  void wakeBy(int place, int step) {
    wakeSteps[place] = Math.min(wakeSteps[place], step);
  }

  void hold(int place, Heralds heralds) {
    Wake.Builder call = calls[place];
    calls[place] = (call == null ? Wake.newBuilder() : call).addHeralds(heralds);
    wakeBy(place, heralds.getDueStep());
  }

  /**
   * Starts the message that wakes a switch. It has all its heralds, and must say when to wake it
   * again.
   */
  Wake.Builder wake(int place) {
    Wake.Builder call = calls[place];
    calls[place] = null;
    wakeSteps[place] = Window.FOREVER;
    return call == null ? Wake.newBuilder() : call;
  }
}
