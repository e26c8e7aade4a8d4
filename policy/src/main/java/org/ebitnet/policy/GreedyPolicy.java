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
  public boolean repeatsWhenIdle() {
    return true;
  }

  @Override
  public Policy preparedFor(NetworkModel model) {
    SwapGraph graph = model.graph();
    graph.requireStoredTransitions(name(), "accord or a baseline");
    Decision[] byNode =
        IntStream.range(0, graph.nodeCount())
            .mapToObj(node -> everythingAt(graph, node))
            .toArray(Decision[]::new);
    return new PreparedPolicy(this, view -> byNode[view.node()]);
  }

  private static Decision everythingAt(SwapGraph graph, int node) {
    Decision.Builder decision = Decision.builder();
    for (int transition : graph.transitionsAt(node)) {
      decision.swap(transition, Decision.UNLIMITED);
    }
    for (int queue : graph.queuesAt(node)) {
      if (graph.queue(queue).pair() >= 0) {
        decision.consume(graph.queue(queue).pair(), Decision.UNLIMITED);
      }
    }
    return decision.build();
  }
}
