package org.ebitnet.agent;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.ebitnet.protocol.Envelope;
import org.ebitnet.protocol.Machine;
import org.ebitnet.protocol.Post;

/**
 * The actor that hosts one {@link QuantumSwitch}.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class SwitchActor extends MachineActor {
  private SwitchActor(
      ActorContext<Envelope> context, int node, Supplier<Machine> maker, Post post) {
    super(context, node, maker, post);
  }

  /** By index, since a node's name may hold any character and an actor's may not. */
  public static String name(int node) {
    return "switch-" + node;
  }

  /** The switch is made inside the actor, so nothing else ever holds its queues. */
  public static Behavior<Envelope> create(int node, Supplier<Machine> quantumSwitch, Post post) {
    return Behaviors.setup(context -> new SwitchActor(context, node, quantumSwitch, post));
  }
}
