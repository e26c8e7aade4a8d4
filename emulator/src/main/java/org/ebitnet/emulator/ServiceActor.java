package org.ebitnet.emulator;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import java.util.function.Supplier;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Courier;
import org.ebitnet.protocol.Envelope;
import org.ebitnet.protocol.Machine;
import org.ebitnet.protocol.Post;

/** The actor that hosts the clock, the channel, the recorder or a partition. */
final class ServiceActor {
  private ServiceActor() {}

  static String name(int address) {
    return switch (address) {
      case Address.CLOCK -> "clock";
      case Address.CHANNEL -> "channel";
      case Address.RECORDER -> "recorder";
      default -> "partition-" + address;
    };
  }

  static Behavior<Envelope> create(int address, Supplier<Machine> service, Post post) {
    return Behaviors.setup(context -> serve(new Courier(address, service, post)));
  }

  private static Behavior<Envelope> serve(Courier courier) {
    return Behaviors.receiveMessage(
        envelope -> {
          courier.deliver(envelope);
          return Behaviors.same();
        });
  }
}
