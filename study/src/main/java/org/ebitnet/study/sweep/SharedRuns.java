package org.ebitnet.study.sweep;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.ebitnet.emulator.RunPool;

/**
 * Starts a sweep's runs, but only once for those that differ in nothing but options that their
 * policy lacks. For one thread.
 */
final class SharedRuns {
  /** Bounds the memory. A run that has been forgotten is done again, with the same result. */
  private static final int MOST_REMEMBERED = 10_000;

  /**
   * All that decides a result.
   *
   * @param run the one with the first value on each axis of options
   */
  private record Key(int run, Map<String, String> options) {}

  private final Sweep sweep;
  private final RunPool pool;
  private final Executor between;
  private final List<Integer> optionAxes;
  private final Map<Key, CompletableFuture<Outcome>> started = new LinkedHashMap<>();

  SharedRuns(Sweep sweep, RunPool pool, Executor between) {
    this.sweep = sweep;
    this.pool = pool;
    this.between = between;
    Grid grid = sweep.grid();
    optionAxes =
        grid.axesBut(List.of()).stream()
            .filter(
                axis ->
                    grid.axes().get(axis).paths().stream()
                        .allMatch(path -> path.startsWith("policyOptions")))
            .toList();
  }

  CompletableFuture<Outcome> start(int run) {
    RunInput input = sweep.input(run);
    return shared(run, input)
        .thenApply(outcome -> outcome.renumbered(run).ignoring(input.ignoredOptions()));
  }

  private CompletableFuture<Outcome> shared(int run, RunInput input) {
    if (optionAxes.isEmpty()) {
      return sweep.start(run, input, pool, between);
    }
    int first = run;
    for (int axis : optionAxes) {
      first = sweep.grid().with(first, axis, 0);
    }
    CompletableFuture<Outcome> shared =
        started.computeIfAbsent(
            new Key(first, input.document().resolve().policyOptions()),
            unused -> sweep.start(run, input, pool, between));
    if (started.size() > MOST_REMEMBERED) {
      started.remove(started.keySet().iterator().next());
    }
    return shared;
  }
}
