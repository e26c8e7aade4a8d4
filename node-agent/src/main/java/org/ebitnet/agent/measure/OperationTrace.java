package org.ebitnet.agent.measure;

import com.google.protobuf.Message;
import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.wire.Operation;
import org.ebitnet.protocol.wire.QubitEvent;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a switch's operations for the recorder, if the run is traced.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class OperationTrace {
  public boolean enabled;

  /** Null unless the switch is being watched for a replay. */
  public @Nullable SwitchObserver observer;

  private final List<Message> unsent = new ArrayList<>();
  private long sequence;

  public OperationTrace(boolean enabled) {
    this.enabled = enabled;
  }

  /** Notes an operation outside the ranks, unless its count is 0. */
  public void note(Operation.Kind kind, int step, int queue, long count) {
    note(kind, step, 0, queue, count, 0);
  }

  /** Notes an operation of one pass over the ranks, unless its count is 0. */
  public void note(
      Operation.Kind kind, int step, int pass, int subject, long count, long successes) {
    if (enabled && count > 0) {
      note(start(kind, step, subject, count).setSweep(pass).setSuccesses(successes));
    }
  }

  public static Operation.Builder start(Operation.Kind kind, int step, int subject, long count) {
    return Operation.newBuilder().setKind(kind).setStep(step).setSubject(subject).setCount(count);
  }

  public void note(Operation.Builder operation) {
    unsent.add(operation.build());
  }

  public void note(QubitEvent.Builder event) {
    unsent.add(event.setSequence(sequence++).build());
  }

  /** Numbers the events of each step from 0, so that a restart changes no number. */
  public void beginStep() {
    sequence = 0;
  }

  public void send(Outbox outbox) {
    if (enabled) {
      unsent.forEach(message -> outbox.send(Address.RECORDER, message));
      unsent.clear();
    }
  }
}
