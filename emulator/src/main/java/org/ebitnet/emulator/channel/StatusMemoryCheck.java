package org.ebitnet.emulator.channel;

import org.ebitnet.decider.RunContext;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.NetworkModel;

/** Refuses, before its first step, a run whose statuses in flight would not fit in this JVM. */
final class StatusMemoryCheck {
  /** A packed status and its entry in the history, and more for each queue that it reports. */
  private static final double BYTES_PER_STATUS = 90;

  private static final double BYTES_PER_QUEUE = 4;
  private static final double BYTES_PER_MEGABYTE = 1 << 20;

  /**
   * The share of the heap that they may take. The collector and the rest of the run need room too.
   */
  private static final double SHARE_OF_HEAP = 0.5;

  private StatusMemoryCheck() {}

  /** Takes how many steps' statuses are in flight at once. */
  static void require(RunContext context, long stepsInFlight) {
    NetworkModel model = context.model();
    double bytesPerStep = 0;
    for (int node : context.graph().switches()) {
      double events = 0;
      int reported = 0;
      for (int queue : context.graph().queuesAt(node)) {
        int pair = context.graph().queue(queue).pair();
        events += model.ebitRate(queue) + (pair < 0 ? 0 : model.demandRate(pair));
        reported += context.graph().queue(queue).physical() || pair >= 0 ? 1 : 0;
      }
      // Each ebit or demand changes the status when it comes, and again when it goes.
      double changes = Math.min(1.0 / context.scenario().staleness().period(), 2 * events);
      bytesPerStep += changes * (BYTES_PER_STATUS + BYTES_PER_QUEUE * reported);
    }
    double needed = bytesPerStep * (double) stepsInFlight / SHARE_OF_HEAP / BYTES_PER_MEGABYTE;
    double available = (double) Runtime.getRuntime().maxMemory() / BYTES_PER_MEGABYTE;
    if (needed > available) {
      throw new BadInputException(
          "statuses would be in flight for %d steps, which needs a heap of about %d MB, and this JVM has %d MB; lengthen the step, raise staleness.period, or set EBITNET_OPTS=-Xmx%dm"
              .formatted(
                  stepsInFlight,
                  Math.round(needed),
                  Math.round(available),
                  Math.round(1.2 * needed)));
    }
  }
}
