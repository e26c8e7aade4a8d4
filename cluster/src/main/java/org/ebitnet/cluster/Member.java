package org.ebitnet.cluster;

import org.ebitnet.cluster.wire.Bound;
import org.ebitnet.cluster.wire.Hello;
import org.ebitnet.policy.Policy;
import org.jspecify.annotations.Nullable;

/** An agent, as its coordinator knows it. */
record Member(int id, Hello hello, Bound bound, Lifeline lifeline) {
  String name() {
    return "agent " + id + " at " + Remoting.endpoint(bound);
  }

  String address() {
    return Remoting.address(bound).toString();
  }

  /** Why it cannot stand in for the coordinator under this policy, or null if it can. */
  @Nullable String objectionTo(Policy policy) {
    String theirs = hello.getPoliciesMap().get(policy.name());
    if (Fingerprint.ofPolicy(policy).equals(theirs)) {
      return null;
    }
    return "%s has %s policy '%s'; start it with the same --plugin or --external as the coordinator"
        .formatted(name(), theirs == null ? "no" : "other code for the", policy.name());
  }
}
