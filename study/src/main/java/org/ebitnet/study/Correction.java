package org.ebitnet.study;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.ebitnet.emulator.warning.RoutedNetwork;
import org.ebitnet.model.Link;
import org.ebitnet.model.LinkYield;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Node;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Werner;
import org.ebitnet.policy.accord.hardware.HardwarePlan;
import org.ebitnet.policy.baseline.RouteDealing;

/**
 * A change by which a release made some scenarios give other results. docs/upgrading.md lists them.
 *
 * @param revision the first {@link RunResult#revision} that has it
 * @param subject what was corrected, to follow "corrected"
 * @param touches whether a scenario may give another result for it. Only a pair's being saturated
 *     may matter of its demand rate.
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record Correction(int revision, String subject, Predicate<Scenario> touches) {
  private static final List<Correction> ALL =
      List.of(
          new Correction(
              2, "the loss of qubits whose herald is in flight", Correction::losesQubitsInFlight),
          new Correction(
              2,
              "the rate from attemptRate, which counted the herald's wait twice",
              Correction::countsTheWaitOnce),
          new Correction(
              2,
              "which ebits a pair with minFidelity takes under late heralding",
              Correction::decaysTowardsMinFidelity),
          new Correction(
              2, "swap-asap and nested, which could stall", Correction::baselineHasAChoice),
          new Correction(
              2,
              "how accord chooses its scheduler and its paths on real hardware",
              Correction::accordFollowsEbits));

  private static final List<Correction> OF_STABLE_CAPACITIES =
      List.of(
          new Correction(
              2,
              "the criterion stable, which passed a run that stalled near its end",
              Correction::mayStallLate));

  /** Words to follow "holds", if anything in a scenario has been corrected since a revision. */
  public static Optional<String> since(int revision, Scenario scenario) {
    return since(ALL, revision, scenario);
  }

  /** The same for what was corrected only in a capacity that the criterion {@code stable} found. */
  public static Optional<String> ofStableCapacitySince(int revision, Scenario scenario) {
    return since(OF_STABLE_CAPACITIES, revision, scenario);
  }

  private static Optional<String> since(
      List<Correction> corrections, int revision, Scenario scenario) {
    List<String> subjects =
        corrections.stream()
            .filter(
                correction -> correction.revision > revision && correction.touches.test(scenario))
            .map(Correction::subject)
            .toList();
    return subjects.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "results of revision %d, and ebitnet has since corrected %s"
                .formatted(revision, String.join("; and ", subjects)));
  }

  /**
   * The same for a scenario that a folder stored, in which every rate is written out. It also names
   * what may have been corrected, where the folder no longer shows it.
   */
  public static Optional<String> sinceStored(int revision, Scenario stored) {
    boolean ratesMayBeDerived =
        revision < 2
            && lateLinks(stored)
                .anyMatch(
                    link -> link.heraldingSteps() > 1 && link.qubits() != Link.UNLIMITED_QUBITS);
    String ifDerived =
        "results of revision %d. If its rates came from attemptRate, they counted the herald's wait twice, and so does its stored scenario"
            .formatted(revision);
    return since(revision, stored)
        .or(() -> Optional.of(ifDerived).filter(words -> ratesMayBeDerived));
  }

  /** Whether the file that gives a scenario gave another in an earlier revision. */
  public static boolean resolvesAnew(int revision, Scenario scenario) {
    return revision < 2 && countsTheWaitOnce(scenario);
  }

  private static boolean losesQubitsInFlight(Scenario scenario) {
    List<Node> nodes = scenario.network().nodes();
    return lateLinks(scenario)
        .flatMap(link -> Stream.of(link.first(), link.second()))
        .anyMatch(node -> Double.isFinite(nodes.get(node).lifetimeSeconds()));
  }

  /** A link on no route counts too, since it changes the text by which a sweep is recognised. */
  private static boolean countsTheWaitOnce(Scenario scenario) {
    return scenario.network().links().stream().anyMatch(LinkYield::restOverlapsRate);
  }

  /** The rule looks at the decay at a pair's ends. */
  private static boolean decaysTowardsMinFidelity(Scenario scenario) {
    Stream<Integer> nodes =
        scenario.demands().stream()
            .filter(demand -> demand.minFidelity() > Werner.LOWEST_FIDELITY)
            .flatMap(demand -> Stream.of(demand.first(), demand.second()));
    return lateLinks(scenario).findAny().isPresent()
        && nodes.anyMatch(
            node -> Double.isFinite(scenario.network().nodes().get(node).coherenceSeconds()));
  }

  /** Routes that are all in use, and served by orders without limit, are served as they were. */
  private static boolean baselineHasAChoice(Scenario scenario) {
    if (!List.of("swap-asap", "nested").contains(scenario.policy())) {
      return false;
    }
    RouteDealing dealing =
        new RouteDealing(NetworkModel.of(scenario), scenario.policy().equals("nested"));
    int listed = scenario.demands().stream().mapToInt(demand -> demand.routes().size()).sum();
    return dealing.routes().stream().filter(dealing::isCounted).count() < listed;
  }

  private static boolean accordFollowsEbits(Scenario scenario) {
    return scenario.policy().equals("accord") && HardwarePlan.appliesTo(NetworkModel.of(scenario));
  }

  /**
   * Whether a pair that was served well can stop for good. For that, ebits that cannot be joined
   * must be able to take all of a link's qubits. A stall from the start always failed the
   * criterion.
   */
  private static boolean mayStallLate(Scenario scenario) {
    RoutedNetwork network = new RoutedNetwork(scenario);
    return !List.of("accord", "swap-asap", "nested").contains(scenario.policy())
        && (network.links().size() > 2 || network.routes().count() > 1)
        && network.links().stream().anyMatch(link -> link.qubits() != Link.UNLIMITED_QUBITS);
  }

  /** Those that take part in a run, which are the ones between two nodes of one route. */
  private static Stream<Link> lateLinks(Scenario scenario) {
    List<Set<Integer>> routes =
        scenario.demands().stream()
            .flatMap(demand -> demand.routes().stream())
            .map(Set::copyOf)
            .toList();
    return scenario.network().links().stream()
        .filter(link -> link.heraldingSteps() > 0)
        .filter(
            link ->
                routes.stream()
                    .anyMatch(
                        route -> route.contains(link.first()) && route.contains(link.second())));
  }
}
