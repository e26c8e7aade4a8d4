package org.ebitnet.cluster;

import com.google.protobuf.InvalidProtocolBufferException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import org.ebitnet.cluster.link.ControlConnection;
import org.ebitnet.cluster.tls.TlsContext;
import org.ebitnet.cluster.wire.Hello;
import org.ebitnet.cluster.wire.Notice;
import org.ebitnet.model.RunFailedException;

/**
 * The agent's side of admission, up to its {@link Hello}; {@link AdmissionServer} is the
 * coordinator's.
 */
final class AdmissionClient {
  private static final int MILLIS_BETWEEN_TRIES = 250;
  private static final int CONNECT_MILLIS = 3000;
  private static final Duration HANDSHAKE_PATIENCE = Duration.ofSeconds(30);

  private AdmissionClient() {}

  /** Waits for the coordinator to listen, and introduces this agent. */
  static ControlConnection call(AgentSettings settings, Hello hello) {
    Endpoint coordinator = settings.coordinator();
    settings.transport().checkProtected(coordinator);
    long deadline = System.nanoTime() + settings.joinTimeout().toNanos();
    for (boolean first = true; ; first = false) {
      Socket socket = new Socket();
      ControlConnection connection = new ControlConnection(socket);
      try {
        connect(socket, coordinator);
        introduce(connection, settings, hello);
        return connection;
      } catch (RuntimeException refused) {
        connection.close();
        throw refused;
      } catch (ProtocolException | InvalidProtocolBufferException stranger) {
        connection.close();
        throw new RunFailedException(coordinator + " is not an ebitnet coordinator", stranger);
      } catch (IOException absent) {
        connection.close();
        if (System.nanoTime() - deadline >= 0) {
          throw new RunFailedException(
              "found no coordinator at %s within %d s: %s"
                  .formatted(
                      coordinator, settings.joinTimeout().toSeconds(), Failures.describe(absent)),
              absent);
        }
      }
      if (first) {
        settings.notices().accept("Waiting for the coordinator at " + coordinator + ".");
      }
      try {
        Thread.sleep(MILLIS_BETWEEN_TRIES);
      } catch (InterruptedException interrupted) {
        throw Failures.interrupted(interrupted);
      }
    }
  }

  static String oneSidedTls(boolean coordinatorHasIt) {
    return (coordinatorHasIt
            ? "the coordinator uses TLS and the agent does not"
            : "the agent uses TLS and the coordinator does not")
        + "; give --tls-ca, --tls-cert and --tls-key to both or to neither";
  }

  private static void connect(Socket socket, Endpoint coordinator) throws IOException {
    socket.connect(new InetSocketAddress(coordinator.host(), coordinator.port()), CONNECT_MILLIS);
    // TCP connects a socket to itself if it happens to be given the very port that it is calling.
    if (socket.getLocalSocketAddress().equals(socket.getRemoteSocketAddress())) {
      socket.setSoLinger(true, 0);
      throw new ConnectException("Connection refused");
    }
  }

  private static void introduce(ControlConnection connection, AgentSettings settings, Hello hello)
      throws IOException {
    Endpoint coordinator = settings.coordinator();
    Tls tls = settings.transport().tls();
    String cannotJoin = "cannot join the coordinator at " + coordinator + ": ";
    connection.setPatience(HANDSHAKE_PATIENCE);
    if (connection.greet(tls != null) != (tls != null)) {
      throw new RunFailedException(cannotJoin + oneSidedTls(tls == null));
    }
    try {
      if (tls != null) {
        connection.secureAsClient(tls.context(), coordinator.host());
      }
      connection.read();
    } catch (IOException failed) {
      if (tls == null || failed instanceof SocketTimeoutException) {
        throw failed;
      }
      throw new RunFailedException(
          cannotJoin
              + (TlsContext.objection(failed) != null
                  ? Failures.describe(failed)
                  : "it does not trust this agent's certificate, which an authority in its"
                      + " --tls-ca must have signed"),
          failed);
    }
    connection.send(Notice.newBuilder().setHello(hello));
  }
}
