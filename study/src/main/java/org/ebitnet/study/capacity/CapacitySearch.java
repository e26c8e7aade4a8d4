package org.ebitnet.study.capacity;

import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.apiguardian.api.API;
import org.ebitnet.emulator.RunPool;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.emulator.warning.QuantityText;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Scenario;
import org.ebitnet.study.Futures;
import org.ebitnet.study.TimeVariation;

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
 * @param metShare the least share of requests that must be completed, by {@link Criterion#MET}
 */
public record CapacitySearch(
    int steps,
    double backlogLimit,
    int halvings,
    Criterion criterion,
    boolean fitsRuns,
    boolean fitsLimit,
    Pairs pairs,
    double metShare) {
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

  /**
   * What a rate must do to pass. A backlog counts only if next to no request expires or is
   * rejected.
   */
  public enum Criterion {
    /** Keep the mean backlog per pair under a limit. */
    BACKLOG,
    /** Keep the backlog of every pair from growing. */
    STABLE,

    /** Complete a share of the requests of each searched pair, and of all together. */
    MET;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private static final double USUAL_MET_SHARE = 0.95;

  /** Finds the load that is carried with short queues. */
  public static final CapacitySearch STANDARD =
      new CapacitySearch(3_000, 2, 8, Criterion.BACKLOG, true, true);

  /** Finds the edge of stability, which takes longer runs to see. */
  public static final CapacitySearch STABLE =
      new CapacitySearch(30_000, 2, 8, Criterion.STABLE, true, true);

  /** Finds the load at which 95% of the requests are completed. */
  public static final CapacitySearch MET =
      new CapacitySearch(30_000, 2, 8, Criterion.MET, true, true);

  static final int MOST_HALVINGS = 30;

  public CapacitySearch {
    if (!(metShare > 0 && metShare <= 1)) {
      throw new BadInputException(
          "the share of requests to be met must be above 0 and at most 1, not " + metShare);
    }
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

  /** A search with the usual share of requests to be met. */
  public CapacitySearch(
      int steps,
      double backlogLimit,
      int halvings,
      Criterion criterion,
      boolean fitsRuns,
      boolean fitsLimit,
      Pairs pairs) {
    this(steps, backlogLimit, halvings, criterion, fitsRuns, fitsLimit, pairs, USUAL_MET_SHARE);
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
        steps, backlogLimit, halvings, criterion, fitsRuns, fitsLimit, changed, metShare);
  }

  /** What a rate must do to pass, as a clause. Takes the backlog limit in words. */
  @API(status = API.Status.INTERNAL)
  public String condition(String limit) {
    return switch (criterion) {
      case BACKLOG -> "the mean backlog per pair stays under " + limit;
      case STABLE -> "no pair's backlog grows";
      case MET ->
          QuantityText.number(100 * metShare) + "% of each searched pair's requests are met";
    };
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
    TimeVariation variation = TimeVariation.of(scenario.withSteps(scenario.steps(), 0));
    if (variation.once().isPresent() && criterion == Criterion.STABLE) {
      throw new BadInputException(
          variation.once().get()
              + ", so no backlog can be shown to be stable; use the criterion met or backlog");
    }
    // What happens once belongs to the scenario's own length.
    Scenario run = variation.once().isPresent() ? scenario : scenario.withSteps(steps, steps / 10);
    return MainPairs.at(fitsRuns ? TrialRuns.covering(variation, run) : run, pairs, 0);
  }
}
