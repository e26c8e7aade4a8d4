package org.ebitnet.study.capacity;

import static org.ebitnet.emulator.warning.QuantityText.number;
import static org.ebitnet.emulator.warning.QuantityText.rate;
import static org.ebitnet.emulator.warning.QuantityText.time;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ebitnet.emulator.RequestFigures;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.emulator.Stalls;
import org.ebitnet.emulator.warning.ScenarioWarnings;
import org.ebitnet.model.Scenario;
import org.ebitnet.study.RunEvidence;
import org.ebitnet.study.RunScales;
import org.ebitnet.study.TimeVariation;
import org.ebitnet.study.capacity.CapacitySearch.Criterion;

/** Carries out one capacity search, in which each run follows from the one before. */
final class Bisection {
  /** A rate of the main pairs, and the run that tried it. */
  private record Trial(double rateHz, Scenario scenario, RunResult run) {}

  private static final double ROUNDING = 1e-12;

  private final CapacitySearch search;
  private final Function<Scenario, CompletableFuture<RunResult>> runner;
  private final Executor between;
  private final TrialRuns trials;
  private final List<Integer> pairs;
  private final double boundHz;

  Bisection(
      CapacitySearch search,
      Scenario idle,
      Function<Scenario, CompletableFuture<RunResult>> runner,
      Executor between) {
    this.search = search;
    this.runner = runner;
    this.between = between;
    trials = new TrialRuns(search, idle);
    pairs = MainPairs.of(idle, search.pairs());
    boundHz = FluidBound.commonRateHz(idle, search.pairs()).orElse(0);
  }

  CompletableFuture<Capacity> start() {
    return run(0, trials.atZeroLoad())
        .thenComposeAsync(
            idle -> boundHz > 0 && passes(idle) ? halve(idle, idle, 1) : finish(idle, List.of()),
            between);
  }

  private CompletableFuture<Capacity> halve(Trial best, Trial last, int halving) {
    // A rate above the bound can pass, if some requests may go unmet.
    double strideHz =
        Math.scalb(
            search.criterion() == Criterion.MET ? boundHz / search.metShare() : boundHz, -halving);
    double rateHz = best.rateHz + strideHz;
    Scenario scenario = trials.at(rateHz);
    if (halving > search.halvings() && !needsMoreHalvings(best, strideHz, scenario, halving)) {
      return finish(best, best.rateHz > 0 ? List.of() : List.of(nonePassed(last)));
    }
    if (search.fitsRuns() && trials.arrivals(scenario) < TrialRuns.FEWEST_ARRIVALS) {
      return finish(best, List.of(tooSlow(rateHz, scenario)));
    }
    return run(rateHz, scenario)
        .thenComposeAsync(
            trial -> halve(passes(trial) ? trial : best, trial, halving + 1), between);
  }

  /**
   * A capacity far below the fluid bound uses up most halvings in being found at all. The search
   * then goes on until the range that is left is as small beside it as half the halvings make it.
   */
  private boolean needsMoreHalvings(Trial best, double strideHz, Scenario next, int halving) {
    return next.steps() > search.steps()
        && halving <= CapacitySearch.MOST_HALVINGS
        && best.rateHz > 0
        && 2 * strideHz > Math.scalb(best.rateHz, -search.halvings() / 2);
  }

  private CompletableFuture<Trial> run(double rateHz, Scenario scenario) {
    return runner.apply(scenario).thenApply(run -> new Trial(rateHz, scenario, run));
  }

  private boolean passes(Trial trial) {
    if (search.criterion() == Criterion.MET) {
      return meetsEnough(trial);
    }
    RunEvidence evidence =
        new RunEvidence(
            trial.run, RunScales.of(trial.scenario, trial.run), TimeVariation.of(trial.scenario));
    if (evidence.losesRequests().isPresent()) {
      return false;
    }
    return search.criterion() == Criterion.BACKLOG
        ? trial.run.meanBacklogPerPair() < backlogLimit(trial)
        : evidence.pairBehind().isEmpty() && !evidence.backlogGrows();
  }

