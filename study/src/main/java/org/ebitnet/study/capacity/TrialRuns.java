package org.ebitnet.study.capacity;

import java.util.List;
import java.util.stream.IntStream;
import org.ebitnet.emulator.warning.QuantityText;
import org.ebitnet.emulator.warning.RoutedNetwork;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Link;
import org.ebitnet.model.RequestRules;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Staleness;
import org.ebitnet.model.Traffic;
import org.ebitnet.model.Werner;
import org.ebitnet.study.RunScales;
import org.ebitnet.study.TimeVariation;
import org.ebitnet.study.capacity.CapacitySearch.Criterion;

/** Makes the run with which a capacity search tries a rate, and chooses its length. */
final class TrialRuns {
  /** With fewer independent arrivals than this, a rate far above the capacity may pass. */
  static final int FEWEST_ARRIVALS = 50;

  /** No run is longer, so that a search ends in minutes. */
  static final int MOST_STEPS = 20_000_000;

  /** The arrivals at each main pair that a run should hold, by the backlog criterion. */
  private static final int WANTED_ARRIVALS = 400;

  /**
   * Seeing that a backlog does not grow, or that few requests fail, takes this many times the
   * arrivals.
   */
  private static final int MORE_FOR_STABILITY = 10;

  /** A run goes past this only to reach the fewest arrivals, or to outlast the delays. */
  private static final int USUAL_MOST_STEPS = 2_000_000;

  /** A run that would be longer takes longer steps, if that changes next to nothing. */
  private static final int QUICK_STEPS = 100_000;

  /** A longer step stays under this share of every lifetime, and of the time between events. */
  private static final double FINE_SHARE = 0.02;

  /** Memories that are still filling matter little, so they lengthen a run by this at most. */
  private static final int MOST_TIMES_FOR_MEMORY = 10;

  /** With fewer, the share of the time in which a link is down varies by over a tenth of itself. */
  private static final int FAILURES_IN_A_RUN = 200;

  private static final double MEASURED_SHARE = 0.9;

  private final CapacitySearch search;
  private final Scenario idle;
  private final List<Integer> main;
  private final RoutedNetwork network;
  private final TimeVariation variation;

  TrialRuns(CapacitySearch search, Scenario idle) {
    this.search = search;
    this.idle = idle;
    main = MainPairs.of(idle, search.pairs());
    network = new RoutedNetwork(idle);
    variation = TimeVariation.of(idle.withSteps(idle.steps(), 0));
  }

  /**
   * A run that is long enough for links that change in cycles, and whose warm-up and end fall
   * between periods.
   */
  static Scenario covering(TimeVariation variation, Scenario run) {
    if (variation.stepsNeeded() == 0 || variation.once().isPresent()) {
      return run;
    }
    double wanted =
        Math.min(
            MOST_STEPS,
            Math.max(
                run.steps(),
                Math.max(variation.stepsNeeded(), FAILURES_IN_A_RUN * variation.failureCycleSteps())
                    / MEASURED_SHARE));
    int period = Math.max(1, variation.periodSteps());
    int periods = (int) Math.ceil(wanted / period);
    return run.withSteps(periods * period, periods / 10 * period);
  }

  /** The run at zero load, whose length follows the other pairs. */
  Scenario atZeroLoad() {
    RunScales scales = RunScales.of(idle);
    double arrivalsPerStep =
        IntStream.range(0, idle.demands().size())
            .mapToDouble(pair -> arrivalsPerStep(idle, scales, pair))
            .filter(Double::isFinite)
            .sum();
    return search.fitsRuns() && arrivalsPerStep > 0 && !makesAnEbitInMostSteps()
        ? lengthened(idle, Math.min(USUAL_MOST_STEPS, wantedArrivals() / arrivalsPerStep), 0)
        : idle;
  }

  /** The run with the main pairs at a rate above zero. */
  Scenario at(double rateHz) {
    Scenario trial = MainPairs.at(idle, search.pairs(), rateHz);
    if (!search.fitsRuns()) {
      return trial;
    }
    double arrivalsPerStep = arrivals(trial) / (trial.steps() - trial.warmup());
    boolean enough = makesAnEbitInMostSteps() && arrivals(trial) >= FEWEST_ARRIVALS;
    return enough
        ? lengthened(trial, 0, 0)
        : lengthened(
            trial,
            wantedArrivals() * main.size() / arrivalsPerStep,
            2 * FEWEST_ARRIVALS / arrivalsPerStep);
  }

  /** The independent arrivals, whether demands, batches or bursts, that the main pairs expect. */
  double arrivals(Scenario trial) {
    RunScales scales = RunScales.of(trial);
    return main.stream().mapToDouble(pair -> arrivalsPerStep(trial, scales, pair)).sum()
        * (trial.steps() - trial.warmup());
  }

