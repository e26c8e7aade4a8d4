package org.ebitnet.study.capacity;

import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.ebitnet.emulator.RunPool;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Scenario;
import org.ebitnet.study.Futures;

/**
 * Measures a policy's capacity: the largest common rate of some pairs that meets a criterion. It
 * tries zero load, and then bisects the range from there to the fluid bound, always with the
 * scenario's seed.
 *
 * <pre>{@code
 * double hertz = CapacitySearch.STANDARD.measure(scenario, pool).policyHz();
 * }</pre>
 *
 * @param steps the length of each run, whose first tenth is warm-up
 * @param backlogLimit the mean backlog per pair that a run must stay under, by {@link
 *     Criterion#BACKLOG}
 * @param halvings how often the range is halved
 * @param fitsRuns whether a run is made longer than {@code steps} where it would hold too few
 *     demands, or be short beside the delays; it may then take longer steps too
 * @param fitsLimit whether the limit is raised for demands that come in batches or bursts
 * @param pairs whose rate is searched; the others keep their demand
 */
public record CapacitySearch(
    int steps,
    double backlogLimit,
    int halvings,
    Criterion criterion,
    boolean fitsRuns,
    boolean fitsLimit,
    Pairs pairs) {
  /** Which pairs are given the common rate. */
  public enum Pairs {
    /** The first two under {@code demands}, or the only one. */
    FIRST_TWO,
    /** All but the background pairs. */
    ALL;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** What a rate must do to pass. */
  public enum Criterion {
    /** Keep the mean backlog per pair under a limit. */
    BACKLOG,
    /** Keep the backlog of every pair from growing. */
    STABLE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Finds the load that is carried with short queues. */
  public static final CapacitySearch STANDARD =
      new CapacitySearch(3_000, 2, 8, Criterion.BACKLOG, true, true);

  /** Finds the edge of stability, which takes longer runs to see. */
  public static final CapacitySearch STABLE =
      new CapacitySearch(30_000, 2, 8, Criterion.STABLE, true, true);

  static final int MOST_HALVINGS = 30;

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

  /** A search of the first two pairs. */
  public CapacitySearch(
      int steps,
      double backlogLimit,
      int halvings,
      Criterion criterion,
      boolean fitsRuns,
      boolean fitsLimit) {
    this(steps, backlogLimit, halvings, criterion, fitsRuns, fitsLimit, Pairs.FIRST_TWO);
  }

  /** A search by the backlog, with exactly this length of run and this limit. */
  public CapacitySearch(int steps, double backlogLimit, int halvings) {
    this(steps, backlogLimit, halvings, Criterion.BACKLOG, false, false);
  }

  public CapacitySearch withPairs(Pairs changed) {
    return new CapacitySearch(
        steps, backlogLimit, halvings, criterion, fitsRuns, fitsLimit, changed);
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
    return new Bisection(this, idle(scenario), runner, between).start();
  }

  /**
   * The scenario at zero load, from which all the runs of a search follow.
   *
   * @throws BadInputException if the rate of one of the searched pairs cannot be varied
   */
  public Scenario idle(Scenario scenario) {
    return MainPairs.at(scenario.withSteps(steps, steps / 10), pairs, 0);
  }
}
