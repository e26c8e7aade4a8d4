package org.ebitnet.emulator.replay;

import java.util.function.Consumer;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;

/** A policy that decides as another does, and first shows each view to a watcher. */
record WatchedPolicy(Policy policy, Consumer<View> watcher) implements Policy {
  @Override
  public Decision decide(View view) {
    watcher.accept(view);
    return policy.decide(view);
  }

  @Override
  public Policy preparedFor(NetworkModel model) {
    return new WatchedPolicy(policy.preparedFor(model), watcher);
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
  public boolean repeatsWhenIdle() {
    return policy.repeatsWhenIdle();
  }
}
