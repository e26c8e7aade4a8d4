package org.ebitnet.policy.baseline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.ebitnet.policy.path.LinkSupply;
import org.ebitnet.policy.path.NodePath;
import org.ebitnet.policy.path.PathOption;
import org.ebitnet.policy.path.SwapGroup;

/**
 * The order of the swaps along a route.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public enum OrderOfSwaps {
  /** For each route, whichever of the others should give the highest rate. */
  AUTO,
  /** Each switch swaps as soon as it holds an ebit on each side. */
  ASAP,
  /** The swaps form a balanced tree, and each waits for news of those below it. */
  BALANCED,
  /** The stretches on both sides of the slowest link are joined first. */
  SLOWEST_LAST;

  /** A route with this order. */
  PathOption on(NodePath path) {
    List<LinkSupply> supplies =
        IntStream.range(0, path.hops)
            .mapToObj(hop -> LinkSupply.of(path.model, path.linkQueue(hop)))
            .toList();
    double least = PathOption.leastParameter(path.model, path.pair);
    return (this == AUTO ? Stream.of(ASAP, SLOWEST_LAST, BALANCED) : Stream.of(this))
        .map(order -> new PathOption(path, order.tree(supplies), supplies, least))
        .min(Comparator.comparingDouble(RouteTimes::stepsPerDelivery))
        .orElseThrow();
  }

  private SwapGroup tree(List<LinkSupply> supplies) {
    return switch (this) {
      case AUTO, ASAP -> SwapGroup.allAtOnce(0, supplies.size());
      case BALANCED -> halved(0, supplies.size());
      case SLOWEST_LAST -> slowestLast(supplies);
    };
  }

  private static SwapGroup halved(int from, int to) {
    int via = (from + to) / 2;
    return to - from == 1
        ? SwapGroup.link(from)
        : new SwapGroup(from, to, List.of(halved(from, via), halved(via, to)));
  }

  private static SwapGroup slowestLast(List<LinkSupply> supplies) {
    int hops = supplies.size();
    int slowest =
        IntStream.range(0, hops)
            .boxed()
            .max(Comparator.comparingDouble(hop -> supplies.get(hop).busySteps()))
            .orElseThrow();
    List<SwapGroup> parts = new ArrayList<>();
    if (slowest > 0) {
      parts.add(SwapGroup.allAtOnce(0, slowest));
    }
    parts.add(SwapGroup.link(slowest));
    if (slowest + 1 < hops) {
      parts.add(SwapGroup.allAtOnce(slowest + 1, hops));
    }
    return hops == 1 ? parts.get(0) : new SwapGroup(0, hops, List.copyOf(parts));
  }
}
