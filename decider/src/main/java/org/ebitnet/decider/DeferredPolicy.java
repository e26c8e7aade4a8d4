package org.ebitnet.decider;

import org.apiguardian.api.API;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.View;

/**
 * A policy whose decisions come from outside the run, so that a decider must wait for each. Only a
 * host that keeps every machine and its outbox in one thread can use one.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public interface DeferredPolicy extends Policy {
  /**
   * Tells the policy that a decider waits.
   *
   * @param view stays valid until the first of the step's deciders is resumed
   * @param resume makes the decider call {@link #decide} and go on with its step
   */
  void await(View view, Runnable resume);
}
