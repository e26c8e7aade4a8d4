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

  /** The counts when the last step began. */
  private long messagesBefore;

  private long bytesBefore;

  public Meter(Sent soFar) {
    messages = soFar.getMessages();
    bytes = soFar.getBytes();
  }

  public static Sent sum(Sent one, Sent other) {
    return Sent.newBuilder()
        .setMessages(one.getMessages() + other.getMessages())
        .setBytes(one.getBytes() + other.getBytes())
        .build();
  }

  /** Counts the last step's traffic again for each step that was skipped since. */
  public void beginStep(int skipped) {
    messages += skipped * (messages - messagesBefore);
    bytes += skipped * (bytes - bytesBefore);
    messagesBefore = messages;
    bytesBefore = bytes;
  }

  public void send(Outbox outbox, int receiver, Message message) {
    count(message, 1);
    outbox.send(receiver, message);
  }

  public void count(Message message, int receivers) {
    messages += receivers;
    bytes += (long) receivers * message.getSerializedSize();
  }

  public void add(long moreMessages, long moreBytes) {
    messages += moreMessages;
    bytes += moreBytes;
  }

  public Sent state() {
    return Sent.newBuilder().setMessages(messages).setBytes(bytes).build();
  }
}
