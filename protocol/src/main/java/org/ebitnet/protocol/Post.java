package org.ebitnet.protocol;

/** Carries envelopes between actors. Safe for several threads. */
public interface Post {
  void send(Envelope envelope);

  /** Ends the run, because a machine threw. */
  void fail(Throwable cause);
}
