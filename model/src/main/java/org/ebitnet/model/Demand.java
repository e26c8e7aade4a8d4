package org.ebitnet.model;

import java.util.List;

/**
 * A pair of users. No two demands of a scenario join the same nodes.
 *
 * @param routes at least one; each runs over links from {@code first} to {@code second} and visits
 *     no node twice
 * @param background whether it was drawn at random; never affects a run
 */
public record Demand(
    int first, int second, Traffic traffic, List<List<Integer>> routes, boolean background) {
  public Demand {
    routes = routes.stream().map(List::copyOf).toList();
  }

  public Demand withTraffic(Traffic changed) {
    return new Demand(first, second, changed, routes, background);
  }
}
