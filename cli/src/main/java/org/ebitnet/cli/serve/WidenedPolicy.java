package org.ebitnet.cli.serve;

import org.ebitnet.model.NetworkModel;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.ForwardingPolicy;
import org.ebitnet.policy.ForwardingView;
import org.ebitnet.policy.News;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;

/**
 * A policy in a run whose agents need more than it does: statuses, or single qubits. The run then
 * provides those, and the policy is still shown only what its own sight allows.
 */
record WidenedPolicy(Policy original, Sight agentSight, boolean agentsUseQubits)
    implements ForwardingPolicy {
  /** A view as a switch would have it if no statuses were sent. */
  static View ownQueuesOf(View view) {
    return new OwnQueuesView(view);
  }

  @Override
  public Sight sight() {
    return original.sight() == Sight.OWN_QUEUES ? agentSight : original.sight();
  }

  @Override
  public Decision decide(View view) {
    return original.decide(original.sight() == sight() ? view : ownQueuesOf(view));
  }

  @Override
  public Policy preparedFor(NetworkModel model) {
    return new WidenedPolicy(original.preparedFor(model), agentSight, agentsUseQubits);
  }

  @Override
  public boolean usesQubits() {
    return agentsUseQubits || original.usesQubits();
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
