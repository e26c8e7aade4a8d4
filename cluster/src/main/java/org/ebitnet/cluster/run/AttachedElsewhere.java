package org.ebitnet.cluster.run;

import java.util.List;
import java.util.Optional;
import org.ebitnet.cluster.wire.AttachedNode;
import org.ebitnet.policy.AttachedPolicy;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.MixedPolicy;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;

/** Stands, in an agent, for the policy of a switch that is attached at the coordinator. */
record AttachedElsewhere(AttachedNode declared) implements Policy {
  /** Those of a run's policy, in rising order of node. */
  static List<AttachedNode> in(Policy policy) {
    return MixedPolicy.ownPolicies(policy).entrySet().stream()
        .filter(own -> own.getValue() instanceof AttachedPolicy)
        .map(own -> describe(own.getKey(), own.getValue()))
        .toList();
  }

  private static AttachedNode describe(int node, Policy policy) {
    return AttachedNode.newBuilder()
        .setNode(node)
        .setPolicy(policy.name())
        .setReadsStatuses(policy.sight() == Sight.LOCAL)
        .setUsesQubits(policy.usesQubits())
        .setPurifies(policy.purifies())
        .addAllOptionNames(policy.optionNames())
        .setSubscribes(policy.subscriptions(node).isPresent())
        .addAllSubscriptions(policy.subscriptions(node).orElse(List.of()))
        .build();
  }

  @Override
  public String name() {
    return declared.getPolicy();
  }

  @Override
  public Sight sight() {
    return declared.getReadsStatuses() ? Sight.LOCAL : Sight.OWN_QUEUES;
  }

  @Override
  public List<String> optionNames() {
    return declared.getOptionNamesList();
  }

  @Override
  public boolean usesQubits() {
    return declared.getUsesQubits();
  }

  @Override
  public boolean purifies() {
    return declared.getPurifies();
  }

  @Override
  public Optional<List<Integer>> subscriptions(int node) {
    return declared.getSubscribes()
        ? Optional.of(declared.getSubscriptionsList())
        : Optional.empty();
  }

  @Override
  public Decision decide(View view) {
    throw new IllegalStateException("an attached switch is hosted by the coordinator");
  }
}
