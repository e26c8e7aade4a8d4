package org.ebitnet.protocol;

import com.google.protobuf.Message;
import org.apiguardian.api.API;

/**
 * A party to a run: a message in, messages out, and no clock, thread or I/O.
 *
 * <p>A host hands a machine one message at a time, delivers each exactly once, and keeps the order
 * of the messages from one sender to one receiver. The result depends on nothing else about
 * delivery.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public interface Machine {
  void receive(int sender, Message message, Outbox outbox);
}
