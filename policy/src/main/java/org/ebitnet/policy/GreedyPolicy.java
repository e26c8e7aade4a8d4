package org.ebitnet.policy;

import java.util.stream.IntStream;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.SwapGraph;

/** Orders every swap and consumption without limit, whatever the demand (section IV-C). */
public final class GreedyPolicy implements Policy {
  @Override
  public String name() {
    return "greedy";
  }

  @Override
  public Sight sight() {
    return Sight.OWN_QUEUES;
  }

  @Override
  public Decision decide(View view) {
    return everythingAt(view.model().graph(), view.node());
  }

  @Override
  public Policy preparedFor(NetworkModel model) {
    SwapGraph graph = model.graph();
    Decision[] byNode =
        IntStream.range(0, graph.nodeCount())
            .mapToObj(node -> everythingAt(graph, node))
            .toArray(Decision[]::new);
    return new PreparedPolicy(
        this, view -> view.node() == View.CONTROLLER ? decide(view) : byNode[view.node()]);
  }

  private static Decision everythingAt(SwapGraph graph, int node) {
    boolean everywhere = node == View.CONTROLLER;
    Decision.Builder decision = Decision.builder();
    for (int transition :
        everywhere
            ? IntStream.range(0, graph.transitionCount()).toArray()
            : graph.transitionsAt(node)) {
      decision.swap(transition, Decision.UNLIMITED);
    }
    for (int pair = 0; pair < graph.pairCount(); pair++) {
      if (everywhere || graph.queue(graph.queueOfPair(pair)).hasEnd(node)) {
        decision.consume(pair, Decision.UNLIMITED);
      }
    }
    return decision.build();
  }
}
