package org.ebitnet.study.capacity;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.ebitnet.emulator.RunPool;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Scenario;
import org.ebitnet.study.Futures;

/**
 * Measures a policy's capacity: the largest common rate of the first two pairs at which the mean
 * backlog per pair stays under a limit. It tries zero load, and then bisects the range from there
 * to the fluid bound, always with the scenario's seed.
 *
 * <pre>{@code
 * double hertz = CapacitySearch.STANDARD.measure(scenario, pool).policyHz();
 * }</pre>
 *
 * @param steps the length of each run, whose first tenth is warm-up
 * @param backlogLimit the mean backlog per pair that a run must stay under
 * @param halvings how often the range is halved
 */
public record CapacitySearch(int steps, double backlogLimit, int halvings) {
  public static final CapacitySearch STANDARD = new CapacitySearch(3_000, 2, 8);

  private static final int MOST_HALVINGS = 30;

  public CapacitySearch {
    if (steps < 1) {
      throw new BadInputException("a capacity search needs runs of at least 1 step, not " + steps);
    }
    if (!(backlogLimit > 0) || Double.isInfinite(backlogLimit)) {
      throw new BadInputException(
          "the backlog limit must be a number above 0, not " + backlogLimit);
    }
    if (halvings < 1 || halvings > MOST_HALVINGS) {
      throw new BadInputException(
          "the number of halvings must be from 1 to " + MOST_HALVINGS + ", not " + halvings);
    }
  }

  /** Searches under the policy that the scenario names, and waits for the answer. */
  public Capacity measure(Scenario scenario, RunPool pool) {
    return Futures.await(start(scenario, pool::submit, Runnable::run));
  }

  /**
   * Starts a search, so that several can share a pool.
   *
   * @param runner starts a run
   * @param between does the little work between one run and the next
   */
  public CompletableFuture<Capacity> start(
      Scenario scenario,
      Function<Scenario, CompletableFuture<RunResult>> runner,
      Executor between) {
    Scenario idle = idle(scenario);
    int pairs = MainPairs.of(idle).size();
    double boundHz = FluidBound.commonRateHz(idle).orElse(0);
    CompletableFuture<Capacity> search =
        runner.apply(idle).thenApply(run -> new Capacity(pairs, 0, boundHz, !passes(run), run));
    for (int halving = 1; halving <= halvings && boundHz > 0; halving++) {
      double strideHz = Math.scalb(boundHz, -halving);
      search =
          search.thenComposeAsync(
              best -> {
                if (best.failsAtZeroLoad()) {
                  return CompletableFuture.completedFuture(best);
                }
                double rateHz = best.policyHz() + strideHz;
                return runner
                    .apply(MainPairs.at(idle, rateHz))
                    .thenApply(
                        run ->
                            passes(run) ? new Capacity(pairs, rateHz, boundHz, false, run) : best);
              },
              between);
    }
    return search;
  }

  /**
   * The first run of a search, from which all the others follow.
   *
   * @throws BadInputException if the rate of one of the first two pairs cannot be varied
   */
  public Scenario idle(Scenario scenario) {
    return MainPairs.at(scenario.withSteps(steps, steps / 10), 0);
  }

  private boolean passes(RunResult run) {
    return run.meanBacklogPerPair() < backlogLimit;
  }
}
