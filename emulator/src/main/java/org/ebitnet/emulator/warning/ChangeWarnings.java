package org.ebitnet.emulator.warning;

import java.util.List;
import java.util.Optional;
import org.ebitnet.model.Link;
import org.ebitnet.model.Profile;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Policy;

/** Warns of settings that change with time, or that have no effect under the policy. */
final class ChangeWarnings {
  /** A mean factor that is off by more than this share moves the results about as much. */
  private static final double NOTABLE_BIAS = 0.05;

  private ChangeWarnings() {}

  /** Whether the steps that are measured are brighter or darker than the profile as a whole. */
  static Optional<String> partOfAProfile(RoutedNetwork network) {
    Scenario scenario = network.scenario();
    for (Link link : network.links()) {
      Profile profile = link.profile().orElse(null);
      if (profile == null) {
        continue;
      }
      boolean repeats = profile.periodSteps() > 0;
      double whole = profile.meanFactor(0, repeats ? profile.periodSteps() : scenario.steps());
      double measured = profile.meanFactor(scenario.warmup(), scenario.steps());
      if (Math.abs(measured - whole) > NOTABLE_BIAS * whole) {
        return Optional.of(
            "the means cover only part of the profile of %s, whose mean factor is %s after the warm-up and %s over %s; %s"
                .formatted(
                    network.name(link),
                    QuantityText.number(measured),
                    QuantityText.number(whole),
                    repeats ? "a period" : "the run",
                    repeats
                        ? "make the warmup and the duration whole periods of "
                            + QuantityText.time(profile.periodSteps() * scenario.stepSeconds())
                        : "set warmup: 0 to measure all of it"));
      }
    }
    return Optional.empty();
  }

  static Optional<String> weightsIgnored(Scenario scenario, Policy policy) {
    return Optional.of(
            "weight has no effect under %s, which weighs no pairs; remove it, or set policy: longest-queue"
                .formatted(policy.name()))
        .filter(
            unused ->
                List.of("greedy", "swap-asap", "nested", "buffer-space").contains(policy.name())
                    && scenario.demands().stream().anyMatch(demand -> demand.weight() != 1));
  }

  /** Whether a node has a time to decide although it decides nothing. */
  static Optional<String> ownTimeUnderAController(Scenario scenario, Policy policy) {
    return scenario.network().nodes().stream()
        .filter(node -> policy.sight().central() && node.decisionSteps().isPresent())
        .findFirst()
        .map(
            node ->
                "the decision of the node '%s' has no effect, since under %s only the controller decides; set staleness.decision"
                    .formatted(node.name(), policy.name()));
  }
}
