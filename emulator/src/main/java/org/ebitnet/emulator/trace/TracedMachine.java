package org.ebitnet.emulator.trace;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import org.apiguardian.api.API;
import org.ebitnet.decider.RunContext;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Machine;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.wire.Collect;
import org.ebitnet.protocol.wire.Operation;
import org.ebitnet.protocol.wire.QubitEvent;
import org.ebitnet.protocol.wire.TraceLine;

/**
 * Sends the recorder a line for each message and operation of a machine. The gathering of results
 * is left out: how often it happens depends on the engine.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class TracedMachine implements Machine {
  private final int address;
  private final Machine machine;
  private final TraceText text;
  private final TraceOrder order;

  /** The step that the machine last heard or spoke of, for the messages that name none. */
  private int step;

  public TracedMachine(RunContext context, int address, Machine machine) {
    this.address = address;
    this.machine = machine;
    text = new TraceText(context.model());
    order = new TraceOrder(context);
  }

  @Override
  public void receive(int sender, Message received, Outbox outbox) {
    follow(received);
    machine.receive(
        sender,
        received,
        (receiver, message) -> {
          follow(message);
          if (message instanceof Operation operation) {
            record(message, text.of(address, operation), outbox);
            return;
          }
          if (message instanceof QubitEvent event) {
            record(message, text.of(address, event), outbox);
            return;
          }
          if (receiver != Address.RECORDER && !(message instanceof Collect)) {
            record(message, text.of(step, address, receiver, message), outbox);
          }
          outbox.send(receiver, message);
        });
  }

  private void follow(Message message) {
    FieldDescriptor field = message.getDescriptorForType().findFieldByName("step");
    step = field == null ? step : (Integer) message.getField(field);
  }

  private void record(Message message, String json, Outbox outbox) {
    outbox.send(
        Address.RECORDER,
        TraceLine.newBuilder()
            .addAllPosition(order.positionOf(step, address, message))
            .setJson(json)
            .build());
  }
}
