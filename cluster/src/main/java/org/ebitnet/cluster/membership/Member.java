package org.ebitnet.cluster.membership;

import java.util.Objects;
import org.apiguardian.api.API;
import org.ebitnet.cluster.link.ControlConnection;
import org.ebitnet.cluster.link.Remoting;
import org.ebitnet.cluster.wire.Bound;
import org.ebitnet.cluster.wire.Hello;
import org.ebitnet.policy.AttachedPolicy;
import org.ebitnet.policy.ForwardingPolicy;
import org.ebitnet.policy.MixedPolicy;
import org.ebitnet.policy.Policy;
import org.jspecify.annotations.Nullable;

/**
 * An agent, as its coordinator knows it.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record Member(int id, Hello hello, Bound bound, ControlConnection connection) {
  public String name() {
    return "agent " + id + " at " + Remoting.hostInUri(bound.getHost()) + ":" + bound.getPort();
  }

  public String address() {
    return Remoting.address(bound).toString();
  }

  /** Why it cannot stand in for the coordinator under this policy, or null if it can. */
  public @Nullable String objectionTo(Policy policy) {
    return MixedPolicy.members(policy).stream()
        .filter(member -> !(member instanceof AttachedPolicy))
        .map(this::objectionToOne)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private @Nullable String objectionToOne(Policy policy) {
    String theirs = hello.getPoliciesMap().get(policy.name());
    if (BuildFingerprint.ofPolicy(policy).equals(theirs)) {
      return null;
    }
    // Only the coordinator wraps the policy in what holds a run to the wall clock.
    if (policy instanceof ForwardingPolicy wrapper) {
      return objectionToOne(wrapper.original());
    }
    return "%s has %s policy '%s'; start it with the same --plugin or --external as the coordinator"
        .formatted(name(), theirs == null ? "no" : "other code for the", policy.name());
  }
}
