package org.ebitnet.emulator;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.random.Streams;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.ForwardingPolicy;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.View;

/** Keeps what a policy decided, so that a one-table simulator can be given the same orders. */
record RecordedPolicy(Policy original, Map<List<Integer>, Decision> decisions)
    implements ForwardingPolicy {
  RecordedPolicy(Policy original) {
    this(original, new HashMap<>());
  }

  /** An order of one step, for a transition if its rank is odd and otherwise for a pair's queue. */
  static final class TableOrder {
    final int rank;
    final int subject;
    long left;

    TableOrder(int rank, int subject, long count) {
      this.rank = rank;
      this.subject = subject;
      left = count;
    }
  }

  static Comparator<TableOrder> inTurn(long priorities) {
    return Comparator.<TableOrder>comparingInt(order -> order.rank)
        .thenComparingLong(order -> Streams.at(priorities, order.subject));
  }

  /**
   * The decision that holds for a switch: its own or the controller's, from as long ago as deciding
   * takes.
   */
  Decision at(Scenario scenario, int node, int step) {
    int common = scenario.staleness().decisionSteps();
    return decisions.getOrDefault(
        sight().central()
            ? List.of(View.CONTROLLER, step - common)
            : List.of(
                node, step - scenario.network().nodes().get(node).decisionSteps().orElse(common)),
        Decision.NONE);
  }

  /** A table needs the decision of every step. */
  @Override
  public boolean repeatsWhenIdle() {
    return false;
  }

  @Override
  public Policy preparedFor(NetworkModel model) {
    return new RecordedPolicy(original.preparedFor(model), decisions);
  }

  @Override
  public Decision decide(View view) {
    Decision decision = original.decide(view);
    decisions.put(List.of(view.node(), view.step()), decision);
    return decision;
  }
}
