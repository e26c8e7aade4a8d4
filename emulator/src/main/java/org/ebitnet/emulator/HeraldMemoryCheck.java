package org.ebitnet.emulator;

import java.util.function.IntPredicate;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Link;

/** Refuses, before its first step, a run whose heralds in flight would not fit in this JVM. */
final class HeraldMemoryCheck {
  /**
   * For a herald, and more if its qubit outlives the flight, to be held or remembered until the
   * answer.
   */
  private static final double LEAST_BYTES = 100;

  private static final double MORE_IF_KEPT = 300;

  /** Allows for the heralds that are passed on, for stock, and for the collector. */
  private static final double AMPLE_FACTOR = 6;

  private static final double SHARE_OF_HEAP = 0.7;
  private static final double BYTES_PER_MEGABYTE = 1 << 20;

  private HeraldMemoryCheck() {}

  /** Takes which switches this JVM hosts. */
  static void require(RunContext context, IntPredicate hosted) {
    double heralds = 0;
    double bytes = 0;
    int longest = 0;
    for (int queue : context.estimator().linkQueues()) {
      Link link = context.scenario().network().links().get(context.graph().queue(queue).link());
      int steps = Math.min(link.heraldingSteps(), context.scenario().steps());
      int ends = (hosted.test(link.first()) ? 1 : 0) + (hosted.test(link.second()) ? 1 : 0);
      double ofLink = ends * Math.min(context.model().ebitRate(queue) * steps, link.qubits());
      heralds += ofLink;
      bytes +=
          ofLink
              * (LEAST_BYTES
                  + MORE_IF_KEPT * Math.sqrt(context.model().decay(queue).remaining(steps)));
      longest = Math.max(longest, steps);
    }
    double heap = (double) Runtime.getRuntime().maxMemory();
    if (bytes > SHARE_OF_HEAP * heap) {
      long needed = Math.round(bytes * AMPLE_FACTOR / BYTES_PER_MEGABYTE);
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