  private static double arrivalsPerStep(Scenario scenario, RunScales scales, int pair) {
    double demands = scenario.demands().get(pair).traffic().rateHz() * scenario.stepSeconds();
    return demands / scales.dispersions().get(pair);
  }

  private double wantedArrivals() {
    return WANTED_ARRIVALS * (search.criterion() == Criterion.BACKLOG ? 1 : MORE_FOR_STABILITY);
  }

  /** Takes the steps after the warm-up that the run should have, and those that it must have. */
  private Scenario lengthened(Scenario trial, double wantedSteps, double neededSteps) {
    if (variation.once().isPresent()) {
      return trial;
    }
    RunScales scales = RunScales.of(trial);
    double factor = stepFactor(trial, wantedSteps);
    double forMemory =
        Math.min(
            RunScales.LIFETIMES * scales.memorySteps() / factor,
            MOST_TIMES_FOR_MEMORY * MEASURED_SHARE * search.steps());
    double wanted = Math.min(USUAL_MOST_STEPS, Math.max(wantedSteps / factor, forMemory));
    // Until the first requests can expire, an overload loses none.
    double deadline =
        trial.demands().stream()
            .mapToInt(demand -> demand.rules().deadlineSteps())
            .filter(steps -> steps != RequestRules.UNLIMITED)
            .max()
            .orElse(0);
    double needed =
        Math.max(
            neededSteps / factor, RunScales.DELAYS * Math.max(scales.delaySteps(), 2 * deadline));
    double steps = Math.min(MOST_STEPS, Math.ceil(Math.max(wanted, needed) / MEASURED_SHARE));
    int length = Math.max(search.steps(), (int) steps);
    return covering(
        variation,
        trial.withStepSeconds(trial.stepSeconds() * factor).withSteps(length, length / 10));
  }

  /**
   * How many of the scenario's steps one step of the run may cover. Where nearly every step is
   * empty and no setting counts steps, the network behaves as in continuous time, whatever the
   * step.
   */
  private double stepFactor(Scenario trial, double wantedSteps) {
    if (wantedSteps <= QUICK_STEPS || countsSteps(trial)) {
      return 1;
    }
    double fastestHz =
        Math.max(
            network.links().stream().mapToDouble(Link::rateHz).max().orElse(0),
            network
                .nodes()
                .mapToDouble(node -> 1 / Math.min(node.lifetimeSeconds(), node.fadingSeconds()))
                .max()
                .orElse(0));
    double factor =
        Math.min(wantedSteps / QUICK_STEPS, FINE_SHARE / (fastestHz * trial.stepSeconds()));
    return factor < 1 ? 1 : QuantityText.roundDown(factor);
  }

  /** Any option may be a span, since only the policy knows what it means. */
  private boolean countsSteps(Scenario trial) {
    Hardware hardware = trial.network().hardware();
    Staleness staleness = trial.staleness();
    return RunScales.of(trial).delaySteps() > 0
        || !trial.policyOptions().isEmpty()
        || staleness.loss() > 0
        || !staleness.outages().isEmpty()
        || hardware.cutoffSteps() != Hardware.NO_CUTOFF
        || hardware.buffer() == 0
        || network.nodes().anyMatch(node -> node.slots() < 2)
        || trial.network().links().stream()
            .anyMatch(link -> !link.outages().isEmpty() || link.changes() || link.delaySteps() > 0)
        || trial.demands().stream().anyMatch(demand -> !demand.rules().equals(RequestRules.NONE))
        || trial.demands().stream()
            .map(Demand::traffic)
            .anyMatch(each -> each instanceof Traffic.OnOff || each instanceof Traffic.Replay);
  }

  /**
   * Whether the main pairs' hardware is like the paper's: single demands, certain swaps, and links
   * that seldom stand empty. The usual length of run then holds hundreds of demands near capacity.
   */
  private boolean makesAnEbitInMostSteps() {
    List<Demand> demands = main.stream().map(idle.demands()::get).toList();
    return idle.network().hardware().swapSuccess() == 1
        && demands.stream()
            .allMatch(
                demand ->
                    demand.traffic() instanceof Traffic.Poisson poisson
                        && poisson.batch() == 1
                        && demand.purifyRounds() == 0
                        && demand.minFidelity() == Werner.LOWEST_FIDELITY)
        && demands.stream()
            .flatMap(demand -> demand.routes().stream())
            .flatMap(network::linksOf)
            .allMatch(
                link ->
                    network.ebitsPerStep(link) > 0.4
                        && link.rateHz() * network.lifetimeSeconds(link) >= 1
                        && link.purifyRounds() == 0
                        && link.qubits() == Link.UNLIMITED_QUBITS);
  }
}
