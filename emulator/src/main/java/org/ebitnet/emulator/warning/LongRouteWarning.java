package org.ebitnet.emulator.warning;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.baseline.OrderOfSwaps;
import org.ebitnet.policy.path.NodePath;

/** Says where a baseline cannot swap as soon as possible, since a route is too long for that. */
final class LongRouteWarning {
  private static final List<String> MAY_SWAP_AT_ONCE =
      List.of("swap-asap", "buffer-space", "longest-queue");

  private LongRouteWarning() {}

  static Optional<String> of(Scenario scenario, Policy policy) {
    boolean anyLong =
        scenario.demands().stream()
            .flatMap(demand -> demand.routes().stream())
            .anyMatch(route -> route.size() - 1 > NodePath.MOST_SHORT_HOPS);
    if (!anyLong
        || !MAY_SWAP_AT_ONCE.contains(policy.name())
        || scenario.policyOptions().getOrDefault("swapOrder", "").equalsIgnoreCase("balanced")) {
      return Optional.empty();
    }
    NetworkModel model = NetworkModel.of(scenario);
    return IntStream.range(0, model.graph().pairCount())
        .boxed()
        .flatMap(pair -> model.routes(pair).stream().map(nodes -> new NodePath(model, pair, nodes)))
        .filter(OrderOfSwaps::needsBlocks)
        .findFirst()
        .map(
            path ->
                ("the route from %s to %s has %d links, too many for %s to swap all at once with"
                        + " instant heralding, so switches between blocks of links wait and more"
                        + " ebits may be lost; set staleness.heralding, under which none has to")
                    .formatted(
                        path.switchAt(0).name(),
                        path.switchAt(path.hops).name(),
                        path.hops,
                        policy.name()));
  }
}
