package org.ebitnet.cluster;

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
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import org.ebitnet.cluster.wire.Bound;
import org.ebitnet.cluster.wire.Parcel;
import org.ebitnet.cluster.wire.Welcome;
import org.ebitnet.model.RunFailedException;
import org.slf4j.LoggerFactory;

/** This JVM's actor system, and its reliable links to the other members. Safe for any thread. */
final class Remoting implements AutoCloseable {
  static final int COORDINATOR = 0;
  static final DispatcherSelector MACHINES = DispatcherSelector.fromConfig("ebitnet.machines");
  static final DispatcherSelector MEMBERSHIP = DispatcherSelector.fromConfig("ebitnet.membership");

  private static final String SYSTEM = "ebitnet";

  private final int member;
  private final ActorSystem<Void> system;
  private final ActorRef<Object> exchange;
  private final Bound bound;
  private volatile boolean closed;

  /**
   * Starts an actor system that has joined no cluster yet.
   *
   * @param usual where to bind, and what to advertise, unless the transport says otherwise
   */
  Remoting(
      Welcome self, Transport transport, Endpoint usual, int threads, Exchange.Listener listener) {
    member = self.getMember();
    Endpoint bind = transport.bindFor(usual);
    InetAddress address = bind.resolve();
    Endpoint advertised = transport.advertiseFor(bind);
    checkFree(bind, address);
    Map<String, Object> settings = new HashMap<>();
    settings.put("akka.remote.artery.transport", transport.tls() == null ? "tcp" : "tls-tcp");
    settings.put("akka.remote.artery.bind.hostname", address.getHostAddress());
    settings.put("akka.remote.artery.bind.port", bind.port());
    settings.put("akka.remote.artery.canonical.hostname", advertised.hostInUri());
    settings.put("akka.remote.artery.canonical.port", advertised.port());
    settings.put(
        "akka.cluster.failure-detector.acceptable-heartbeat-pause",
        self.getFailureTimeoutMillis() / 2 + "ms");
    settings.put("ebitnet.machines.thread-pool-executor.fixed-pool-size", threads);
    settings.put("ebitnet.wire.fork-join-executor.parallelism-max", (threads + 3) / 4);
    system = start(settings, transport);
    exchange =
        spawn(
            Exchange.create(self, listener),
            Exchange.NAME,
            DispatcherSelector.fromConfig("ebitnet.wire"));
    spawn(watch(listener), "watchdog", MEMBERSHIP);
    bound =
        Bound.newBuilder()
            .setHost(advertised.host())
            .setPort(system.address().getPort().orElseThrow())
            .setUid(cluster().selfUniqueAddress().longUid())
            .build();
  }

  static Endpoint endpoint(Bound bound) {
    return new Endpoint(bound.getHost(), bound.getPort());
  }

  static Address address(Bound bound) {
    return new Address("akka", SYSTEM, endpoint(bound).hostInUri(), bound.getPort());
  }

  int member() {
    return member;
  }

  Bound bound() {
    return bound;
  }

  Cluster cluster() {
    return Cluster.get(system);
  }

  <T> ActorRef<T> spawn(Behavior<T> behavior, String name, Props props) {
    return system.systemActorOf(behavior, name, props);
  }

  /** The threads on which the machines' actors run. */
  Executor machines() {
    return system.dispatchers().lookup(MACHINES);
  }

  void connect(int peer, String address) {
    exchange.tell(new Exchange.Connect(peer, address));
  }

  void disconnect(int peer) {
    exchange.tell(new Exchange.Disconnect(peer));
  }

  void send(int peer, Parcel.Builder parcel) {
    exchange.tell(new Exchange.Send(peer, parcel.build().toByteString()));
  }

  @Override
  public void close() {
    closed = true;
    system.terminate();
  }

  /** Without the exchange, everyone would wait for ever. */
  private Behavior<Void> watch(Exchange.Listener listener) {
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

  private static ActorSystem<Void> start(Map<String, Object> settings, Transport transport) {
    // SLF4J prints a warning if Akka's threads log while one of them is still setting it up.
    LoggerFactory.getILoggerFactory();
    ClassLoader loader = Remoting.class.getClassLoader();
    Config config =
        ConfigFactory.parseMap(settings)
            .withFallback(ConfigFactory.load(loader, "ebitnet-cluster"));
    ActorSystemSetup setup =
        ActorSystemSetup.create(BootstrapSetup.create(config).withClassloader(loader));
    Tls tls = transport.tls();
    if (tls != null) {
      setup = setup.and(SSLEngineProviderSetup.create(unused -> new TlsEngines(tls)));
    }
    try {
      return ActorSystem.create(Behaviors.empty(), SYSTEM, setup);
    } catch (Exception cause) {
      throw new RunFailedException("cannot start the cluster: " + cause.getMessage(), cause);
    }
  }

  /** Akka would take seconds to fail, and bury the cause. */
  private static void checkFree(Endpoint bind, InetAddress address) {
    try (ServerSocket trial = new ServerSocket()) {
      trial.bind(new InetSocketAddress(address, bind.port()));
    } catch (IOException cause) {
      throw Failures.cannotListen(bind, cause);
    }
  }
}
