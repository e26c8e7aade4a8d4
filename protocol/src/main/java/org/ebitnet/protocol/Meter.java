package org.ebitnet.protocol;

import com.google.protobuf.Message;
import org.apiguardian.api.API;
import org.ebitnet.protocol.wire.Sent;

/**
 * Counts the classical traffic that one party causes.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Meter {
  private long messages;
  private long bytes;

  public Meter(Sent soFar) {
    messages = soFar.getMessages();
    bytes = soFar.getBytes();
  }

  public void send(Outbox outbox, int receiver, Message message) {
    count(message, 1);
    outbox.send(receiver, message);
  }

  public void count(Message message, int receivers) {
    messages += receivers;
    bytes += (long) receivers * message.getSerializedSize();
  }

  public Sent state() {
    return Sent.newBuilder().setMessages(messages).setBytes(bytes).build();
  }
}
