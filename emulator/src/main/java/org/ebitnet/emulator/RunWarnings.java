package org.ebitnet.emulator;

import static org.ebitnet.emulator.warning.QuantityText.time;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.ebitnet.emulator.Stalls.Stall;
import org.ebitnet.emulator.warning.PairService;
import org.ebitnet.emulator.warning.QuantityText;
import org.ebitnet.emulator.warning.RoutedNetwork;
import org.ebitnet.emulator.warning.ScenarioWarnings;
import org.ebitnet.emulator.warning.SettingWarnings;
import org.ebitnet.model.Correlations;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Link;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Traffic;
import org.ebitnet.model.Werner;
import org.ebitnet.policy.MixedPolicy;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.Sight;

/**
 * What makes a run's result doubtful. Each warning says what to change.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class RunWarnings {
  /** Fewer unproven solves than this share cannot move a mean by much. */
  private static final double NOTABLE_UNPROVEN_SHARE = 0.001;

  private static final String DISCARDED_FIRST =
      "ebits are discarded first, so raise the cutoff or coherence, or lower minFidelity";

  private RunWarnings() {}

  /** Those that are known before the run. */
  public static List<String> of(Scenario scenario, Policy policy) {
    List<String> warnings = new ArrayList<>(ScenarioWarnings.ofSettings(scenario, policy));
    Optional<String> tooShort = ScenarioWarnings.ofLength(scenario);
    if (tooShort.isPresent()) {
      StallRisk.of(new RouteSpans(scenario), policy.name())
          .map(StallRisk::warning)
          .ifPresent(warnings::add);
      warnings.add(tooShort.get());
    }
    return List.copyOf(warnings);
  }

  /** All of them: those known before the run, and those that its result shows. */
  public static List<String> after(Scenario scenario, Policy policy, RunResult result) {
    RouteSpans times = new RouteSpans(scenario);
    Stalls evidence = new Stalls(times, result);
    return after(times.network(), policy, result, evidence, evidence.all());
  }

  /** The same, for a caller that has already found the stalls. */
  static List<String> after(
      RoutedNetwork network, Policy policy, RunResult result, Stalls evidence, List<Stall> stalls) {
    Scenario scenario = network.scenario();
    SettingWarnings settings = new SettingWarnings(network, policy);
    List<String> warnings = new ArrayList<>(settings.afterRun(service(result)));
    otherDecider(scenario, policy, stalls).ifPresent(warnings::add);
    // The result warns of a stall, which no length of run would mend.
    boolean lengthMayHelp =
        stalls.stream().allMatch(stall -> stall.cause() == Stalls.Cause.OTHER_PAIRS);
    Optional<String> fewDemands =
        lengthMayHelp ? ScenarioWarnings.ofLength(scenario) : Optional.empty();
    Optional<String> fewServed =
        lengthMayHelp
            ? nothingDelivered(network, result, evidence, stalls)
                .or(() -> fewDeliveries(scenario, result))
            : Optional.empty();
    if (fewDemands.isPresent() || (fewServed.isPresent() && result.ebits().generated() > 0)) {
      StallRisk.of(new RouteSpans(scenario), result)
          .map(StallRisk::warning)
          .ifPresent(warnings::add);
    }
    fewDemands.ifPresent(warnings::add);
    if (scenario.staleness().fibre()
        && policy.sight() != Sight.OWN_QUEUES
        && !result.information().ageHistogram().isEmpty()
        && result.information().maxAge() == 0) {
      warnings.add(ScenarioWarnings.lightRoundsToNothing(scenario));
    }
    if (!settings.warnsOfRounding()
        && stalls.stream().noneMatch(stall -> stall.cause() == Stalls.Cause.ROUNDING)) {
      roundsToNone(result, evidence).ifPresent(warnings::add);
    }
    fewServed.ifPresent(warnings::add);
    unprovenSolves(result.solver()).ifPresent(warnings::add);
    return warnings.stream().distinct().toList();
  }

  /** A stall's own warning knows only the scenario's policy. */
  private static Optional<String> otherDecider(
      Scenario scenario, Policy policy, List<Stall> stalls) {
    return stalls.stream()
        .flatMap(stall -> scenario.demands().get(stall.pair()).routes().stream())
        .flatMap(List::stream)
        .filter(node -> !MixedPolicy.at(policy, node).name().equals(policy.name()))
        .findFirst()
        .map(
            node ->
                "the switch '%s' is on the route of a stalled pair, and %s decides there in place of %s, so look at its orders before you change the policy"
                    .formatted(
                        scenario.network().name(node),
                        MixedPolicy.at(policy, node).name(),
                        policy.name()));
  }

  /** The cases that the settings alone do not show, such as those of swapped ebits. */
  private static Optional<String> roundsToNone(RunResult result, Stalls stalls) {
    return IntStream.range(0, result.pairs().size())
        .filter(stalls::roundingHurts)
        .mapToObj(
            pair ->
                ("%s rounds its estimates down, so one stored ebit counts as none: ebits that could"
                        + " have served the pair %s lay unjoined for %d%% of the time; set"
                        + " staleness.rounding: nearest")
                    .formatted(
                        result.policy(),
                        String.join("–", result.pairs().get(pair).pair()),
                        Math.round(100 * Figures.JOINABLE_SHARE.of(result, pair))))
        .findFirst();
  }

  private static Optional<String> nothingDelivered(
      RoutedNetwork network, RunResult result, Stalls evidence, List<Stall> stalls) {
    Scenario scenario = network.scenario();
    Set<Integer> stalled = stalls.stream().map(Stall::pair).collect(Collectors.toSet());
    boolean noneAtAll = result.demands().served() == 0;
    List<Integer> unserved =
        IntStream.range(0, result.pairs().size())
            .filter(pair -> result.pairs().get(pair).served() == 0 && !stalled.contains(pair))
            .filter(pair -> saturated(scenario, pair) || result.pairs().get(pair).arrived() > 0)
            .filter(pair -> noneAtAll || !onlyOutcompeted(network, pair))
            .boxed()
            .toList();
    if (unserved.isEmpty()) {
      return Optional.empty();
    }
    int first = unserved.get(0);
    String advice;
    if (result.ebits().generated() == 0) {
      advice = "the links made no ebit, so check their rates, lengths and attenuation";
    } else if (nearlyAllGivenUp(result) || evidence.mostlyDiscarded(first)) {
      advice = DISCARDED_FIRST;
    } else {
      advice =
          "run for longer, or check the lifetime, cutoff and minFidelity, and whether other pairs take all the ebits";
    }
    return Optional.of(
        "nothing was delivered to the pair %s%s, so there is no wait or fidelity to give; %s"
            .formatted(
                String.join("–", result.pairs().get(first).pair()),
                unserved.size() == 1 ? "" : " and " + (unserved.size() - 1) + " more",
                advice));
  }

  /** Whether so much was discarded for each delivery that a longer run is poor advice. */
  private static boolean nearlyAllGivenUp(RunResult result) {
    return Stalls.givenUp(result) > 100 * (result.demands().served() + 1);
  }

  /**
   * Whether a pair has a working route and accepts every ebit. If it goes unserved while others are
   * served, that is the policy's doing and a sound result, which the verdict on the run reports.
   */
  private static boolean onlyOutcompeted(RoutedNetwork network, int pair) {
    Scenario scenario = network.scenario();
    Demand demand = scenario.demands().get(pair);

    Predicate<Link> works =
        link ->
            link.outages().isEmpty()
                && !link.changes()
                && network.ebitsPerStep(link) * scenario.steps() >= ScenarioWarnings.FEWEST_EVENTS;
    return !saturated(scenario, pair)
        && demand.minFidelity() == Werner.LOWEST_FIDELITY
        && demand.routes().stream().anyMatch(route -> network.linksOf(route).allMatch(works));
  }

  /** How many ebits a saturated pair will get is not known before the run. */
  private static Optional<String> fewDeliveries(Scenario scenario, RunResult result) {
    long served = result.demands().served();
    if (served == 0
        || served >= ScenarioWarnings.FEWEST_EVENTS
        || IntStream.range(0, result.pairs().size()).noneMatch(pair -> saturated(scenario, pair))) {
      return Optional.empty();
    }
    double seconds = scenario.steps() * scenario.stepSeconds();
    String advice =
        nearlyAllGivenUp(result)
            ? DISCARDED_FIRST
            : "set duration to %s or more"
                .formatted(
                    time(QuantityText.roundUp(seconds * ScenarioWarnings.ADVISED_EVENTS / served)));
    return Optional.of(
        "only %s delivered in %s: too few to measure a rate; %s"
            .formatted(served == 1 ? "1 ebit was" : served + " ebits were", time(seconds), advice));
  }

  private static Optional<String> unprovenSolves(RunResult.Solver solver) {
    return solver.unproven() > NOTABLE_UNPROVEN_SHARE * solver.solves()
        ? Optional.of(
            ("%d of %d decisions were not proven optimal within the solver's work limit, so the"
                    + " policy may do better than this; use fewer or shorter routes, or a shorter step")
                .formatted(solver.unproven(), solver.solves()))
        : Optional.empty();
  }

  /** A saturated pair's backlog is NaN, so it never keeps up. */
  private static List<PairService> service(RunResult result) {
    List<PairService> service = new ArrayList<>();
    for (RunResult.Pair pair : result.pairs()) {
      double x = 1 - 2 * Figures.PAIR_ERROR_RATE_X.of(result, service.size());
      double z = 1 - 2 * Figures.PAIR_ERROR_RATE_Z.of(result, service.size());
      Correlations mean = new Correlations(x, 3 * Werner.parameter(pair.meanFidelity()) - x - z, z);
      service.add(new PairService(pair.throughputHz(), mean, pair.meanBacklog() < 1.5));
    }
    return service;
  }

  private static boolean saturated(Scenario scenario, int pair) {
    return scenario.demands().get(pair).traffic() instanceof Traffic.Saturated;
  }
}
