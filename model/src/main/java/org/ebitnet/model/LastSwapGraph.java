package org.ebitnet.model;

import java.lang.ref.SoftReference;
import java.util.List;

/**
 * Keeps the last graph that had too many transitions to store, while there is memory to spare. Such
 * a graph takes seconds to derive, and the checks, the bounds and the run each ask for it.
 */
final class LastSwapGraph {
  private record Source(Network network, List<List<List<Integer>>> routes) {}

  private record Derived(Source source, SwapGraph graph) {}

  private static volatile SoftReference<Derived> last = new SoftReference<>(null);

  private LastSwapGraph() {}

  static SwapGraph of(Network network, List<Demand> demands) {
    Source source = new Source(network, demands.stream().map(Demand::routes).toList());
    Derived derived = last.get();
    if (derived != null && derived.source.equals(source)) {
      return derived.graph;
    }
    SwapGraph graph = new SwapGraph(network, demands);
    if (!graph.storesTransitions()) {
      last = new SoftReference<>(new Derived(source, graph));
    }
    return graph;
  }
}
