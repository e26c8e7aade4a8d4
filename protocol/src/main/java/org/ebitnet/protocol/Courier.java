package org.ebitnet.protocol;

import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Joins one machine to the post. Whatever the machine throws ends the run, since the others would
 * wait for its messages for ever; after that it is handed nothing more.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Courier {
  private final Post post;
  private final Outbox outbox;
  private @Nullable Machine machine;

  public Courier(int address, Supplier<Machine> maker, Post post) {
    this.post = post;
    outbox = (receiver, message) -> post.send(new Envelope(address, receiver, message));
    try {
      machine = maker.get();
    } catch (Throwable cause) {
      post.fail(cause);
    }
  }

  public void deliver(Envelope envelope) {
    try {
      if (machine != null) {
        machine.receive(envelope.sender(), envelope.message(), outbox);
      }
    } catch (Throwable cause) {
      machine = null;
      post.fail(cause);
    }
  }
}
