package org.ebitnet.policy;

import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.ebitnet.model.NetworkModel;

/**
 * A policy that wraps another, and answers as that one does wherever it does not say otherwise.
 * Every method of {@link Policy} is declared here, so no wrapper inherits a default by mistake.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public interface ForwardingPolicy extends Policy {
  /** The policy that is wrapped. */
  Policy original();

  /** Cannot be forwarded, since the prepared policy must be wrapped too. */
  @Override
  Policy preparedFor(NetworkModel model);

  @Override
  default String name() {
    return original().name();
  }

  @Override
  default Sight sight() {
    return original().sight();
  }

  @Override
  default Decision decide(View view) {
    return original().decide(view);
  }

  @Override
  default List<String> optionNames() {
    return original().optionNames();
  }

  @Override
  default boolean usesQubits() {
    return original().usesQubits();
  }

  @Override
  default boolean purifies() {
    return original().purifies();
  }

  @Override
  default boolean repeatsWhenIdle() {
    return original().repeatsWhenIdle();
  }

  @Override
  default Optional<List<Integer>> subscriptions(int node) {
    return original().subscriptions(node);
  }
}
