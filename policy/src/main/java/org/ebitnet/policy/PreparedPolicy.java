package org.ebitnet.policy;

import java.util.function.Function;

/** A policy with a faster rule for one model, as {@link Policy#preparedFor} returns it. */
public record PreparedPolicy(Policy original, Function<View, Decision> rule) implements Policy {
  @Override
  public String name() {
    return original.name();
  }

  @Override
  public Sight sight() {
    return original.sight();
  }

  @Override
  public Decision decide(View view) {
    return rule.apply(view);
  }

  @Override
  public boolean usesQubits() {
    return original.usesQubits();
  }

  @Override
  public boolean purifies() {
    return original.purifies();
  }

  @Override
  public boolean repeatsWhenIdle() {
    return original.repeatsWhenIdle();
  }
}
