package org.ebitnet.policy;

import java.util.function.Function;
import org.ebitnet.model.NetworkModel;

/** A policy with a faster rule for one model, as {@link Policy#preparedFor} returns it. */
public record PreparedPolicy(Policy original, Function<View, Decision> rule)
    implements ForwardingPolicy {

  @Override
  public Decision decide(View view) {
    return rule.apply(view);
  }

  @Override
  public Policy preparedFor(NetworkModel model) {
    return this;
  }
}
