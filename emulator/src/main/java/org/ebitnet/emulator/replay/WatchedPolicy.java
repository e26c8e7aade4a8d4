package org.ebitnet.emulator.replay;

import java.util.function.Consumer;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.ForwardingPolicy;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.View;

/**
 * A policy that decides as another does, and first shows each view to a watcher, who may need the
 * qubits.
 */
record WatchedPolicy(Policy original, Consumer<View> watcher, boolean watchesQubits)
    implements ForwardingPolicy {
  @Override
  public Decision decide(View view) {
    watcher.accept(view);
    return original.decide(view);
  }

  @Override
  public Policy preparedFor(NetworkModel model) {
    return new WatchedPolicy(original.preparedFor(model), watcher, watchesQubits);
  }

  @Override
  public boolean usesQubits() {
    return original.usesQubits() || (watchesQubits && !sight().central());
  }
}
