package org.ebitnet.agent;

import akka.actor.typed.Behavior;
import akka.actor.typed.Signal;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.ebitnet.protocol.Courier;
import org.ebitnet.protocol.Envelope;
import org.ebitnet.protocol.Machine;
import org.ebitnet.protocol.Post;

/**
 * The actor that hosts one machine of any kind.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public sealed class MachineActor extends AbstractBehavior<Envelope> permits SwitchActor {
  private final Courier courier;

  MachineActor(ActorContext<Envelope> context, int address, Supplier<Machine> maker, Post post) {
    super(context);
    courier = new Courier(address, maker, post);
  }

  /** The machine is made inside the actor, so nothing else ever holds it. */
  public static Behavior<Envelope> hosting(int address, Supplier<Machine> maker, Post post) {
    return Behaviors.setup(context -> new MachineActor(context, address, maker, post));
  }

  /** Every message is handled alike, so a table of handlers would only be more memory to read. */
  @Override
  public Receive<Envelope> createReceive() {
    return new Receive<>() {
      @Override
      public Behavior<Envelope> receiveMessage(Envelope envelope) {
        courier.deliver(envelope);
        return Behaviors.same();
      }

      @Override
      public Behavior<Envelope> receiveSignal(Signal signal) {
        return Behaviors.unhandled();
      }
    };
  }
}