  private boolean meetsEnough(Trial trial) {
    double requests = 0;
    double unmet = 0;
    for (int pair = 0; pair < trial.run.pairs().size(); pair++) {
      double share = unmetShare(trial, pair);
      if (Double.isNaN(share) || CapacityQuestion.isSaturated(trial.scenario.demands().get(pair))) {
        continue;
      }
      if (pairs.contains(pair) && share > 1 - search.metShare() + ROUNDING) {
        return false;
      }
      double arrived = RequestFigures.of("requests.arrived", trial.run, pair);
      requests += arrived;
      unmet += share * arrived;
    }
    return unmet <= (1 - search.metShare() + ROUNDING) * requests;
  }

  /**
   * A request that still waits at the end is unmet, unless its deadline has yet to decide. NaN if
   * none arrived.
   */
  private static double unmetShare(Trial trial, int pair) {
    double met = RequestFigures.of("requests.completedShare", trial.run, pair);
    double lost = RequestFigures.lostShare(trial.run, pair);
    return trial.scenario.demands().get(pair).rules().boundsBacklog() && met + lost > 0
        ? lost / (met + lost)
        : 1 - met;
  }

  /**
   * At a given share of its capacity, a queue whose demands come in batches of b holds (b + 1) / 2
   * times the backlog of one whose demands come singly.
   */
  private double backlogLimit(Trial trial) {
    if (search.criterion() != Criterion.BACKLOG) {
      return Double.NaN;
    }
    if (!search.fitsLimit()) {
      return search.backlogLimit();
    }
    List<Double> dispersions = RunScales.of(trial.scenario).dispersions();
    return search.backlogLimit()
        * IntStream.range(0, dispersions.size())
            .filter(pair -> !Double.isNaN(trial.run.pairs().get(pair).meanBacklog()))
            .mapToDouble(pair -> (dispersions.get(pair) + 1) / 2)
            .average()
            .orElse(1);
  }

  private CompletableFuture<Capacity> finish(Trial best, List<String> ofSearch) {
    List<String> warnings = new ArrayList<>(best.run.warnings());
    // A search sets the length of its runs, so the advice to change the duration would mislead.
    ScenarioWarnings.ofLength(best.scenario).ifPresent(warnings::remove);
    warnings.addAll(ofSearch);
    double arrivals = trials.arrivals(best.scenario);
    if (best.rateHz > 0 && arrivals < TrialRuns.FEWEST_ARRIVALS) {
      warnings.add(
          ("the run at %s held only about %s demands or batches, so the capacity may be far lower;"
                  + " leave out --steps, and the search fits its runs to the rates")
              .formatted(rate(best.rateHz), number(arrivals)));
    }
    double dispersion = RunScales.of(best.scenario).dispersions().get(pairs.get(0));
    if (!search.fitsLimit() && backlogLimit(best) < dispersion && dispersion > 1) {
      warnings.add(
          ("the backlog limit of %s is below one batch or burst of about %s demands, so rates that"
                  + " are stable fail; leave out --backlog-limit, or use --criterion stable")
              .formatted(number(search.backlogLimit()), number(dispersion)));
    }
    return CompletableFuture.completedFuture(
        new Capacity(
            pairs.size(),
            best.rateHz,
            boundHz,
            !passes(best),
            best.run,
            StabilityCheck.of(best.scenario, best.run),
            backlogLimit(best),
            warnings));
  }

  private static String nonePassed(Trial lowest) {
    if (IntStream.range(0, lowest.run.pairs().size())
            .anyMatch(pair -> RequestFigures.lostShare(lowest.run, pair) > 0)
        && Stalls.of(lowest.scenario, lowest.run).isEmpty()) {
      return "no rate passed, since too many requests go unmet even at %s; lengthen the deadline or window, or lower --met-share"
          .formatted(rate(lowest.rateHz));
    }
    boolean stalled = !Stalls.of(lowest.scenario, lowest.run).isEmpty();
    return "no rate passed, so the capacity is only known to be under %s; %s"
        .formatted(
            rate(lowest.rateHz),
            stalled
                ? "a pair stalls even at that rate, and a run with it says why"
                : "raise --halvings");
  }

  private static String tooSlow(double rateHz, Scenario scenario) {
    return ("the search stopped before trying %s, since %d steps of %s hold too few demands to judge"
            + " it, and the capacity is only known to be under %s; lengthen the step, or give --steps")
        .formatted(rate(rateHz), scenario.steps(), time(scenario.stepSeconds()), rate(2 * rateHz));
  }
}
