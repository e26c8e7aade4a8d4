package org.ebitnet.policy.accord.hardware;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ebitnet.model.Werner;
import org.ebitnet.policy.path.LinkSupply;
import org.ebitnet.policy.path.NodePath;
import org.ebitnet.policy.path.PathOption;
import org.ebitnet.policy.path.SwapGroup;
import org.jspecify.annotations.Nullable;

/** The ways to use one path that have been thought of so far. */
final class PathOptions {
  /** Purification is tried only on a path whose timely share is below this without it. */
  private static final double ENOUGH_IN_TIME = 0.5;

  private record Key(SwapGroup order, List<LinkSupply> supplies) {}

  final NodePath path;

  /** Null for a long path, which is only cut evenly. */
  private final @Nullable SwapOrderSearch search;

  private final List<LinkSupply> unpurified;

  private final Map<Key, PathOption> known = new HashMap<>();

  PathOptions(NodePath path) {
    this.path = path;
    search = path.hops > NodePath.MOST_SHORT_HOPS ? null : new SwapOrderSearch(path);
    unpurified =
        IntStream.range(0, path.hops)
            .mapToObj(hop -> LinkSupply.of(path.model, path.linkQueue(hop)))
            .toList();
  }

  /**
   * The options worth trying at the given prices, by queue. Where fidelity is short, they include
   * purifying the cheapest link, the cheapest two, and so on.
   */
  List<PathOption> at(double[] prices) {
    List<PathOption> options = new ArrayList<>(with(unpurified, prices));
    if (path.model.minFidelity(path.pair) > Werner.LOWEST_FIDELITY
        && options.stream().allMatch(option -> option.timelyShare < ENOUGH_IN_TIME)) {
      List<LinkSupply> supplies = new ArrayList<>(unpurified);
      for (int hop : purifiableHops(prices)) {
        supplies.set(hop, unpurified.get(hop).purified(path, hop));
        with(List.copyOf(supplies), prices).stream()
            .filter(option -> !option.isHopeless())
            .forEach(options::add);
      }
    }
    return options;
  }

  private List<PathOption> with(List<LinkSupply> supplies, double[] prices) {
    double[] hopPrices =
        IntStream.range(0, path.hops).mapToDouble(hop -> price(supplies, hop, prices)).toArray();
    List<SwapGroup> orders =
        search == null
            ? List.of(
                SwapGroup.evenly(0, path.hops, 2),
                SwapGroup.evenly(0, path.hops, SwapGroup.BLOCK_PARTS))
            : search.candidates(hopPrices);
    return orders.stream()
        .map(
            order ->
                known.computeIfAbsent(
                    new Key(order, supplies), key -> new PathOption(path, order, supplies)))
        .toList();
  }

  /** The hops that have qubits to spare and would gain by it, the cheapest first. */
  private List<Integer> purifiableHops(double[] prices) {
    return IntStream.range(0, path.hops)
        .filter(hop -> path.link(hop).qubits() > path.link(hop).purifyRounds() + 1)
        .filter(
            hop ->
                unpurified.get(hop).purified(path, hop).state().parameter()
                    > unpurified.get(hop).state().parameter())
        .boxed()
        .sorted(Comparator.comparingDouble(hop -> price(unpurified, hop, prices)))
        .toList();
  }

  private double price(List<LinkSupply> supplies, int hop, double[] prices) {
    return supplies.get(hop).busySteps() * prices[path.linkQueue(hop)];
  }
}
