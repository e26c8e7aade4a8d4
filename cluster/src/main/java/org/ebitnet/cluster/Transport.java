package org.ebitnet.cluster;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Duration;
import org.ebitnet.cluster.link.Remoting;
import org.ebitnet.model.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * How one JVM takes the cluster's traffic.
 *
 * @param bind where it listens; by default a free port on the address by which it meets the others
 * @param advertise where the others reach it, if that differs, as behind a forwarded port
 * @param insecure allows addresses other than loopback without TLS
 */
public record Transport(
    @Nullable Endpoint bind, @Nullable Endpoint advertise, @Nullable Tls tls, boolean insecure) {
  /** No TLS, and therefore loopback only. */
  public static final Transport LOOPBACK = new Transport(null, null, null, false);

  public Transport {
    if (tls != null && insecure) {
      throw new BadInputException("--insecure turns TLS off, so it cannot go with a certificate");
    }
    if (advertise != null && advertise.port() != 0 && (bind == null || bind.port() == 0)) {
      throw new BadInputException("--advertise with a port needs --bind with a port");
    }
  }

  /** Refuses to go beyond loopback unprotected, whether to meet the others, bind or advertise. */
  void checkProtected(Endpoint meetingPoint) {
    if (tls != null || insecure) {
      return;
    }
    for (Endpoint endpoint : new @Nullable Endpoint[] {meetingPoint, bind, advertise}) {
      if (endpoint != null && !endpoint.resolve().isLoopbackAddress()) {
        throw new BadInputException(
            endpoint.host()
                + " is not a loopback address, so it needs mutual TLS: give --tls-ca, --tls-cert"
                + " and --tls-key, or --insecure if you trust everyone on the network");
      }
    }
  }

  /** Chooses this JVM's cluster port, given the address by which it meets the others. */
  Remoting.Port clusterPort(Endpoint usual) {
    Endpoint bound = bindFor(usual);
    InetSocketAddress address = new InetSocketAddress(bound.resolve(), bound.port());
    Endpoint advertised = advertiseFor(bound);
    // On a busy port, Akka would take seconds to fail and would bury the cause.
    try (ServerSocket trial = new ServerSocket()) {
      trial.bind(address);
    } catch (IOException cause) {
      throw Failures.cannotListen(bound, cause);
    }
    return new Remoting.Port(
        address, advertised.host(), advertised.port(), tls == null ? null : tls.context());
  }

  /** Where to listen, given the address by which this JVM meets the others. */
  Endpoint bindFor(Endpoint usual) {
    if (bind != null) {
      return bind;
    }
    InetAddress meeting = usual.resolve();
    if (advertise == null || meeting.isAnyLocalAddress()) {
      return usual;
    }
    // A host with several networks may be known by a name that belongs to another of them.
    try {
      InetAddress named = InetAddress.getByName(advertise.host());
      boolean own =
          named.isLoopbackAddress()
              ? meeting.isLoopbackAddress()
              : NetworkInterface.getByInetAddress(named) != null;
      return own ? advertise : usual;
    } catch (IOException knownOnlyElsewhere) {
      return usual;
    }
  }

  /** Where the others reach what is bound. Port 0 stands for the port that it is given. */
  Endpoint advertiseFor(Endpoint bound) {
    InetAddress address = bound.resolve();
    boolean boundByName = !address.toString().startsWith("/");
    String host =
        advertise != null ? advertise.host() : boundByName ? bound.host() : nameOf(address);
    if (host.contains("_")) {
      throw new BadInputException(
          "Akka cannot use the host name '" + host + "'; give --advertise with an IP address");
    }
    return new Endpoint(
        host, advertise == null || advertise.port() == 0 ? bound.port() : advertise.port());
  }

  private String nameOf(InetAddress bound) {
    String certified = tls == null ? null : tls.context().nameFor(bound);
    if (certified != null) {
      return certified;
    }
    try {
      return bound.isAnyLocalAddress()
          ? InetAddress.getLocalHost().getHostName()
          : bound.getHostAddress();
    } catch (UnknownHostException nameless) {
      throw new BadInputException("this host's name is unknown; give --advertise HOST", nameless);
    }
  }

  /** Connects to a peer as Akka will, since Akka would fail without a word. */
  void probe(Endpoint peer, Duration timeout) throws IOException {
    try (Socket socket = new Socket()) {
      socket.connect(new InetSocketAddress(peer.host(), peer.port()), (int) timeout.toMillis());
      socket.setSoTimeout((int) timeout.toMillis());
      try {
        if (tls != null) {
          tls.context().asClient(socket, peer.host());
        }
      } catch (SocketTimeoutException busy) {
        // The port is open. Akka checks the certificate again, and a dead peer is noticed anyway.
      }
    }
  }
}
