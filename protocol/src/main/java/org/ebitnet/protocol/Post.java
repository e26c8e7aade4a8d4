package org.ebitnet.protocol;

import org.apiguardian.api.API;

/**
 * Carries envelopes between actors. Safe for several threads.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public interface Post {
  void send(Envelope envelope);

  /** Ends the run, because a machine threw. */
  void fail(Throwable cause);
}
