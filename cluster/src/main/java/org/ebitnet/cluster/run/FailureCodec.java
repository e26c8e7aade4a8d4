package org.ebitnet.cluster.run;

import org.apiguardian.api.API;
import org.ebitnet.cluster.membership.Member;
import org.ebitnet.cluster.wire.Failure;
import org.ebitnet.emulator.Emulation;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.RunFailedException;

/**
 * Carries a failure to another JVM as its message, and whether bad input caused it.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class FailureCodec {
  private FailureCodec() {}

  static Failure encode(Throwable cause) {
    RuntimeException failure = Emulation.failure(cause);
    return Failure.newBuilder()
        .setBadInput(failure instanceof BadInputException)
        .setMessage(String.valueOf(failure.getMessage()))
        .build();
  }

  public static RuntimeException decode(Failure failure, Member from) {
    String message = failure.getMessage() + " (on " + from.name() + ")";
    return failure.getBadInput() ? new BadInputException(message) : new RunFailedException(message);
  }
}
