package org.ebitnet.cluster.link;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apiguardian.api.API;
import org.ebitnet.cluster.wire.Frame;
import org.ebitnet.cluster.wire.Parcel;
import org.ebitnet.cluster.wire.Welcome;

/**
 * The one actor of a JVM that talks to other JVMs. It holds a {@link ReliableLink} to each.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class LinkActor extends AbstractBehavior<Object> {
  static final String NAME = "exchange";

  /** Called inside the actor, and so must not wait for anything. */
  public interface Listener {
    void received(int member, Parcel parcel);

    /** Repeats while the silence lasts. */
    void unansweredBy(int member);

    /** This JVM can no longer talk to any other. */
    void broken(Throwable cause);
  }

  /** Has no effect on a link that exists. */
  record Connect(int member, String address) {}

  record Disconnect(int member) {}

  /** Is dropped if there is no link to the member. */
  record Send(int member, ByteString parcel) {}

  private enum Tick {
    TICK
  }

  private static final Duration TICK_INTERVAL = Duration.ofMillis(25);

  /** A longer gap between ticks is this JVM's own pause, which is no fault of its peers. */
  private static final long LONGEST_TICK_MILLIS = 500;

  private final Welcome self;
  private final Listener listener;
  private final Map<Integer, ReliableLink> links = new HashMap<>();
  private long lastTickNanos = System.nanoTime();

  private LinkActor(ActorContext<Object> context, Welcome self, Listener listener) {
    super(context);
    this.self = self;
    this.listener = listener;
  }

  /**
   * Takes the records above, and {@link Frame}, which as generated code shares no type with them.
   */
  static Behavior<Object> create(Welcome self, Listener listener) {
    return Behaviors.withTimers(
        timers -> {
          timers.startTimerWithFixedDelay(Tick.TICK, TICK_INTERVAL);
          return Behaviors.setup(context -> new LinkActor(context, self, listener));
        });
  }

  @Override
  public Receive<Object> createReceive() {
    return newReceiveBuilder()
        .onMessage(Frame.class, this::onFrame)
        .onMessage(Send.class, this::onSend)
        .onMessage(Tick.class, tick -> onTick())
        .onMessage(Connect.class, this::onConnect)
        .onMessage(Disconnect.class, this::onDisconnect)
        .build();
  }

  private Behavior<Object> onFrame(Frame frame) {
    ReliableLink link = links.get(frame.getSender());
    // A port that is used again can be sent frames that were meant for its last owner.
    if (link != null
        && frame.getSession() == self.getSession()
        && frame.getReceiver() == self.getMember()) {
      link.receive(frame);
    }
    return this;
  }

  private Behavior<Object> onSend(Send send) {
    ReliableLink link = links.get(send.member());
    if (link != null) {
      link.send(send.parcel());
    }
    return this;
  }

  private Behavior<Object> onTick() {
    long now = System.nanoTime();
    long elapsedMillis = Math.min((now - lastTickNanos) / 1_000_000, LONGEST_TICK_MILLIS);
    lastTickNanos = now;
    links.forEach(
        (member, link) -> {
          link.tick(
              elapsedMillis,
              member == Remoting.COORDINATOR || self.getMember() == Remoting.COORDINATOR);
          if (link.silentMillis() >= self.getFailureTimeoutMillis()) {
            listener.unansweredBy(member);
          }
        });
    return this;
  }

  private Behavior<Object> onConnect(Connect connect) {
    int member = connect.member();
    ActorRef<Frame> peer =
        ActorRefResolver.get(getContext().getSystem())
            .resolveActorRef(connect.address() + "/system/" + NAME);
    Frame header =
        Frame.newBuilder()
            .setSession(self.getSession())
            .setSender(self.getMember())
            .setReceiver(member)
            .build();
    links.putIfAbsent(
        member, new ReliableLink(header, peer::tell, parcel -> deliver(member, parcel)));
    return this;
  }

  private Behavior<Object> onDisconnect(Disconnect disconnect) {
    links.remove(disconnect.member());
    return this;
  }

  private void deliver(int member, ByteString parcel) {
    try {
      listener.received(member, Parcel.parseFrom(parcel));
    } catch (InvalidProtocolBufferException | RuntimeException | OutOfMemoryError cause) {
      listener.broken(cause);
    }
  }
}
