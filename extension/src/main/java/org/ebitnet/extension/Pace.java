package org.ebitnet.extension;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import java.util.Optional;
import org.apiguardian.api.API;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.ForwardingPolicy;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.View;

/**
 * Holds each step of a run back until its time on the wall clock, and measures how far the run
 * falls behind. The clock starts with the first step. Safe for several threads.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Pace {
  /** An ordinary computer cannot keep to less. */
  private static final double TOLERANCE_NANOS = 5e6;

  final WallClock clock;
  final double stepNanos;

  private long startNanos;

  /** The last step that has begun. */
  private volatile int begun = -1;

  private volatile long lagNanos;
  private long maxLagNanos;
  private long stepsBehind;

  /** Takes the real seconds of one step. */
  public Pace(double stepSeconds) {
    this(stepSeconds, WallClock.SYSTEM);
  }

  Pace(double stepSeconds, WallClock clock) {
    this.clock = clock;
    stepNanos = stepSeconds * 1e9;
  }

  /** A policy that decides as another does, but not before its step's time. */
  public Policy holding(Policy policy) {
    return new Held(policy, this);
  }

  private record Held(Policy original, Pace pace) implements ForwardingPolicy {
    @Override
    public Decision decide(View view) {
      pace.await(view.step());
      return original.decide(view);
    }

    @Override
    public Policy preparedFor(NetworkModel model) {
      return new Held(original.preparedFor(model), pace);
    }
  }

  /** Returns once a step may begin. */
  public void await(int step) {
    if (step > begun) {
      long due = timeOf(step);
      long late = clock.nanos() - due;
      clock.awaitNanos(due);
      begin(step, Math.max(0, late));
    }
  }

  /** The real seconds of one step. */
  public double stepSeconds() {
    return stepNanos / 1e9;
  }

  /** By how much the last step began late. */
  public double lagSeconds() {
    return lagNanos / 1e9;
  }

  /** The field {@code pacing} of a result. */
  public synchronized ObjectNode json() {
    return JsonNodeFactory.instance
        .objectNode()
        .put("stepsBehind", stepsBehind)
        .put("maxLagSeconds", maxLagNanos / 1e9);
  }

  public synchronized Optional<String> warning() {
    return stepsBehind == 0
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "ebitnet fell behind the wall clock in %d steps, by up to %.0f ms, which can add as much to an attached program's lateness; raise --pace, or give it a core of its own",
                stepsBehind,
                maxLagNanos / 1e6));
  }

  private synchronized long timeOf(int step) {
    if (begun < 0) {
      startNanos = clock.nanos();
      begun = 0;
    }
    return startNanos + (long) Math.ceil(step * stepNanos);
  }

  private synchronized void begin(int step, long late) {
    if (step > begun) {
      stepsBehind += late > Math.max(TOLERANCE_NANOS, stepNanos) ? step - begun : 0;
      maxLagNanos = Math.max(maxLagNanos, late);
      lagNanos = late;
      begun = step;
    }
  }
}
