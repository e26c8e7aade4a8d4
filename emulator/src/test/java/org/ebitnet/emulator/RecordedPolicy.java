package org.ebitnet.emulator;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.random.Streams;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;

/** Keeps what a policy decided, so that a one-table simulator can be given the same orders. */
record RecordedPolicy(Policy policy, Map<List<Integer>, Decision> decisions) implements Policy {
  RecordedPolicy(Policy policy) {
    this(policy, new HashMap<>());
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

  /** The decision that holds for a switch: its own, or the controller's. */
  Decision at(int node, int step) {
    return decisions.getOrDefault(
        List.of(sight().central() ? View.CONTROLLER : node, step), Decision.NONE);
  }

  @Override
  public String name() {
    return policy.name();
  }

  @Override
  public Sight sight() {
    return policy.sight();
  }

  @Override
  public boolean usesQubits() {
    return policy.usesQubits();
  }

  @Override
  public boolean purifies() {
    return policy.purifies();
  }

  @Override
  public Policy preparedFor(NetworkModel model) {
    return new RecordedPolicy(policy.preparedFor(model), decisions);
  }

  @Override
  public Decision decide(View view) {
    Decision decision = policy.decide(view);
    decisions.put(List.of(view.node(), view.step()), decision);
    return decision;
  }
}
