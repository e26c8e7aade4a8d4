package org.ebitnet.policy.baseline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.ebitnet.model.Link;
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

    return (this == AUTO ? Stream.of(ASAP, SLOWEST_LAST, BALANCED) : Stream.of(this))
        .map(order -> new PathOption(path, order.tree(path, supplies), supplies))
        .min(Comparator.comparingDouble(RouteTimes::stepsPerDelivery))
        .orElseThrow();
  }

  /**
   * Whether swapping at once must be done in blocks. With instant heralding a switch orders every
   * transition that its neighbours' swaps could lead to, which are n³/6 in a group of n links, and
   * it does so again for each qubit if a link has several.
   */
  public static boolean needsBlocks(NodePath path) {
    boolean severalQubits =
        IntStream.range(0, path.hops)
            .map(hop -> path.link(hop).qubits())
            .anyMatch(qubits -> qubits > 1 && qubits != Link.UNLIMITED_QUBITS);
    return !path.model.lateHeralding()
        && (path.isLong() || (severalQubits && path.hops > NodePath.MOST_SHORT_HOPS));
  }

  private SwapGroup tree(NodePath path, List<LinkSupply> supplies) {
    return switch (this) {
      case AUTO, ASAP -> atOnce(path, 0, path.hops);
      case BALANCED -> SwapGroup.evenly(0, path.hops, 2);
      case SLOWEST_LAST -> slowestLast(path, supplies);
    };
  }

  private static SwapGroup atOnce(NodePath path, int from, int to) {
    return needsBlocks(path)
        ? SwapGroup.evenly(from, to, SwapGroup.BLOCK_PARTS)
        : SwapGroup.allAtOnce(from, to);
  }

  private static SwapGroup slowestLast(NodePath path, List<LinkSupply> supplies) {
    int hops = supplies.size();
    int slowest =
        IntStream.range(0, hops)
            .boxed()
            .max(Comparator.comparingDouble(hop -> supplies.get(hop).busySteps()))
            .orElseThrow();
    List<SwapGroup> parts = new ArrayList<>();
    if (slowest > 0) {
      parts.add(atOnce(path, 0, slowest));
    }
    parts.add(SwapGroup.link(slowest));
    if (slowest + 1 < hops) {
      parts.add(atOnce(path, slowest + 1, hops));
    }
    return hops == 1 ? parts.get(0) : new SwapGroup(0, hops, List.copyOf(parts));
  }
}
