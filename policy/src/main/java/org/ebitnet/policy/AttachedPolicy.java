package org.ebitnet.policy;

import org.apiguardian.api.API;

/**
 * The policy of one switch whose decisions come from outside the run. It has state, so its switch
 * must be hosted in the JVM that made it. Asked about a step again, it gives the same decision.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public interface AttachedPolicy extends Policy {
  /** It can be asked again about so many steps before the last. */
  int STEPS_REMEMBERED = 16_384;
}
