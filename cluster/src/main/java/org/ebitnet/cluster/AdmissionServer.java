package org.ebitnet.cluster;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongPredicate;
import javax.net.ssl.SSLHandshakeException;
import org.ebitnet.cluster.link.ControlConnection;
import org.ebitnet.cluster.link.Remoting;
import org.ebitnet.cluster.membership.BuildFingerprint;
import org.ebitnet.cluster.membership.Member;
import org.ebitnet.cluster.membership.Roster;
import org.ebitnet.cluster.tls.TlsContext;
import org.ebitnet.cluster.wire.Bound;
import org.ebitnet.cluster.wire.Hello;
import org.ebitnet.cluster.wire.Notice;
import org.ebitnet.cluster.wire.Welcome;
import org.ebitnet.threads.DaemonThreads;
import org.jspecify.annotations.Nullable;

/** The coordinator's side of admission; {@link AdmissionClient} is the agent's. */
final class AdmissionServer implements AutoCloseable {
  /** For a caller that has not been welcomed, and so is not yet showing signs of life. */
  private static final Duration PATIENCE_WITH_STRANGERS = Duration.ofSeconds(60);

  private static final int NO_MEMBER = -1;

  private final ServerSocket server;
  private final Transport transport;
  private final Welcome self;
  private final Roster roster;
  private final CompletableFuture<Remoting> remoting;
  private final AtomicInteger lastMember = new AtomicInteger(Remoting.COORDINATOR);

  /** Takes the port, but lets nobody in yet. */
  AdmissionServer(
      Endpoint listen,
      Transport transport,
      Welcome self,
      Roster roster,
      CompletableFuture<Remoting> remoting) {
    this.transport = transport;
    this.self = self;
    this.roster = roster;
    this.remoting = remoting;
    InetSocketAddress address = new InetSocketAddress(listen.resolve(), listen.port());
    try {
      server = new ServerSocket(address.getPort(), 1024, address.getAddress());
    } catch (IOException cause) {
      throw Failures.cannotListen(listen, cause);
    }
  }

  int port() {
    return server.getLocalPort();
  }

  void open(LongPredicate ticketIsValid) {
    DaemonThreads.start(
        "admission",
        () -> {
          while (!server.isClosed()) {
            try {
              Socket caller = server.accept();
              DaemonThreads.start(
                  "control", () -> serve(new ControlConnection(caller), ticketIsValid));
            } catch (IOException failed) {
              // Either the server was closed, or this one caller hung up.
            }
          }
        });
  }

  @Override
  public void close() {
    try {
      server.close();
    } catch (IOException alreadyBroken) {
      // Nothing is left to free.
    }
  }

  private void serve(ControlConnection connection, LongPredicate ticketIsValid) {
    try (connection) {
      Hello hello = identify(connection);
      if (hello == null) {
        return;
      }
      if (!hello.getBuild().equals(BuildFingerprint.ofBuild())) {
        refuse(
            connection,
            ("the agent is ebitnet version %s (build %s) and the coordinator is version %s (build"
                    + " %s); install the same build on every host")
                .formatted(
                    hello.getVersion(),
                    hello.getBuild(),
                    BuildFingerprint.version(),
                    BuildFingerprint.ofBuild()));
      } else if (!ticketIsValid.test(hello.getTicket())) {
        refuse(connection, "this coordinator takes only the JVMs that it started");
      } else {
        admitAndWatch(connection, hello);
      }
    }
  }

  private @Nullable Hello identify(ControlConnection connection) {
    Tls tls = transport.tls();
    try {
      connection.setPatience(PATIENCE_WITH_STRANGERS);
      if (connection.greet(tls != null) != (tls != null)) {
        roster.refused(NO_MEMBER, connection.peer(), AdmissionClient.oneSidedTls(tls != null));
        return null;
      }
      if (tls != null) {
        connection.secureAsServer(tls.context());
      }
      // In TLS 1.3 only a message from this side tells the agent that its certificate was taken.
      connection.send(Notice.newBuilder().setHello(Hello.getDefaultInstance()));
      return connection.read().getHello();
    } catch (SSLHandshakeException failed) {
      String cause =
          TlsContext.objection(failed) != null
              ? Failures.describe(failed)
              : String.valueOf(failed.getMessage()).contains("Empty")
                  ? "it showed no certificate that is trusted here"
                  : "it broke off the TLS handshake; it may not trust this coordinator's certificate";
      roster.refused(NO_MEMBER, connection.peer(), cause);
      return null;
    } catch (IOException notAnAgent) {
      return null;
    }
  }

  /** Admits an agent, and stays until its control connection ends. */
  private void admitAndWatch(ControlConnection connection, Hello hello) {
    int id = lastMember.incrementAndGet();
    Duration patience = Duration.ofMillis(self.getFailureTimeoutMillis());
    boolean admitted = false;
    try {
      connection.setPatience(patience);
      connection.send(Notice.newBuilder().setWelcome(self.toBuilder().setMember(id)));
      Notice answer = connection.read();
      if (answer.hasBound()) {
        Member member = new Member(id, hello, answer.getBound(), connection);
        Remoting started = connection.whileShowingLife(remoting::join);
        String obstacle = connection.whileShowingLife(() -> obstacleTo(member.bound(), patience));
        if (obstacle != null) {
          refuse(connection, obstacle);
          return;
        }
        admitted = roster.admit(member);
        if (!admitted) {
          connection.dismiss(false, "the coordinator ended before this agent could join");
          return;
        }
        started.connect(id, member.address());
        connection.send(Notice.newBuilder().setAccepted(started.bound()));
        connection.setPatience(Duration.ZERO);
        answer = connection.read();
      }
      roster.refused(id, connection.peer(), answer.getDismissal().getReason());
    } catch (IOException broken) {
      if (admitted) {
        roster.drop(id, Failures.describe(broken));
      } else {
        roster.lostOnTheWay(
            id, "agent " + id + " at " + connection.peer(), Failures.describe(broken));
      }
    } catch (CompletionException notStarted) {
      connection.dismiss(false, "the coordinator could not start");
    }
  }

  private @Nullable String obstacleTo(Bound agent, Duration patience) {
    Endpoint endpoint = Endpoint.of(agent);
    try {
      transport.probe(endpoint, patience);
      return null;
    } catch (IOException cause) {
      return "the coordinator cannot connect back to the agent at %s: %s; see --bind and --advertise"
          .formatted(endpoint, Failures.describe(cause));
    }
  }

  private void refuse(ControlConnection connection, String reason) {
    roster.refused(NO_MEMBER, connection.peer(), reason);
    connection.dismiss(false, reason);
  }
}
