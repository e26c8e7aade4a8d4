package org.ebitnet.emulator;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.ActorContext;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.ebitnet.agent.MachineActor;
import org.ebitnet.agent.SwitchActor;
import org.ebitnet.controller.ControllerActor;
import org.ebitnet.emulator.dispatch.LocalFirstExecutor;
import org.ebitnet.model.BadInputException;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Envelope;
import org.ebitnet.protocol.Machine;
import org.ebitnet.protocol.Post;

/**
 * The actors of one attempt in one JVM, and the post between them.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class ActorHost implements Post {
  private final AtomicReferenceArray<ActorRef<Envelope>> actors;
  private final int nodes;
  private final Post outside;
  private final CompletableFuture<Void> ready = new CompletableFuture<>();

  private ActorHost(Emulation emulation, Post outside) {
    int highest = Arrays.stream(emulation.addresses()).max().orElseThrow();
    nodes = emulation.model().graph().nodeCount();
    actors = new AtomicReferenceArray<>(highest + 1 - Address.LOWEST);
    this.outside = outside;
  }

  /**
   * Spawns an actor for each address, as children of the caller, which stops them by stopping.
   *
   * @param props chooses their dispatcher
   * @param outside takes the envelopes for other addresses, and hears of failures
   */
  public static ActorHost spawn(
      ActorContext<?> parent,
      Props props,
      Emulation emulation,
      Attempt attempt,
      int[] addresses,
      Post outside) {
    ActorHost host = new ActorHost(emulation, outside);
    try {
      emulation.requireRoomFor(Arrays.stream(addresses).sorted().toArray());
    } catch (BadInputException tooLarge) {
      outside.fail(tooLarge);
      return host;
    }
    AtomicInteger unmade = new AtomicInteger(addresses.length + 1);
    Runnable countDown =
        () -> {
          if (unmade.decrementAndGet() == 0) {
            host.ready.complete(null);
          }
        };
    for (int address : addresses) {
      Supplier<Machine> maker =
          () -> {
            Machine machine = emulation.machine(address, attempt);
            countDown.run();
            return machine;
          };
      host.actors.set(
          address - Address.LOWEST,
          parent.spawn(MachineActor.hosting(address, maker, host), host.name(address), props));
    }
    countDown.run();
    return host;
  }

  /** Runs an action once every actor here has made its machine; never, if one could not. */
  public void whenReady(Runnable action) {
    var unused =
        ready
            .thenRun(action)
            .exceptionally(
                cause -> {
                  fail(cause);
                  return null;
                });
  }

  @Override
  public void send(Envelope envelope) {
    ActorRef<Envelope> actor = actors.get(envelope.receiver() - Address.LOWEST);
    if (actor == null) {
      outside.send(envelope);
    } else if (envelope.receiver() >= nodes
        && (envelope.sender() < 0 || envelope.sender() >= nodes)) {
      // Another partition's turn comes when a thread has finished with the one that it has.
      LocalFirstExecutor.handingOver(() -> actor.tell(envelope));
    } else {
      actor.tell(envelope);
    }
  }

  @Override
  public void fail(Throwable cause) {
    outside.fail(cause);
  }

  private String name(int address) {
    return switch (address) {
      case Address.CLOCK -> "clock";
      case Address.CHANNEL -> "channel";
      case Address.CONTROLLER -> ControllerActor.NAME;
      case Address.RECORDER -> "recorder";
      default -> address < nodes ? SwitchActor.name(address) : "partition-" + address;
    };
  }
}
