package org.ebitnet.extension;

import java.util.stream.IntStream;
import org.apiguardian.api.API;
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
    Decision.Builder whole = Decision.builder();
    long[] consumptions = new long[graph.pairCount()];
    for (int node : graph.switches()) {
      Decision part = PolicyCalls.decide(policy, seenFrom(node, view));
      if (part.proof() == Decision.Proof.UNPROVEN) {
        whole.proof(part.proof());
      }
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
            .toArray());
  }

  private boolean sees(int node, int queue) {
    return policy.sight() != Sight.OWN_QUEUES || graph.queue(queue).hasEnd(node);
  }
}
