package org.ebitnet.emulator.warning;

import static org.ebitnet.emulator.warning.QuantityText.time;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ebitnet.decider.RunContext;
import org.ebitnet.emulator.channel.ControllerPlace;
import org.ebitnet.emulator.channel.Reach;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Staleness;
import org.ebitnet.policy.Policy;

/**
 * Warns where the controller's default place, a centre of the whole graph, handicaps a central
 * policy. A place that the user chose is taken as meant.
 */
final class ControllerWarnings {
  /** How many times as old as at the best of the switches its news must be. */
  private static final double FAR_OLDER = 1.3;

  /** The further age matters if a link gains or loses this many ebits in it. */
  private static final double NOTABLE_EBITS = 0.5;

  private final RoutedNetwork network;
  private final Scenario scenario;
  private final Policy policy;

  ControllerWarnings(RoutedNetwork network, Policy policy) {
    this.network = network;
    this.policy = policy;
    scenario = network.scenario();
  }

  Optional<String> farFromThePairs() {
    if (!policy.sight().central() || scenario.controllerAt().isPresent() || !distanceMatters()) {
      return Optional.empty();
    }
    try {
      RunContext context = RunContext.of(scenario, policy);
      Reach reach = new Reach(context);
      List<ControllerPlace> places =
          Arrays.stream(context.graph().switches())
              .mapToObj(node -> ControllerPlace.at(node, context, reach))
              .toList();
      return compare(
          ControllerPlace.at(reach.controllerNode(), context, reach),
          Collections.min(
              places,
              Comparator.comparingInt(ControllerPlace::unheard)
                  .thenComparingDouble(ControllerPlace::meanAgeSteps)));
    } catch (BadInputException refused) {
      // The run itself says why it cannot start, and the scenario can still be inspected.
      return Optional.empty();
    }
  }

  private Optional<String> compare(ControllerPlace usual, ControllerPlace best) {
    String handicap;
    if (usual.unheard() > best.unheard()) {
      handicap =
          "%d of their switches lie beyond its radius, against %d"
              .formatted(usual.unheard(), best.unheard());
    } else if (usual.meanAgeSteps() >= FAR_OLDER * best.meanAgeSteps()
        && (usual.meanAgeSteps() - best.meanAgeSteps()) * changesInAStep() >= NOTABLE_EBITS) {
      handicap = "its news of them is %s old, against %s".formatted(age(usual), age(best));
    } else {
      return Optional.empty();
    }
    return Optional.of(
        ("the controller is by default at '%s', far from the pairs, which may be unfair to %s: %s"
                + " at '%s'; set controller.at to that node, or to the one that you mean")
            .formatted(name(usual), policy.name(), handicap, name(best)));
  }

  /** The ebits that a link in use makes in a step, plus the chance that a stored one is lost. */
  private double changesInAStep() {
    return network.links().stream()
        .mapToDouble(
            link ->
                network.ebitsPerStep(link) + scenario.stepSeconds() / network.lifetimeSeconds(link))
        .average()
        .orElse(0);
  }

  private boolean distanceMatters() {
    Staleness staleness = scenario.staleness();
    return staleness.fibre()
        || staleness.perHop() > 0
        || staleness.radius() != Staleness.UNLIMITED_RADIUS
        || scenario.network().links().stream().anyMatch(link -> link.delaySteps() > 0);
  }

  private String age(ControllerPlace place) {
    return time(place.meanAgeSteps() * scenario.stepSeconds());
  }

  private String name(ControllerPlace place) {
    return scenario.network().name(place.node());
  }
}
