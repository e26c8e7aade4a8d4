package org.ebitnet.policy.accord.hardware;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ebitnet.policy.path.FidelityLimit;
import org.ebitnet.policy.path.FidelityLimits;
import org.ebitnet.policy.path.LinkSupply;
import org.ebitnet.policy.path.NodePath;
import org.ebitnet.policy.path.PathOption;

/**
 * A planned path as one of its switches sees it. The path has two sides there: 0 is the left and 1
 * the right. The far ends with which the switch swaps are numbered as the bounds of its {@link
 * SwapGroup}, and such a number is called a cut.
 */
final class PathStop {
  /** A pair with no backlog bids as if it had at least and at most so many demands waiting. */
  private static final double LEAST_EXPECTED = 0.01;

  private static final double MOST_EXPECTED = 0.7;

  final int pair;

  /** The logarithm of the pair's weight. */
  final double logWeight;

  /** Whether the switch is one of the pair's users. */
  final boolean isEnd;

  /** The demands that are likely to arrive while an ebit is being made. */
  final double expectedDemands;

  /** The ebits a step that the path's slowest link could give. */
  final double slowestRate;

  /** The switch's own cut, and the node and the queue of each cut. */
  final int ownCut;

  final int[] farEnds;
  final int[] queues;

  /** By side: the next node, or -1, and where its bid towards this switch stands in its note. */
  final int[] neighbours = {-1, -1};

  final int[] neighbourSides = new int[2];

  private final FidelityLimit[][] productLimits;

  /** Takes the bounds of the switch's group, of which a path's end has none. */
  PathStop(PathOption option, FidelityLimits limits, int position, int[] bounds) {
    NodePath path = option.path;
    pair = path.pair;
    logWeight = StrictMath.log(path.model.weight(pair));
    isEnd = bounds.length == 0;
    double expected = path.model.demandRate(pair) * option.buildSteps();
    expectedDemands = Math.max(LEAST_EXPECTED, Math.min(MOST_EXPECTED, expected));
    slowestRate =
        1 / option.supplies.stream().mapToDouble(LinkSupply::busySteps).max().orElseThrow();
    ownCut = Arrays.binarySearch(bounds, position);
    farEnds = IntStream.of(bounds).map(path::node).toArray();
    queues =
        IntStream.of(bounds).map(far -> far == position ? -1 : path.queue(position, far)).toArray();
    productLimits = new FidelityLimit[Math.max(0, ownCut)][bounds.length];
    double afterNoise = 1 - path.switchAt(position).swapNoise();
    for (int left = 0; left < ownCut; left++) {
      for (int right = ownCut + 1; right < bounds.length; right++) {
        FidelityLimit limit = limits.of(bounds[left], bounds[right], position);
        productLimits[left][right] =
            limit.least() == 0 ? limit : limit.withLeast(limit.least() / afterNoise);
      }
    }
  }

  /** What the product of two ebits' correlations must meet to be worth a swap, by their cuts. */
  FidelityLimit productLimit(int cut, int otherCut) {
    return productLimits[Math.min(cut, otherCut)][Math.max(cut, otherCut)];
  }
}
