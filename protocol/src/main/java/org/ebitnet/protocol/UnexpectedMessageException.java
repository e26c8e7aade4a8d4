package org.ebitnet.protocol;

import com.google.protobuf.Message;
import org.apiguardian.api.API;

/**
 * A machine got a message that the protocol does not allow, so a host has broken its contract.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class UnexpectedMessageException extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  public UnexpectedMessageException(String receiver, int sender, Message message) {
    super(
        receiver
            + " did not expect "
            + message.getDescriptorForType().getName()
            + " from address "
            + sender);
  }
}
