package org.ebitnet.model;

import java.util.List;

/**
 * A pair of users. No two demands of a scenario join the same nodes.
 *
 * @param routes at least one; each runs over links from {@code first} to {@code second} and visits
 *     no node twice
 * @param background whether it was drawn at random; never affects a run
 * @param minFidelity the least that it accepts; {@link Werner#LOWEST_FIDELITY} accepts every ebit
 * @param purifyRounds the rounds of purification that the ebits it takes must pass
 * @param settings the further settings, each of which has its own accessor
 */
public record Demand(
    int first,
    int second,
    Traffic traffic,
    List<List<Integer>> routes,
    boolean background,
    double minFidelity,
    int purifyRounds,
    Settings settings) {
  public Demand {
    routes = routes.stream().map(List::copyOf).toList();
  }

  /** With every further setting at its default. */
  public Demand(
      int first,
      int second,
      Traffic traffic,
      List<List<Integer>> routes,
      boolean background,
      double minFidelity,
      int purifyRounds) {
    this(first, second, traffic, routes, background, minFidelity, purifyRounds, Settings.DEFAULTS);
  }

  /** A pair that accepts every ebit as it is. */
  public Demand(
      int first, int second, Traffic traffic, List<List<Integer>> routes, boolean background) {
    this(first, second, traffic, routes, background, Werner.LOWEST_FIDELITY, 0);
  }

  public Demand withTraffic(Traffic changed) {
    return new Demand(
        first, second, changed, routes, background, minFidelity, purifyRounds, settings);
  }

  public Demand withMinFidelity(double changed) {
    return new Demand(first, second, traffic, routes, background, changed, purifyRounds, settings);
  }

  public Demand withPurifyRounds(int changed) {
    return new Demand(first, second, traffic, routes, background, minFidelity, changed, settings);
  }
}
