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
  private static final Settings.Key<RequestRules> RULES =
      new Settings.Key<>("rules", RequestRules.NONE);
  private static final Settings.Key<Integer> BATCH = new Settings.Key<>("batch", 1);
  private static final Settings.Key<Double> WEIGHT = new Settings.Key<>("weight", 1.0);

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

  public RequestRules rules() {
    return settings.get(RULES);
  }

  public Demand withRules(RequestRules changed) {
    return with(settings.with(RULES, changed));
  }

  /** The demands of one request. */
  public int batch() {
    if (traffic instanceof Traffic.Poisson poisson) {
      return poisson.batch();
    }
    return traffic instanceof Traffic.OnOff bursts ? bursts.batch() : settings.get(BATCH);
  }

  /** For recorded or saturated traffic, which has no batch of its own. */
  public Demand withBatch(int changed) {
    return with(settings.with(BATCH, changed));
  }

  /** Whether it raises requests. A saturated pair does only with a deadline or a window. */
  public boolean hasRequests() {
    return !(traffic instanceof Traffic.Saturated) || rules().isTimed();
  }

  /** How many times it counts wherever a policy weighs pairs. Above 0. */
  public double weight() {
    return settings.get(WEIGHT);
  }

  public Demand withWeight(double changed) {
    if (!(changed > 0) || Double.isInfinite(changed)) {
      throw new BadInputException("a pair's weight must be a number above 0, not " + changed);
    }
    return with(settings.with(WEIGHT, changed));
  }

  private Demand with(Settings changed) {
    return new Demand(
        first, second, traffic, routes, background, minFidelity, purifyRounds, changed);
  }
}
