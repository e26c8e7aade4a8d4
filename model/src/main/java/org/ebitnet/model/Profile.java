package org.ebitnet.model;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * A table of the factors by which a link's rate is multiplied. Each holds until the next.
 *
 * @param points in strictly rising order of step, from step 0
 * @param periodSteps the table repeats after so many, which are more than its last step; 0 if it
 *     does not
 */
public record Profile(List<Point> points, int periodSteps) {
  /** A factor of 0 or more, and the step from which it holds. */
  public record Point(int step, double factor) {}

  public Profile {
    points = List.copyOf(points);
    int last = -1;
    for (Point point : points) {
      if (point.step <= last || !(point.factor >= 0) || Double.isInfinite(point.factor)) {
        throw new BadInputException(
            "a profile needs rising steps and factors of 0 or more, but has " + point);
      }
      last = point.step;
    }
    if (points.isEmpty() || points.get(0).step != 0 || (periodSteps != 0 && periodSteps <= last)) {
      throw new BadInputException("a profile must begin at step 0, and end before its period does");
    }
  }

  public double factorIn(int step) {
    return points.get(placeOf(step)).factor;
  }

  /** The next step in which another point holds; {@link Window#FOREVER} if there is none. */
  public int nextPointAfter(int step) {
    int next = placeOf(step) + 1;
    if (next == points.size() && (periodSteps == 0 || next == 1)) {
      return Window.FOREVER;
    }
    long periodStart = (long) step - withinPeriod(step);
    return (int)
        Math.min(
            Window.FOREVER,
            periodStart + (next < points.size() ? points.get(next).step : periodSteps));
  }

  /** The mean factor of the steps from one up to, but not including, a later one. */
  public double meanFactor(int from, int until) {
    return (sumBefore(until) - sumBefore(from)) / (until - from);
  }

  public double highestFactor() {
    return points.stream().mapToDouble(Point::factor).max().orElseThrow();
  }

  private double sumBefore(int step) {
    int periods = periodSteps == 0 ? 0 : step / periodSteps;
    return periods * sumOfTableBefore(periodSteps) + sumOfTableBefore(withinPeriod(step));
  }

  private double sumOfTableBefore(int step) {
    double sum = 0;
    for (int place = 0; place < points.size() && points.get(place).step < step; place++) {
      int end = place + 1 < points.size() ? Math.min(step, points.get(place + 1).step) : step;
      sum += points.get(place).factor * (end - points.get(place).step);
    }
    return sum;
  }

  private int withinPeriod(int step) {
    return periodSteps == 0 ? step : step % periodSteps;
  }

  private int placeOf(int step) {
    int found =
        Collections.binarySearch(
            points, new Point(withinPeriod(step), 0), Comparator.comparingInt(Point::step));
    return found >= 0 ? found : -found - 2;
  }
}
