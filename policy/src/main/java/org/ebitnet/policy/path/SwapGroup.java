package org.ebitnet.policy.path;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * The order of the swaps on a stretch of a path. The stretch is cut into parts, and the switch at a
 * cut waits until it has heard that the two parts beside it are whole. The switches at the cuts of
 * one group do not wait for each other. One group of single links thus swaps as soon as possible,
 * and groups of two parts each form a nested tree.
 *
 * @param parts from left to right; none if the stretch is a single link
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record SwapGroup(int from, int to, List<SwapGroup> parts) {
  /** The size of the groups that stand in for one that has too many transitions. */
  public static final int BLOCK_PARTS = 10;

  public static SwapGroup link(int hop) {
    return new SwapGroup(hop, hop + 1, List.of());
  }

  public static SwapGroup allAtOnce(int from, int to) {
    return to == from + 1
        ? link(from)
        : new SwapGroup(from, to, IntStream.range(from, to).mapToObj(SwapGroup::link).toList());
  }

  /** Cuts a stretch into so many parts of even length, and each of those again, down to links. */
  public static SwapGroup evenly(int from, int to, int parts) {
    if (to - from <= parts) {
      return allAtOnce(from, to);
    }
    IntUnaryOperator bound = part -> from + (to - from) * part / parts;
    return new SwapGroup(
        from,
        to,
        IntStream.range(0, parts)
            .mapToObj(part -> evenly(bound.applyAsInt(part), bound.applyAsInt(part + 1), parts))
            .toList());
  }

  /** The positions of its two ends and of the cuts between them, in rising order. */
  public int[] bounds() {
    return IntStream.concat(IntStream.of(from), parts.stream().mapToInt(SwapGroup::to)).toArray();
  }

  /** For each position from 0, the bounds of the group in which it swaps; none at the two ends. */
  public int[][] boundsByPosition() {
    int[][] bounds = new int[to + 1][0];
    for (SwapGroup group : groups().toList()) {
      int[] shared = group.bounds();
      for (int via : group.cuts()) {
        bounds[via] = shared;
      }
    }
    return bounds;
  }

  /** The positions of the switches that swap in this group. */
  public int[] cuts() {
    return parts.stream().skip(1).mapToInt(SwapGroup::from).toArray();
  }

  /** This group and all the groups within it, without the single links. */
  public Stream<SwapGroup> groups() {
    return parts.isEmpty()
        ? Stream.empty()
        : Stream.concat(Stream.of(this), parts.stream().flatMap(SwapGroup::groups));
  }

  /** For each hop, how many ebits it must give for one ebit of the whole path. */
  public double[] ebitsNeeded(double swapSuccess) {
    double[] needed = new double[to];
    addNeeds(1, swapSuccess, needed);
    return needed;
  }

  private void addNeeds(double wanted, double swapSuccess, double[] needed) {
    if (parts.isEmpty()) {
      needed[from] = wanted;
    }
    for (SwapGroup part : parts) {
      part.addNeeds(wanted / StrictMath.pow(swapSuccess, parts.size() - 1), swapSuccess, needed);
    }
  }
}
