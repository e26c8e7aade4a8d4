package org.ebitnet.scenarios.topology;

import org.ebitnet.model.Node.Position;

/** Distances between points given as longitude and latitude in degrees. */
final class Geography {
  private static final double MEAN_EARTH_RADIUS_METRES = 6_371_008.8;

  private Geography() {}

  static boolean onEarth(Position point) {
    return Math.abs(point.x()) <= 360 && Math.abs(point.y()) <= 90;
  }

  /** Along the great circle, by the haversine formula, to the nearest metre. */
  static double metres(Position from, Position to) {
    double north = StrictMath.sin(StrictMath.toRadians(to.y() - from.y()) / 2);
    double east = StrictMath.sin(StrictMath.toRadians(to.x() - from.x()) / 2);
    double shrink =
        StrictMath.cos(StrictMath.toRadians(from.y()))
            * StrictMath.cos(StrictMath.toRadians(to.y()));
    double haversine = Math.min(1, north * north + shrink * east * east);
    return Math.rint(2 * MEAN_EARTH_RADIUS_METRES * StrictMath.asin(StrictMath.sqrt(haversine)));
  }
}
