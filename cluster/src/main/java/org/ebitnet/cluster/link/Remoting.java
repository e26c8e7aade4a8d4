package org.ebitnet.cluster.link;

import akka.actor.Address;
import akka.actor.BootstrapSetup;
import akka.actor.setup.ActorSystemSetup;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.Props;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.Cluster;
import akka.remote.artery.tcp.SSLEngineProviderSetup;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import org.apiguardian.api.API;
import org.ebitnet.cluster.tls.TlsContext;
import org.ebitnet.cluster.tls.TlsEngines;
import org.ebitnet.cluster.wire.Bound;
import org.ebitnet.cluster.wire.Parcel;
import org.ebitnet.cluster.wire.Welcome;
import org.ebitnet.model.RunFailedException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * This JVM's actor system, and its reliable links to the other members. Safe for any thread.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Remoting implements AutoCloseable {
  /** Where this JVM listens, and where the others reach it. Port number 0 picks a free one. */
  public record Port(
      InetSocketAddress bind,
      String advertisedHost,
      int advertisedPort,
      @Nullable TlsContext tls) {}

  public static final int COORDINATOR = 0;
  public static final DispatcherSelector MACHINES =
      DispatcherSelector.fromConfig("ebitnet.machines");
  public static final DispatcherSelector MEMBERSHIP =
      DispatcherSelector.fromConfig("ebitnet.membership");

  private static final String SYSTEM = "ebitnet";

  private final int member;
  private final ActorSystem<Void> system;
  private final ActorRef<Object> exchange;
  private final Bound bound;
  private volatile boolean closed;

  /** Starts an actor system that has joined no cluster yet. */
  public Remoting(Welcome self, Port port, int threads, LinkActor.Listener listener) {
    member = self.getMember();
    Map<String, Object> settings = new HashMap<>();
    settings.put("akka.remote.artery.transport", port.tls() == null ? "tcp" : "tls-tcp");
    settings.put("akka.remote.artery.bind.hostname", port.bind().getAddress().getHostAddress());
    settings.put("akka.remote.artery.bind.port", port.bind().getPort());
    settings.put("akka.remote.artery.canonical.hostname", hostInUri(port.advertisedHost()));
    settings.put("akka.remote.artery.canonical.port", port.advertisedPort());
    settings.put(
        "akka.cluster.failure-detector.acceptable-heartbeat-pause",
        self.getFailureTimeoutMillis() / 2 + "ms");
    settings.put("ebitnet.machines.threads", threads);
    settings.put("ebitnet.wire.fork-join-executor.parallelism-max", (threads + 3) / 4);
    system = start(settings, port.tls());
    exchange =
        spawn(
            LinkActor.create(self, listener),
            LinkActor.NAME,
            DispatcherSelector.fromConfig("ebitnet.wire"));
    spawn(watch(listener), "watchdog", MEMBERSHIP);
    bound =
        Bound.newBuilder()
            .setHost(port.advertisedHost())
            .setPort(system.address().getPort().orElseThrow())
            .setUid(cluster().selfUniqueAddress().longUid())
            .build();
  }

  /** Puts an IPv6 address in brackets. */
  public static String hostInUri(String host) {
    return host.contains(":") ? "[" + host + "]" : host;
  }

  public static Address address(Bound bound) {
    return new Address("akka", SYSTEM, hostInUri(bound.getHost()), bound.getPort());
  }

  public int member() {
    return member;
  }

  public Bound bound() {
    return bound;
  }

  public Cluster cluster() {
    return Cluster.get(system);
  }

  public <T> ActorRef<T> spawn(Behavior<T> behavior, String name, Props props) {
    return system.systemActorOf(behavior, name, props);
  }

  /** The threads on which the machines' actors run. */
  public Executor machines() {
    return system.dispatchers().lookup(MACHINES);
  }

  public void connect(int peer, String address) {
    exchange.tell(new LinkActor.Connect(peer, address));
  }

  public void disconnect(int peer) {
    exchange.tell(new LinkActor.Disconnect(peer));
  }

  public void send(int peer, Parcel.Builder parcel) {
    exchange.tell(new LinkActor.Send(peer, parcel.build().toByteString()));
  }

  @Override
  public void close() {
    closed = true;
    system.terminate();
  }

  /**
   * Reports the end of the actor that holds the links, for which everyone would otherwise wait for
   * ever.
   */
  private Behavior<Void> watch(LinkActor.Listener listener) {
    Runnable report =
        () -> {
          if (!closed) {
            listener.broken(new RunFailedException("the actors stopped before the work was done"));
          }
        };
    var unused = system.getWhenTerminated().thenRun(report);
    return Behaviors.setup(
        context -> {
          context.watch(exchange);
          return Behaviors.receive(Void.class)
              .onSignal(
                  Terminated.class,
                  signal -> {
                    report.run();
                    return Behaviors.stopped();
                  })
              .build();
        });
  }

  private static ActorSystem<Void> start(Map<String, Object> settings, @Nullable TlsContext tls) {
    // SLF4J prints a warning if Akka's threads log while one of them is still setting it up.
    LoggerFactory.getILoggerFactory();
    ClassLoader loader = Remoting.class.getClassLoader();
    Config config =
        ConfigFactory.parseMap(settings)
            .withFallback(ConfigFactory.load(loader, "ebitnet-cluster"));
    ActorSystemSetup setup =
        ActorSystemSetup.create(BootstrapSetup.create(config).withClassloader(loader));
    if (tls != null) {
      setup = setup.and(SSLEngineProviderSetup.create(unused -> new TlsEngines(tls)));
    }
    try {
      return ActorSystem.create(Behaviors.empty(), SYSTEM, setup);
    } catch (Exception cause) {
      throw new RunFailedException("cannot start the cluster: " + cause.getMessage(), cause);
    }
  }
}
