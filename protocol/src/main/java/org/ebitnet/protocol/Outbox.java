package org.ebitnet.protocol;

import com.google.protobuf.Message;

/** Where a machine puts its messages. One message may be sent to many receivers. */
@FunctionalInterface
public interface Outbox {
  void send(int receiver, Message message);
}
