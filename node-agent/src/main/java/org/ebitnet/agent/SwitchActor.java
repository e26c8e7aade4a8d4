package org.ebitnet.agent;

import akka.actor.typed.Behavior;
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
 * The actor that hosts one {@link QuantumSwitch}.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class SwitchActor extends AbstractBehavior<Envelope> {
  private final Courier courier;

  private SwitchActor(ActorContext<Envelope> context, Courier courier) {
    super(context);
    this.courier = courier;
  }

  /** By index, since a node's name may hold any character and an actor's may not. */
  public static String name(int node) {
    return "switch-" + node;
  }

  /** The switch is made inside the actor, so nothing else ever holds its queues. */
  public static Behavior<Envelope> create(int node, Supplier<Machine> quantumSwitch, Post post) {
    return Behaviors.setup(
        context -> new SwitchActor(context, new Courier(node, quantumSwitch, post)));
  }

  @Override
  public Receive<Envelope> createReceive() {
    return newReceiveBuilder().onAnyMessage(this::onEnvelope).build();
  }

  private Behavior<Envelope> onEnvelope(Envelope envelope) {
    courier.deliver(envelope);
    return Behaviors.same();
  }
}
