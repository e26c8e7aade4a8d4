package org.ebitnet.agent;

import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.wire.Operation;

/** Reports a switch's operations to the recorder, if the run is traced. */
record Journal(boolean traced) {
  void note(Outbox outbox, Operation.Kind kind, int step, int queue, long count) {
    note(outbox, kind, step, 0, queue, count, 0);
  }

  void note(
      Outbox outbox,
      Operation.Kind kind,
      int step,
      int sweep,
      int subject,
      long count,
      long successes) {
    if (traced && count > 0) {
      outbox.send(
          Address.RECORDER,
          Operation.newBuilder()
              .setKind(kind)
              .setStep(step)
              .setSweep(sweep)
              .setSubject(subject)
              .setCount(count)
              .setSuccesses(successes)
              .build());
    }
  }
}
