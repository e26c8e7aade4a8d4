package org.ebitnet.cluster;

import java.io.EOFException;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import org.ebitnet.cluster.tls.TlsContext;
import org.ebitnet.model.RunFailedException;

/** Puts the failures of connections and waits into words for the user. */
final class Failures {
  private Failures() {}

  static RunFailedException interrupted(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return new RunFailedException("the run was interrupted", cause);
  }

  static RunFailedException cannotListen(Endpoint endpoint, IOException cause) {
    String reason = describe(cause);
    return new RunFailedException(
        "cannot listen on "
            + endpoint
            + ": "
            + (reason.contains("in use")
                ? "the port is already in use"
                : reason.contains("assign") ? "that is not an address of this host" : reason),
        cause);
  }

  /** Why a connection failed, to follow a colon. */
  static String describe(IOException cause) {
    String objection = TlsContext.objection(cause);
    if (objection != null) {
      return "its certificate " + objection;
    }
    if (cause instanceof EOFException) {
      return "its connection closed";
    }
    if (cause instanceof SocketTimeoutException) {
      return "it did not answer in time";
    }
    if (cause instanceof UnknownHostException) {
      return "its host name is unknown";
    }
    return cause.getMessage() == null ? cause.toString() : cause.getMessage();
  }
}
