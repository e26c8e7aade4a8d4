package org.ebitnet.policy.baseline;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Which routes of some turns carry traffic, and how fast each is, by the news of their links. */
final class RouteSpeeds {
  /**
   * A route that has less than this share of its mean speed gives way to a standby that is faster.
   */
  private static final double FADED = 0.5;

  private RouteSpeeds() {}

  /**
   * For each route, its speed as a share of its mean; 0 if it is to carry nothing.
   *
   * @param routes those of one pair follow each other, the standbys last
   * @param factors by a link's queue
   */
  static double[] of(List<DealtRoute> routes, IntToDoubleFunction factors) {
    double[] speeds = routes.stream().mapToDouble(route -> route.speed(factors)).toArray();
    double[] shares = new double[speeds.length];
    for (int place = 0; place < shares.length; place++) {
      DealtRoute route = routes.get(place);
      if (!route.standby) {
        double mean = route.meanSpeed();
        int chosen =
            speeds[place] < FADED * mean ? replacement(routes, place, speeds, shares) : place;
        shares[chosen] = mean == 0 ? 0 : speeds[chosen] / mean;
      }
    }
    return shares;
  }

  /** The fastest standby that is not in use yet, or the route itself if none is faster. */
  private static int replacement(
      List<DealtRoute> routes, int faded, double[] speeds, double[] shares) {
    int best = faded;
    for (int place = faded + 1;
        place < routes.size() && routes.get(place).pair == routes.get(faded).pair;
        place++) {
      if (routes.get(place).standby && shares[place] == 0 && speeds[place] > speeds[best]) {
        best = place;
      }
    }
    return best;
  }
}
