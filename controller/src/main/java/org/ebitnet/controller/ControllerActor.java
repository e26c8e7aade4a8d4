package org.ebitnet.controller;

import akka.actor.typed.Behavior;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.ebitnet.agent.MachineActor;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Envelope;
import org.ebitnet.protocol.Machine;
import org.ebitnet.protocol.Post;

/**
 * The actor that hosts the {@link Controller}. It exists only under a central policy.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class ControllerActor {
  public static final String NAME = "controller";

  private ControllerActor() {}

  /** The controller is made inside the actor, so nothing else ever holds it. */
  public static Behavior<Envelope> create(Supplier<Machine> controller, Post post) {
    return MachineActor.hosting(Address.CONTROLLER, controller, post);
  }
}
