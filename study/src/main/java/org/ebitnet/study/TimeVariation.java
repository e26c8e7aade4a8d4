package org.ebitnet.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.ebitnet.emulator.warning.RoutedNetwork;
import org.ebitnet.model.Failures;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.ebitnet.model.Profile;
import org.ebitnet.model.Scenario;

/**
 * How a scenario's links and demands change with time, which a verdict must not take for a trend.
 *
 * @param periodSteps the longest period of a profile, or 0
 * @param failureCycleSteps the longest mean time from one failure of a link to its next, or 0
 * @param darkSteps about how long demands can wait for a link to come back
 * @param once what changes for good after the warm-up, as a clause
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record TimeVariation(
    int periodSteps, double failureCycleSteps, double darkSteps, Optional<String> once) {
  public static final TimeVariation NONE = new TimeVariation(0, 0, 0, Optional.empty());

  /** A run must measure so many periods, and so many cycles of failure. */
  public static final int CYCLES = BacklogTrend.SPANS;

  public static TimeVariation of(Scenario scenario) {
    if (scenario.network().links().stream().noneMatch(Link::changes)
        && scenario.demands().stream().allMatch(demand -> demand.rules().arrivesThroughout())) {
      return NONE;
    }
    RoutedNetwork network = new RoutedNetwork(scenario);
    List<Link> links = network.links();
    List<Failures> failures = links.stream().flatMap(link -> link.failures().stream()).toList();
    int period =
        links.stream()
            .flatMap(link -> link.profile().stream())
            .mapToInt(Profile::periodSteps)
            .max()
            .orElse(0);
    Stream<String> ofLinks =
        links.stream()
            .filter(
                link ->
                    link.profile()
                        .filter(
                            table ->
                                table.periodSteps() == 0
                                    && table.nextPointAfter(scenario.warmup()) < scenario.steps())
                        .isPresent())
            .map(link -> "the link " + network.name(link) + " has a profile that does not repeat");
    Stream<String> ofPairs =
        scenario.demands().stream()
            .filter(
                demand ->
                    demand.rules().arriving().from() > scenario.warmup()
                        || demand.rules().arriving().until() < scenario.steps())
            .map(demand -> "the pair " + network.name(demand) + " asks for only part of the run");
    return new TimeVariation(
        period,
        failures.stream()
            .mapToDouble(means -> means.meanUpSteps() + means.meanDownSteps())
            .max()
            .orElse(0),
        period + failures.stream().mapToDouble(Failures::meanDownSteps).max().orElse(0),
        Stream.concat(ofLinks, ofPairs).findFirst());
  }

  /** The steps that a run must measure. */
  public double stepsNeeded() {
    return CYCLES * Math.max(periodSteps, failureCycleSteps);
  }

  /**
   * The scenario with each link's mean factor that of the long run: over whole periods, or from the
   * warm-up on.
   */
  public Scenario inTheLongRun(Scenario scenario) {
    Network network = scenario.network();
    if (network.links().stream().noneMatch(Link::changes)) {
      return scenario;
    }
    List<Link> links =
        network.links().stream().map(link -> settled(link, scenario.warmup())).toList();
    Scenario settled =
        scenario.withNetwork(new Network(network.nodes(), links, network.hardware()));
    return periodSteps == 0
        ? settled
        : settled.withSteps(Math.max(1, scenario.steps() / periodSteps) * periodSteps, 0);
  }

  private static Link settled(Link link, int step) {
    return link.profile()
        .filter(profile -> profile.periodSteps() == 0)
        .map(
            profile ->
                link.withProfile(
                    new Profile(List.of(new Profile.Point(0, profile.factorIn(step))), 0)))
        .orElse(link);
  }
}
