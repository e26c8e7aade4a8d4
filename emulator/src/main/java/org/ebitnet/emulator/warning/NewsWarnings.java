package org.ebitnet.emulator.warning;

import static org.ebitnet.emulator.warning.QuantityText.number;
import static org.ebitnet.emulator.warning.QuantityText.roundDown;
import static org.ebitnet.emulator.warning.QuantityText.time;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ebitnet.model.Fibre;
import org.ebitnet.model.Link;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Staleness;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.Sight;

/** Warns where rounding distorts statuses, heralds or the estimates made from them. */
final class NewsWarnings {
  /** Keeps a quantity of exactly n from rounding down to n − 1. */
  private static final double SLACK = 1e-9;

  /** A herald is far too slow if light crosses its link this many times in a step. */
  private static final int CROSSINGS_IN_A_STEP = 4;

  private final RoutedNetwork network;
  private final Policy policy;
  private final Staleness staleness;
  private final double stepSeconds;

  NewsWarnings(RoutedNetwork network, Policy policy) {
    this.network = network;
    this.policy = policy;
    staleness = network.scenario().staleness();
    stepSeconds = network.scenario().stepSeconds();
  }

  Optional<String> lightRoundsToNothing() {
    double longest = longestRouteSeconds(network);
    boolean lost = longest > 0 && longest / stepSeconds + SLACK < 1;
    return staleness.fibre() && sendsStatuses() && lost
        ? Optional.of(lightRoundsToNothing(network))
        : Optional.empty();
  }

  static String lightRoundsToNothing(RoutedNetwork network) {
    double linkSeconds =
        network.links().stream().mapToDouble(NewsWarnings::lightSeconds).average().orElse(0);
    return ("staleness.fibre is on, but the light time rounds down to no step: light crosses a"
            + " link in about %s, and the step is %s; %s")
        .formatted(
            time(linkSeconds),
            time(network.scenario().stepSeconds()),
            linkSeconds > 0
                ? "set step to " + time(roundDown(linkSeconds)) + " or less"
                : "give the links a length");
  }

  Optional<String> heraldRoundsUp() {
    return network.links().stream()
        .filter(link -> link.heraldingSteps() == 1 && lightSeconds(link) > 0)
        .max(Comparator.comparingDouble(NewsWarnings::lightSeconds))
        .filter(link -> CROSSINGS_IN_A_STEP * lightSeconds(link) < stepSeconds)
        .map(
            link ->
                ("a herald takes a whole step of %s on the link %s, which light crosses in %s, so"
                        + " late heralding costs more than it would; set step to %s or less")
                    .formatted(
                        time(stepSeconds),
                        network.name(link),
                        time(lightSeconds(link)),
                        time(roundDown(lightSeconds(link)))));
  }

  /** Light time rounds down for a status and up for a herald, so the two may differ by a step. */
  Optional<String> statusesOutrunHeralds() {
    int rounding = staleness.fibre() ? 1 : 0;
    return network.links().stream()
        .filter(link -> sendsStatuses() && statusSteps(link) + rounding < link.heraldingSteps())
        .findFirst()
        .map(
            link ->
                ("a status crosses the link %s in %d steps but a herald needs %d, so %s learns of"
                        + " events sooner than the switches can; delay statuses too, with"
                        + " staleness.fibre or staleness.perHop")
                    .formatted(
                        network.name(link),
                        statusSteps(link),
                        link.heraldingSteps(),
                        policy.name()));
  }

  private long statusSteps(Link link) {
    long light = staleness.fibre() ? (long) (lightSeconds(link) / stepSeconds + SLACK) : 0;
    return light
        + staleness.delay()
        + staleness.ebitDelay()
        + staleness.perHop()
        + link.delaySteps();
  }

  /**
   * One stored ebit is estimated a step later as η + α. Where that is under 1, the link also holds
   * less than one ebit on average, so rounding down hides most of what it makes.
   */
  Optional<String> estimateRoundsToNone() {
    return estimatedRoutes()
        .flatMap(network::linksOf)
        .filter(link -> link.rateHz() > 0 && estimateOfOneEbit(link) + SLACK < 1)
        .findFirst()
        .map(
            link ->
                ("%s rounds its estimates down, so one stored ebit on the link %s counts as none:"
                        + " the link holds only %s on average, and most of its ebits go unused; set"
                        + " staleness.rounding: nearest")
                    .formatted(
                        policy.name(),
                        network.name(link),
                        number(link.rateHz() * network.lifetimeSeconds(link))))
        .or(this::swappedEbitRoundsToNone);
  }

  /**
   * A swapped ebit gains no arrivals, so one is always estimated as η. Under LI, switches that
   * disagree leave such ebits behind, and on a long route each then blocks a link of one qubit.
   */
  private Optional<String> swappedEbitRoundsToNone() {
    return estimatedRoutes()
        .filter(route -> policy.sight() == Sight.LOCAL && route.size() > 4)
        .flatMap(network::linksOf)
        .filter(link -> link.qubits() == 1 && Double.isFinite(network.lifetimeSeconds(link)))
        .findFirst()
        .map(
            link ->
                ("%s rounds its estimates down, so one swapped ebit counts as none, and can hold the"
                        + " only qubit of the link %s until it is lost; set staleness.rounding: nearest")
                    .formatted(policy.name(), network.name(link)));
  }

  private double estimateOfOneEbit(Link link) {
    return StrictMath.exp(-stepSeconds / network.lifetimeSeconds(link))
        + network.ebitsPerStep(link);
  }

  /**
   * The routes that one of the paper's policies plans from estimates, and not from exact counts.
   */
  private Stream<List<Integer>> estimatedRoutes() {
    if (!roundsDown(network, policy)) {
      return Stream.empty();
    }
    return switch (policy.sight()) {
      case OWN_QUEUES -> Stream.empty();
      // The middle switch of a route of two links sees both exactly.
      case LOCAL -> network.routes().filter(route -> route.size() > 3);
      case PARTIAL -> network.routes();
      case FULL -> projectsOldStatuses() ? network.routes() : Stream.empty();
    };
  }

  /** Whether it is one of the paper's policies, and rounds down whatever it estimates. */
  static boolean roundsDown(RoutedNetwork network, Policy policy) {
    boolean solves =
        policy.name().startsWith("maxweight-") || policy.name().startsWith("quadratic-");
    return solves && network.scenario().staleness().rounding() == Staleness.Rounding.DOWN;
  }

  private boolean projectsOldStatuses() {
    Scenario scenario = network.scenario();
    boolean late =
        staleness.period() > 1
            || staleness.jitter() > 0
            || staleness.loss() > 0
            || network.links().stream().anyMatch(link -> statusSteps(link) > 0)
            || (staleness.fibre() && longestRouteSeconds(network) >= 2 * scenario.stepSeconds());
    return late && staleness.estimate() == Staleness.Estimate.PROJECT;
  }

  private boolean sendsStatuses() {
    return policy.sight() != Sight.OWN_QUEUES;
  }

  private static double longestRouteSeconds(RoutedNetwork network) {
    return network
        .routes()
        .mapToDouble(route -> network.linksOf(route).mapToDouble(NewsWarnings::lightSeconds).sum())
        .max()
        .orElse(0);
  }

  private static double lightSeconds(Link link) {
    return link.lengthMetres().orElse(0) / Fibre.LIGHT_METRES_PER_SECOND;
  }
}
