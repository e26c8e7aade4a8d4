package org.ebitnet.emulator;

import java.util.function.IntPredicate;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Link;

/** Refuses, before its first step, a run whose heralds in flight would not fit in this JVM. */
final class HeraldMemoryCheck {
  /** A herald. Until one is sent for it, a qubit takes more. */
  private static final double LEAST_BYTES = 100;

  /**
   * With the heralds that are passed on, the swaps that wait for them, and room for the collector.
   */
  private static final double AMPLE_BYTES = 600;

  private static final double SHARE_OF_HEAP = 0.7;
  private static final double BYTES_PER_MEGABYTE = 1 << 20;

  private HeraldMemoryCheck() {}

  /** Takes which switches this JVM hosts. */
  static void require(RunContext context, IntPredicate hosted) {
    double heralds = 0;
    int longest = 0;
    for (int queue : context.estimator().linkQueues()) {
      Link link = context.scenario().network().links().get(context.graph().queue(queue).link());
      int steps = Math.min(link.heraldingSteps(), context.scenario().steps());
      int ends = (hosted.test(link.first()) ? 1 : 0) + (hosted.test(link.second()) ? 1 : 0);
      heralds += ends * Math.min(context.model().ebitRate(queue) * steps, link.qubits());
      longest = Math.max(longest, steps);
    }
    double heap = (double) Runtime.getRuntime().maxMemory();
    if (heralds * LEAST_BYTES > SHARE_OF_HEAP * heap) {
      long needed = Math.round(heralds * AMPLE_BYTES / BYTES_PER_MEGABYTE);
      throw new BadInputException(
          "about %d heralds would be in flight at once, for up to %d steps, which needs a heap of about %d MB, and this JVM has %d MB; limit network.qubits, lower the rates or the heralding delay, or set EBITNET_OPTS=-Xmx%dm"
              .formatted(
                  Math.round(heralds),
                  longest,
                  needed,
                  Math.round(heap / BYTES_PER_MEGABYTE),
                  needed));
    }
  }
}
