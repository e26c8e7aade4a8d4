package org.ebitnet.policy;

import org.apiguardian.api.API;

/**
 * The qubits of a view that are in one queue, oldest ebit first. A switch describes each only when
 * it is asked for, so a policy that looks at a few of a large stock pays for those alone.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public interface QubitQueue {
  int queue();

  int farEnd();

  int size();

  /** How many of them have been swapped, so that the far qubit has another id. */
  int swappedCount();

  Qubit get(int place);
}
