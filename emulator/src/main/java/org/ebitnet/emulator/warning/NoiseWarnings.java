package org.ebitnet.emulator.warning;

import java.util.List;
import java.util.Optional;
import org.ebitnet.model.Correlations;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Link;
import org.ebitnet.model.Purification;

/** Warns of errors that make a fidelity behave other than one would expect. */
final class NoiseWarnings {
  private static final double NOTABLE_FIDELITY = 0.001;

  private NoiseWarnings() {}

  /** Whether DEJMPS makes less of ebits from two of a pair's routes than of two from either. */
  static Optional<String> unlikeRoutes(RoutedNetwork network) {
    return network.scenario().demands().stream()
        .filter(
            demand ->
                network.scenario().network().hardware().purification() == Purification.DEJMPS
                    && demand.purifyRounds() > 0
                    && mixesBadly(network, demand))
        .findFirst()
        .map(
            demand ->
                "the routes of the pair %s have unlike errors, so purifying an ebit of one with an ebit of another gives a lower fidelity than either would alone, and can give nothing under minFidelity; give the pair one route, or purify on the links"
                    .formatted(network.name(demand)));
  }

  /** Whether errors are so likely that two ebits can make a better one by a swap. */
  static Optional<String> negativeCorrelation(RoutedNetwork network) {
    return network.links().stream()
        .filter(link -> link.errors().isPresent() && isNegative(link.correlations()))
        .findFirst()
        .map(
            link ->
                "the ebits of %s disagree more often than not in some basis, so a swap can raise their fidelity, which neither the floors of minFidelity nor the best fidelity allow for; correct the likeliest error, and give those that remain"
                    .formatted(network.name(link)));
  }

  private static boolean isNegative(Correlations state) {
    return Math.min(state.x(), Math.min(state.y(), state.z())) < -1e-9;
  }

  private static boolean mixesBadly(RoutedNetwork network, Demand demand) {
    List<Correlations> states =
        demand.routes().stream()
            .map(
                route ->
                    network
                        .linksOf(route)
                        .map(NoiseWarnings::purified)
                        .reduce(Correlations.PERFECT, Correlations::times))
            .toList();
    Correlations first = states.get(0);
    int rounds = demand.purifyRounds();
    return states.stream()
        .anyMatch(
            other ->
                fidelity(first, other, rounds)
                    < Math.min(fidelity(first, first, rounds), fidelity(other, other, rounds))
                        - NOTABLE_FIDELITY);
  }

  private static Correlations purified(Link link) {
    return Purification.DEJMPS.afterRounds(
        link.correlations(), link.purifyRounds(), Correlations.PERFECT);
  }

  private static double fidelity(Correlations kept, Correlations spent, int rounds) {
    return Purification.DEJMPS
        .afterRounds(Purification.DEJMPS.purified(kept, spent), rounds - 1, Correlations.PERFECT)
        .fidelity();
  }
}
