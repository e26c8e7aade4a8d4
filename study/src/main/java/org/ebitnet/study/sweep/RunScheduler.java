package org.ebitnet.study.sweep;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.ebitnet.emulator.RunPool;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.study.Futures;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a pool busy with a sweep's runs, lowest loads first. It never waits to learn whether a run
 * will be skipped: starting a few in vain costs less than an idle core. All its work, including
 * what follows a run, is done on the thread that calls {@link #finish}.
 */
final class RunScheduler {
  /** One run waits behind each busy worker, so that none idles while results are stored. */
  private static final int RUNS_PER_WORKER = 2;

  /** How soon a pool that has grown is noticed. */
  private static final long POLL_MILLIS = 200;

  private final Sweep sweep;
  private final RunStates states;
  private final RunPool pool;
  private final SharedRuns runs;
  private final Consumer<Outcome> finished;
  private final BlockingQueue<Runnable> events = new LinkedBlockingQueue<>();
  private final Set<Integer> started = new HashSet<>();
  private final Map<Integer, Throwable> failures = new TreeMap<>();
  private final BlockingQueue<Outcome> arrived = new LinkedBlockingQueue<>();

  /** {@code finished} must store the outcome and record it in {@code states}. */
  RunScheduler(Sweep sweep, RunStates states, RunPool pool, Consumer<Outcome> finished) {
    this.sweep = sweep;
    this.states = states;
    this.pool = pool;
    this.finished = finished;
    runs = new SharedRuns(sweep, pool, events::add);
  }

  void finish() {
    int[] order = states.pendingByLoad();
    int next = 0;
    while (states.tally().pending() > 0) {
      // A failure stands only once the runs below it have ended without making it skipped.
      failures.keySet().removeIf(states::skipped);
      if (!failures.isEmpty() && started.stream().noneMatch(states::pending)) {
        Map.Entry<Integer, Throwable> first = failures.entrySet().iterator().next();
        throw explained(first.getKey(), first.getValue());
      }
      while (failures.isEmpty()
          && next < order.length
          && started.size() < RUNS_PER_WORKER * pool.width()) {
        if (states.pending(order[next])) {
          start(order[next]);
        }
        next++;
      }
      handleEvent();
      for (Outcome outcome = arrived.poll(); outcome != null; outcome = arrived.poll()) {
        finished.accept(outcome);
      }
    }
  }

  private void start(int run) {
    started.add(run);
    CompletableFuture<?> unused =
        CompletableFuture.completedFuture(run)
            .thenCompose(runs::start)
            .whenCompleteAsync((outcome, failure) -> ended(run, outcome, failure), events::add);
  }

  /** Queues the outcome without storing it, since this future would swallow a failed write. */
  private void ended(int run, @Nullable Outcome outcome, @Nullable Throwable failure) {
    started.remove(run);
    if (failure != null) {
      failures.put(run, failure);
    } else if (states.pending(run)) {
      arrived.add(outcome);
    }
  }

  private void handleEvent() {
    try {
      Runnable event = events.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
      if (event != null) {
        event.run();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunFailedException("the sweep was interrupted; the same command carries on", e);
    }
  }

  private RuntimeException explained(int run, Throwable failure) {
    RuntimeException cause = Futures.cause(failure);
    String where = "at " + sweep.grid().describe(run) + ": ";
    return cause instanceof BadInputException
        ? new BadInputException(where + cause.getMessage(), cause)
        : new RunFailedException(
            where + (cause instanceof RunFailedException ? cause.getMessage() : cause), cause);
  }
}
