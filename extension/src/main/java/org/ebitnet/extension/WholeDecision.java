package org.ebitnet.extension;

import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.Counts;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.GivenView;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.PolicyCalls;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;

/**
 * What a whole network would order if all its deciders had one given view.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class WholeDecision {
  private final Policy policy;
  private final SwapGraph graph;

  public WholeDecision(Policy policy, NetworkModel model) {
    this.policy = PolicyCalls.prepare(policy, model);
    graph = model.graph();
  }

  public Decision decide(View view) {
    if (policy.sight().central()) {
      return PolicyCalls.decide(policy, view);
    }
    return ownParts(graph.switches(), view);
  }

  /** Refuses the view of a single switch if the policy does not decide at that switch. */
  public void requireDecider(View view) {
    if (view.node() == View.CONTROLLER) {
      return;
    }
    if (policy.sight().central()) {
      throw new BadInputException(
          "policy %s decides at the controller, so a view for it names no node and no qubits"
              .formatted(policy.name()));
    }
    if (IntStream.of(graph.switches()).noneMatch(node -> node == view.node())) {
      throw new BadInputException(
          "no route passes node %s, so it decides nothing"
              .formatted(ModelJson.quote(view.model().network().name(view.node()))));
    }
  }

  /** What the switch of the view alone would order, its qubits included. */
  public Decision decideAtNode(View view) {
    return ownParts(new int[] {view.node()}, view);
  }

  private Decision ownParts(int[] switches, View view) {
    Decision.Builder whole = Decision.builder();
    long[] consumptions = new long[graph.pairCount()];
    for (int node : switches) {
      Decision part = PolicyCalls.decide(policy, seenFrom(node, view));
      if (part.proof() == Decision.Proof.UNPROVEN) {
        whole.proof(part.proof());
      }
      part.qubitOrders().forEach(order -> QubitOrderJson.add(whole, order));
      Counts swaps = part.swaps();
      for (int transition : graph.transitionsAt(node)) {
        whole.swap(transition, swaps.get(transition));
      }
      for (int pair = 0; pair < consumptions.length; pair++) {
        if (graph.queue(graph.queueOfPair(pair)).hasEnd(node)) {
          consumptions[pair] = Math.max(consumptions[pair], part.consumptions().get(pair));
        }
      }
    }
    for (int pair = 0; pair < consumptions.length; pair++) {
      whole.consume(pair, consumptions[pair]);
    }
    return whole.build();
  }

  private View seenFrom(int node, View view) {
    return new GivenView(
        view.model(),
        node,
        IntStream.range(0, graph.queueCount())
            .mapToDouble(queue -> sees(node, queue) ? view.ebits(queue) : 0)
            .toArray(),
        IntStream.range(0, graph.pairCount())
            .mapToDouble(pair -> sees(node, graph.queueOfPair(pair)) ? view.demands(pair) : 0)
            .toArray(),
        node == view.node() && policy.usesQubits() ? view.qubits() : List.of());
  }

  private boolean sees(int node, int queue) {
    return policy.sight() != Sight.OWN_QUEUES || graph.queue(queue).hasEnd(node);
  }
}
