package org.ebitnet.study;

import java.util.Collections;
import java.util.List;
import org.apiguardian.api.API;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.emulator.warning.RoutedNetwork;
import org.ebitnet.model.Fibre;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Link;
import org.ebitnet.model.Node;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Staleness;
import org.ebitnet.model.Traffic;

/**
 * What the length of a run must be compared with before its statistics mean anything.
 *
 * @param dispersions for each pair, the variance of the number of its demands over a long time,
 *     divided by the mean: 1 for single Poisson demands, and the batch size for batches
 * @param memorySteps the longest finite time for which a memory keeps an ebit, or 0
 * @param delaySteps the longest time for which news is under way, and is decided on
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record RunScales(List<Double> dispersions, double memorySteps, double delaySteps) {
  /** Memories start empty, and are within 1% of their steady stock after this many lifetimes. */
  public static final int LIFETIMES = 5;

  /** A run must measure this many times the longest delay. */
  public static final int DELAYS = 10;

  /** Before a run, when it is not known whether the policy reads statuses. */
  public static RunScales of(Scenario scenario) {
    RoutedNetwork network = new RoutedNetwork(scenario);
    return of(network, statusSteps(network));
  }

  public static RunScales of(Scenario scenario, RunResult result) {
    RoutedNetwork network = new RoutedNetwork(scenario);
    double meanAge = result.information().meanAge();
    return of(network, meanAge > 0 ? Math.max(meanAge, statusSteps(network)) : 0);
  }

  /** As far as a result alone shows them. */
  static RunScales of(RunResult result) {
    double meanAge = result.information().meanAge();
    return new RunScales(
        Collections.nCopies(result.pairs().size(), 1.0), 0, meanAge > 0 ? meanAge : 0);
  }

  private static RunScales of(RoutedNetwork network, double statusSteps) {
    Scenario scenario = network.scenario();
    Hardware hardware = scenario.network().hardware();
    double cutoffSteps =
        hardware.cutoffSteps() == Hardware.NO_CUTOFF
            ? Double.POSITIVE_INFINITY
            : hardware.cutoffSteps();
    double memorySteps =
        network
            .nodes()
            .mapToDouble(Node::lifetimeSeconds)
            .map(seconds -> Math.min(seconds / scenario.stepSeconds(), cutoffSteps))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    double heraldSteps =
        network
            .routes()
            .mapToDouble(route -> network.linksOf(route).mapToDouble(Link::heraldingSteps).sum())
            .max()
            .orElse(0);
    return new RunScales(
        scenario.demands().stream()
            .map(demand -> dispersion(demand.traffic(), scenario.stepSeconds()))
            .toList(),
        memorySteps,
        statusSteps
            + 2 * heraldSteps
            + hardware.resetSteps()
            + network
                .nodes()
                .mapToInt(node -> node.decisionSteps().orElse(scenario.staleness().decisionSteps()))
                .max()
                .orElse(0));
  }

  /** The age of a status that has come from one end of the slowest route to the other. */
  private static double statusSteps(RoutedNetwork network) {
    Staleness staleness = network.scenario().staleness();
    double stepsPerMetre =
        staleness.fibre()
            ? 1 / (Fibre.LIGHT_METRES_PER_SECOND * network.scenario().stepSeconds())
            : 0;
    double alongRoute =
        network
            .routes()
            .mapToDouble(
                route ->
                    network
                        .linksOf(route)
                        .mapToDouble(
                            link ->
                                link.lengthMetres().orElse(0) * stepsPerMetre
                                    + link.delaySteps()
                                    + staleness.perHop())
                        .sum())
            .max()
            .orElse(0);
    return alongRoute
        + staleness.delay()
        + staleness.jitter()
        + Math.max(staleness.ebitDelay(), staleness.demandDelay())
        + (staleness.period() - 1);
  }

  private static double dispersion(Traffic traffic, double stepSeconds) {
    if (traffic instanceof Traffic.Poisson poisson) {
      return poisson.batch();
    }
    if (traffic instanceof Traffic.OnOff bursts) {
      double on = bursts.meanOnSteps();
      double off = bursts.meanOffSteps();
      // The rate has the variance β²·off/on, and forgets its state in on·off/(on + off) steps.
      return bursts.batch() + 2 * bursts.rateHz() * stepSeconds * off * off / (on + off);
    }
    if (traffic instanceof Traffic.Replay replay) {
      double demands = replay.arrivals().stream().mapToDouble(Traffic.Arrival::count).sum();
      double squares =
          replay.arrivals().stream().mapToDouble(at -> (double) at.count() * at.count()).sum();
      return demands == 0 ? 1 : squares / demands;
    }
    return 1;
  }
}
