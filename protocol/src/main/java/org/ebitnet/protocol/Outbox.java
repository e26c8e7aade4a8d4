package org.ebitnet.protocol;

import com.google.protobuf.Message;
import org.apiguardian.api.API;

/**
 * Where a machine puts its messages. One message may be sent to many receivers.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
@FunctionalInterface
public interface Outbox {
  void send(int receiver, Message message);
}
