package org.ebitnet.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ebitnet.study.capacity.FluidBound.Corner;

/**
 * Combines the fluid regions of several repeats. Each is convex and holds the origin, so it is
 * known by how far it reaches along each ray.
 */
final class RegionEnvelope {
  /** Rays between the corners find where two edges cross, to well under a cell of a map. */
  private static final int RAYS = 120;

  private static final double SLACK = 1e-9;

  private RegionEnvelope() {}

  /** The edge of the loads that lie in every region; empty if one of them is. */
  static List<Corner> inner(List<List<Corner>> regions) {
    return regions.contains(List.of()) ? List.of() : combine(regions, Math::min);
  }

  /** The edge of the loads that lie in any region. */
  static List<Corner> outer(List<List<Corner>> regions) {
    return combine(regions.stream().filter(edge -> !edge.isEmpty()).toList(), Math::max);
  }

  private static List<Corner> combine(List<List<Corner>> regions, DoubleBinaryOperator choose) {
    if (regions.stream().distinct().count() <= 1) {
      return regions.isEmpty() ? List.of() : regions.get(0);
    }
    // A ray goes through (share, 1 − share), from the y axis at 0 to the x axis at 1.
    DoubleStream throughCorners =
        regions.stream()
            .flatMap(List::stream)
            .filter(corner -> corner.xHz() + corner.yHz() > 0)
            .mapToDouble(corner -> corner.xHz() / (corner.xHz() + corner.yHz()));
    DoubleStream evenly = IntStream.rangeClosed(0, RAYS).mapToDouble(ray -> (double) ray / RAYS);
    List<Corner> edge = new ArrayList<>();
    for (double share : DoubleStream.concat(throughCorners, evenly).sorted().distinct().toArray()) {
      double reach =
          regions.stream().mapToDouble(r -> reach(r, share)).reduce(choose).orElseThrow();
      append(edge, new Corner(reach * share, reach * (1 - share)));
    }
    return edge;
  }

  private static double reach(List<Corner> edge, double share) {
    List<Double> crossings = new ArrayList<>(List.of(0.0));
    for (int i = 1; i < edge.size(); i++) {
      double fromSum = edge.get(i - 1).xHz() + edge.get(i - 1).yHz();
      double toSum = edge.get(i).xHz() + edge.get(i).yHz();
      double before = edge.get(i - 1).xHz() - share * fromSum;
      double after = edge.get(i).xHz() - share * toSum;
      if (before <= SLACK * fromSum && after >= -SLACK * toSum) {
        crossings.add(
            after > before
                ? fromSum + (toSum - fromSum) * before / (before - after)
                : Math.max(fromSum, toSum));
      }
    }
    return crossings.stream().max(Comparator.naturalOrder()).orElseThrow();
  }

  /** Leaves out points on a straight stretch, which would break up the dashes of its line. */
  private static void append(List<Corner> edge, Corner next) {
    if (edge.size() >= 2) {
      Corner a = edge.get(edge.size() - 2);
      Corner b = edge.get(edge.size() - 1);
      double turn =
          (b.xHz() - a.xHz()) * (next.yHz() - b.yHz())
              - (b.yHz() - a.yHz()) * (next.xHz() - b.xHz());
      double size = b.xHz() + b.yHz();
      if (Math.abs(turn) <= SLACK * size * size) {
        edge.remove(edge.size() - 1);
      }
    }
    edge.add(next);
  }
}
