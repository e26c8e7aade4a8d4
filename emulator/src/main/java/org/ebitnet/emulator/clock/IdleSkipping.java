package org.ebitnet.emulator.clock;

import java.util.stream.IntStream;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Staleness;
import org.ebitnet.policy.Sight;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.wire.AskIdle;
import org.ebitnet.protocol.wire.Idle;

/**
 * Lets the clock pass over steps in which nothing would happen. After a step it asks every machine
 * whether the step was idle, and for how long the next ones would be the same. Each machine then
 * counts the idle step once more for each that is skipped, so skipping changes no figure.
 */
final class IdleSkipping {
  /** With more ebits and demands a step in the whole network, asking costs more than it saves. */
  private static final double MOST_EVENTS_PER_STEP = 0.1;

  /** From these steps on, a step's number takes one more byte in a message. */
  private static final int[] LONGER_NUMBERS = {1, 1 << 7, 1 << 14, 1 << 21, 1 << 28};

  private final int[] asked;
  private final int warmup;
  private int answers;
  private int until;

  IdleSkipping(RunContext context, int[] asked) {
    this.asked = asked;
    warmup = context.scenario().warmup();
  }

  /** Estimates stand still only if statuses are regular and nothing is guessed from averages. */
  static boolean paysFor(RunContext context) {
    NetworkModel model = context.model();
    double events =
        IntStream.range(0, context.graph().queueCount()).mapToDouble(model::ebitRate).sum()
            + IntStream.range(0, context.graph().pairCount())
                .filter(pair -> !model.saturated(pair))
                .mapToDouble(model::demandRate)
                .sum();
    boolean steadyEstimates =
        context.policy().sight() == Sight.OWN_QUEUES
            || (context.statusesAreRegular()
                && context.scenario().staleness().radius() == Staleness.UNLIMITED_RADIUS);
    return context.policy().repeatsWhenIdle() && steadyEstimates && events <= MOST_EVENTS_PER_STEP;
  }

  /**
   * Asks about a step that is done, unless no step could be skipped, and says whether it asked.
   *
   * @param latest a step that must not be skipped
   */
  boolean ask(int step, int latest, Outbox outbox) {
    until = step < warmup ? Math.min(latest, warmup) : latest;
    for (int first : LONGER_NUMBERS) {
      until = step < first ? Math.min(until, first) : until;
    }
    if (until <= step + 1) {
      return false;
    }
    AskIdle question = AskIdle.newBuilder().setStep(step).setLimit(until).build();
    for (int address : asked) {
      outbox.send(address, question);
    }
    return true;
  }

  /** Says whether that was the last answer. */
  boolean hear(Idle idle) {
    until = Math.min(until, idle.getUntil());
    answers = (answers + 1) % asked.length;
    return answers == 0;
  }

  /** The next step to run, once every answer is in. */
  int until() {
    return until;
  }
}
