package org.ebitnet.emulator.warning;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ebitnet.emulator.warning.RouteTiming.Scale;
import org.ebitnet.model.Correlations;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.Sight;

/** Estimates whether halving the step would move a scenario's throughput or key by over a tenth. */
final class StepSensitivity {
  /** The estimate is rough, and a miss is worse than a needless warning. */
  private static final double SUSPECT_CHANGE = 0.07;

  /** An advised step leaves room for the result to differ once it is taken. */
  private static final double ADVISED_CHANGE = 0.04;

  /** The share of its capacity that a pair which keeps up is taken to be able to spare. */
  private static final double HEADROOM = 0.25;

  /** Less key than this for each ebit counts as this much, so that some step always passes. */
  private static final double LEAST_SECRET_FRACTION = 0.005;

  /** Steps are tried at 1, 2 and 5 in each decade, so this many span nine decades. */
  private static final int MOST_STEPS_TRIED = 27;

  private final double stepSeconds;
  private final boolean roundsLocally;
  private final List<List<RouteTiming>> routesByPair;

  /** The shares by which halving a step may move the totals, and the scale most to blame. */
  private record Change(double throughput, double key, Scale cause) {
    double larger() {
      return Math.max(throughput, key);
    }
  }

  StepSensitivity(RoutedNetwork network, Policy policy) {
    roundsLocally = policy.sight() == Sight.LOCAL && NewsWarnings.roundsDown(network, policy);
    stepSeconds = network.scenario().stepSeconds();
    routesByPair =
        network.scenario().demands().stream()
            .map(
                demand ->
                    demand.routes().stream()
                        .map(route -> new RouteTiming(network, demand, route, policy.sight()))
                        .toList())
            .toList();
  }

  /** What each pair is likely to be served, by its first route. */
  List<PairService> expected() {
    return expected(stepSeconds);
  }

  private List<PairService> expected(double step) {
    return routesByPair.stream().map(routes -> routes.get(0).expected(step)).toList();
  }

  /** What could move and why, if the scenario's step is too coarse for this service. */
  Optional<String> doubt(List<PairService> service) {
    Change change = change(service, stepSeconds);
    if (change.throughput() > SUSPECT_CHANGE) {
      return Optional.of(change.cause().words + ": halving it could move the throughput");
    }
    return change.key() > SUSPECT_CHANGE
        ? Optional.of("the fading of ebits: halving it could move the secret-key rate")
        : Optional.empty();
  }

  /**
   * The longest round step, of at most {@code longest}, that passes. A coarse run can overrate the
   * fidelity, so the step must pass for the expected service too. Empty if a limit on an ebit's
   * life is zero, so that only ebits of one step can meet.
   */
  OptionalDouble passingStep(List<PairService> service, double longest) {
    double step = QuantityText.roundDown(longest);
    for (int tried = 0; tried < MOST_STEPS_TRIED; tried++) {
      if (Math.max(change(service, step).larger(), change(expected(step), step).larger())
          <= ADVISED_CHANGE) {
        return OptionalDouble.of(step);
      }
      step = QuantityText.roundDown(step / 2);
    }
    return OptionalDouble.empty();
  }

  private Change change(List<PairService> service, double step) {
    double totalHz = 0;
    double movedHz = 0;
    double keyHz = 0;
    double movedKeyHz = 0;
    Map<Scale, Double> blame = new EnumMap<>(Map.of(Scale.CYCLE, 0.0));
    for (int pair = 0; pair < service.size(); pair++) {
      PairService served = service.get(pair);
      double hertz = served.throughputHz();
      if (hertz == 0) {
        continue;
      }
      List<RouteTiming> routes = routesByPair.get(pair);
      Map<Scale, Double> changes =
          routes.stream()
              .map(route -> route.throughputChanges(step))
              .max(Comparator.comparingDouble(StepSensitivity::sum))
              .orElseThrow();
      if (roundsLocally) {
        changes.put(Scale.ROUNDING, routes.get(0).roundingChange(step, served));
      }
      changes.forEach((scale, share) -> blame.merge(scale, hertz * share, Double::sum));
      double moved = Math.max(0, sum(changes) - (served.keptUp() ? HEADROOM : 0));

      double fading =
          routes.stream()
              .mapToDouble(route -> route.parameterChange(step, served, moved))
              .max()
              .orElseThrow();
      double secret = served.meanState().secretFraction();
      totalHz += hertz;
      movedHz += hertz * moved;
      keyHz += hertz * secret;
      movedKeyHz +=
          hertz * (secret * moved + secretChange(routes.get(0), served.meanState(), fading));
    }
    Scale cause = Collections.max(blame.entrySet(), Map.Entry.comparingByValue()).getKey();
    return totalHz == 0
        ? new Change(0, 0, cause)
        : new Change(
            movedHz / totalHz,
            movedKeyHz / Math.max(keyHz, LEAST_SECRET_FRACTION * totalHz),
            cause);
  }

  /** How far the secret fraction moves, up or down, if the parameter moves by this share. */
  private static double secretChange(RouteTiming route, Correlations state, double share) {
    double loss = Math.min(1, share);
    double now = state.secretFraction();
    return Math.max(
        route.faded(state, -loss).secretFraction() - now,
        now - route.faded(state, loss).secretFraction());
  }

  private static double sum(Map<Scale, Double> changes) {
    return changes.values().stream().mapToDouble(share -> share).sum();
  }
}
