package org.ebitnet.policy.accord.hardware;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ebitnet.policy.path.NodePath;
import org.ebitnet.policy.path.SwapGroup;

/**
 * Finds the order of swaps that makes an ebit of a path for the least cost, given a price for each
 * link's ebits. A group of k parts needs all its k − 1 swaps to succeed, so where swaps fail it
 * pays to build the parts first, and to bring the dearest links in last. Against that, each part
 * that is built first is charged for the wait for its news.
 */
final class SwapOrderSearch {
  /** A group has at most so many parts, unless they are all single links. */
  private static final int MOST_PARTS = 4;

  /** The share of its cost that is added to a part whose news must be waited for. */
  private static final double WAITING_CHARGE = 0.2;

  private final NodePath path;
  private final boolean[][] freelySwappable;
  private final double swapSuccess;

  /** By number of parts and two ends: the least sum of the parts' costs, and the last cut. */
  private final double[][][] sums;

  private final int[][][] lastCuts;

  /** By two ends: the number of parts of the cheapest group. */
  private final int[][] partCounts;

  SwapOrderSearch(NodePath path) {
    this.path = path;
    freelySwappable = path.freelySwappable();
    swapSuccess = path.model.network().hardware().swapSuccess();
    sums = new double[MOST_PARTS + 1][path.hops + 1][path.hops + 1];
    lastCuts = new int[MOST_PARTS + 1][path.hops + 1][path.hops + 1];
    partCounts = new int[path.hops + 1][path.hops + 1];
  }

  /** The cheapest order, and then swapping all at once, as far as the transitions allow them. */
  List<SwapGroup> candidates(double[] hopPrices) {
    List<SwapGroup> orders = new ArrayList<>();
    cheapest(hopPrices).ifPresent(orders::add);
    if (freelySwappable[0][path.hops]) {
      orders.add(SwapGroup.allAtOnce(0, path.hops));
    }
    return orders;
  }

  private Optional<SwapGroup> cheapest(double[] hopPrices) {
    for (int hop = 0; hop < path.hops; hop++) {
      for (int parts = 1; parts <= MOST_PARTS; parts++) {
        sums[parts][hop][hop + 1] = parts == 1 ? hopPrices[hop] : Double.POSITIVE_INFINITY;
      }
    }
    for (int span = 2; span <= path.hops; span++) {
      for (int from = 0; from + span <= path.hops; from++) {
        solve(from, from + span, hopPrices);
      }
    }
    return Double.isFinite(sums[1][0][path.hops])
        ? Optional.of(group(0, path.hops))
        : Optional.empty();
  }

  private void solve(int from, int to, double[] hopPrices) {
    double least = Double.POSITIVE_INFINITY;
    if (freelySwappable[from][to]) {
      least = Arrays.stream(hopPrices, from, to).sum() / StrictMath.pow(swapSuccess, to - from - 1);
      partCounts[from][to] = to - from;
    }
    double allSucceed = 1;
    for (int parts = 2; parts <= MOST_PARTS; parts++) {
      allSucceed *= swapSuccess;
      cut(parts, from, to);
      if (sums[parts][from][to] / allSucceed < least) {
        least = sums[parts][from][to] / allSucceed;
        partCounts[from][to] = parts;
      }
    }
    sums[1][from][to] = least * (1 + WAITING_CHARGE);
  }

  private void cut(int parts, int from, int to) {
    sums[parts][from][to] = Double.POSITIVE_INFINITY;
    for (int via = from + 1; via < to; via++) {
      double sum = sums[parts - 1][from][via] + sums[1][via][to];
      if (sum < sums[parts][from][to]
          && (freelySwappable[from][to] || (parts == 2 && path.canSwap(from, via, to)))) {
        sums[parts][from][to] = sum;
        lastCuts[parts][from][to] = via;
      }
    }
  }

  private SwapGroup group(int from, int to) {
    if (to == from + 1 || partCounts[from][to] == to - from) {
      return SwapGroup.allAtOnce(from, to);
    }
    List<SwapGroup> parts = new ArrayList<>();
    int end = to;
    for (int left = partCounts[from][to]; left > 0; left--) {
      int start = left == 1 ? from : lastCuts[left][from][end];
      parts.add(0, group(start, end));
      end = start;
    }
    return new SwapGroup(from, to, List.copyOf(parts));
  }
}
