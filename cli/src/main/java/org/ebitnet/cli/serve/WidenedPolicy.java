package org.ebitnet.cli.serve;

import java.util.List;
import java.util.Optional;
import org.ebitnet.model.Network;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.ForwardingPolicy;
import org.ebitnet.policy.ForwardingView;
import org.ebitnet.policy.News;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.QubitOrder;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;

/**
 * A policy in a run whose agents need more than it does: statuses, or single qubits. The run then
 * provides those, and the policy is still shown only what its own sight allows.
 */
record WidenedPolicy(Policy original, OpenRequest request, Network network)
    implements ForwardingPolicy {
  /** A view as a switch would have it if no statuses were sent. */
  static View ownQueuesOf(View view) {
    return new OwnQueuesView(view);
  }

  @Override
  public Sight sight() {
    return original.sight() == Sight.OWN_QUEUES ? request.sight() : original.sight();
  }

  @Override
  public Decision decide(View view) {
    Decision decision = original.decide(original.sight() == sight() ? view : ownQueuesOf(view));
    return purifies() || !original.purifies()
        ? decision
        : decision.withQubitOrders(
            decision.qubitOrders().stream()
                .filter(order -> order.kind() != QubitOrder.Kind.PURIFY)
                .toList());
  }

  /** That turns the floors of fidelity off, which a policy that acts nowhere must not do. */
  @Override
  public boolean purifies() {
    return request.purify()
        || (original.purifies() && (request.replay() || request.switches() != null));
  }

  /** An agent reads every status, whichever the policy would read in its place. */
  @Override
  public Optional<List<Integer>> subscriptions(int node) {
    List<String> agents = request.switches();
    return !request.replay() && (agents == null || agents.contains(network.name(node)))
        ? Optional.empty()
        : original.subscriptions(node);
  }

  @Override
  public Policy preparedFor(NetworkModel model) {
    return new WidenedPolicy(original.preparedFor(model), request, network);
  }

  @Override
  public boolean usesQubits() {
    return request.fidelities() || request.qubits() > 0 || original.usesQubits();
  }

  private record OwnQueuesView(View whole) implements ForwardingView {
    @Override
    public double ebits(int queue) {
      return isOwn(queue) ? whole.ebits(queue) : 0;
    }

    @Override
    public double demands(int pair) {
      return isOwn(model().graph().queueOfPair(pair)) ? whole.demands(pair) : 0;
    }

    @Override
    public void forEachStock(StockVisitor visitor) {
      for (int queue : model().graph().queuesAt(node())) {
        if (whole.ebits(queue) > 0) {
          visitor.visit(queue, whole.ebits(queue));
        }
      }
    }

    @Override
    public News news() {
      return News.NONE;
    }

    @Override
    public double linkFactor(int queue) {
      return isOwn(queue) ? whole.linkFactor(queue) : model().meanFactor(queue);
    }

    private boolean isOwn(int queue) {
      return model().graph().queue(queue).hasEnd(node());
    }
  }
}
