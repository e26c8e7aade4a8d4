package org.ebitnet.scenarios;

import static org.ebitnet.scenarios.StarterScenario.commented;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ebitnet.scenarios.topology.Topology;

/**
 * The settings that a first scenario gives the links of a file, and pairs that those can serve.
 *
 * @param settings lines of the {@code network} section
 * @param explanation what was assumed, for the user
 */
record StarterLinks(List<String> settings, String explanation, StarterPairs pairs) {
  private static final double PAPER_RATE_HZ = 1e6;
  private static final double SOURCE_RATE_HZ = 1e4;
  private static final double FIBRE_DB_PER_KM = 0.2;
  private static final double REPEATED_RATE_HZ = 100;

  /** Pairs are sought over the shortest links first. Past the last, fibre lets little through. */
  private static final double[] REACH_METRES = {50e3, 100e3, 150e3};

  static StarterLinks choose(Topology topology) {
    List<String> settings = new ArrayList<>();
    List<String> stated = FileAttributes.namesIn(topology);
    if (!stated.isEmpty()) {
      settings.add(
          commented(
              "  attributes: []",
              "list here what to take from the file: " + String.join(", ", stated)));
    }
    double[] known =
        topology.links().stream()
            .flatMapToDouble(it -> it.lengthMetres().stream())
            .sorted()
            .toArray();
    if (known.length == 0) {
      settings.add(
          commented(
              "  rate: " + Quantities.formatRate(PAPER_RATE_HZ), "ebits that each link makes"));
      return new StarterLinks(
          settings,
          "The file gives no lengths, so all links are alike. Put in your own rate and lifetime.",
          anyPairs(topology, PAPER_RATE_HZ));
    }
    double median = Math.rint(known[known.length / 2]);
    if (known.length < topology.links().size()) {
      settings.add(
          commented(
              "  length: " + Quantities.formatLength(median),
              "where the file gives none: its median"));
    }
    Optional<StarterPairs> near = pairsWithinReach(topology, median);
    if (near.isPresent()) {
      settings.add(
          commented(
              "  rate: " + Quantities.formatRate(SOURCE_RATE_HZ),
              "ebits that a link makes, before loss"));
      settings.add(
          commented(
              "  attenuation: " + FIBRE_DB_PER_KM + "dB/km",
              "50km of fibre leave a tenth of them"));
      return new StarterLinks(
          settings,
          "The hardware is an assumption that suits these lengths. Put in your own figures.",
          near.get());
    }
    settings.add(
        commented(
            "  rate: " + Quantities.formatRate(REPEATED_RATE_HZ), "ebits that each link makes"));
    return new StarterLinks(
        settings,
        "These links are too long for bare fibre, where 150km leave a thousandth of the ebits. So"
            + " attenuation is left out, and each link stands for a chain of repeaters. If the"
            + " lengths are metres, set network.lengthUnit: m.",
        anyPairs(topology, REPEATED_RATE_HZ));
  }

  private static Optional<StarterPairs> pairsWithinReach(Topology topology, double usualMetres) {
    double[] rates =
        topology.links().stream()
            .mapToDouble(link -> rateHz(link.lengthMetres().orElse(usualMetres)))
            .toArray();
    double furthest = REACH_METRES[REACH_METRES.length - 1];
    // A reach will do if it gives as many pairs as the whole graph does. Where most links are
    // within the furthest one, a single pair will do too.
    int wanted = anyPairs(topology, 1).swappingPairs();
    return Arrays.stream(REACH_METRES)
        .mapToObj(reach -> StarterPairs.choose(topology, rates, rateHz(reach)))
        .filter(found -> !found.pairs().isEmpty() && found.swappingPairs() >= wanted)
        .findFirst()
        .or(
            () ->
                Optional.of(StarterPairs.choose(topology, rates, rateHz(furthest)))
                    .filter(found -> found.swappingPairs() > 0 && usualMetres <= furthest));
  }

  private static double rateHz(double metres) {
    return SOURCE_RATE_HZ * Attenuation.transmission(FIBRE_DB_PER_KM, metres);
  }

  private static StarterPairs anyPairs(Topology topology, double rateHz) {
    double[] rates = new double[topology.links().size()];
    Arrays.fill(rates, rateHz);
    return StarterPairs.choose(topology, rates, rateHz);
  }
}
