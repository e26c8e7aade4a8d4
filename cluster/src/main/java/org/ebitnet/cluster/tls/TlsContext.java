package org.ebitnet.cluster.tls;

import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.Socket;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertPathValidatorException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.apiguardian.api.API;
import org.ebitnet.model.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Secures sockets with one JVM's credentials, and explains why a handshake failed.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class TlsContext {
  private static final int DNS_NAME = 2;
  private static final int IP_ADDRESS = 7;

  private final SSLContext context;

  /** The names in this JVM's certificate. Addresses come first, since they need no look-up. */
  private final List<String> names;

  private TlsContext(SSLContext context, List<String> names) {
    this.context = context;
    this.names = names;
  }

  /** Reads PEM files: the trusted authorities, this host's certificate chain, and its key. */
  public static TlsContext read(Path authorities, Path certificate, Path key) {
    List<X509Certificate> chain = Pem.certificates(certificate);
    X509Certificate own = chain.get(0);
    try {
      own.checkValidity();
      char[] noPassword = {};
      KeyStore keys = emptyStore();
      keys.setKeyEntry(
          "own",
          Pem.key(key, own.getPublicKey()),
          noPassword,
          chain.toArray(X509Certificate[]::new));
      KeyManagerFactory keyManagers = KeyManagerFactory.getInstance("SunX509");
      keyManagers.init(keys, noPassword);
      KeyStore trusted = emptyStore();
      for (X509Certificate authority : Pem.certificates(authorities)) {
        trusted.setCertificateEntry("authority-" + trusted.size(), authority);
      }
      TrustManagerFactory trustManagers = TrustManagerFactory.getInstance("PKIX");
      trustManagers.init(trusted);
      SSLContext context = SSLContext.getInstance("TLSv1.3");
      context.init(keyManagers.getKeyManagers(), trustManagers.getTrustManagers(), null);
      return new TlsContext(context, namesIn(own));
    } catch (CertificateExpiredException | CertificateNotYetValidException outOfDate) {
      throw new BadInputException(
          "%s is valid only from %s to %s"
              .formatted(
                  certificate, own.getNotBefore().toInstant(), own.getNotAfter().toInstant()),
          outOfDate);
    } catch (GeneralSecurityException | IOException unfit) {
      throw new BadInputException("cannot use " + certificate + ": " + unfit.getMessage(), unfit);
    }
  }

  public Socket asClient(Socket socket, String peerHost) throws IOException {
    return shakeHands(socket, peerHost, true);
  }

  public Socket asServer(Socket socket) throws IOException {
    return shakeHands(socket, socket.getInetAddress().getHostAddress(), false);
  }

  SSLEngine engine(String host, int port, boolean client) {
    SSLEngine engine = context.createSSLEngine(host, port);
    engine.setUseClientMode(client);
    engine.setSSLParameters(strict(engine.getSSLParameters(), client));
    return engine;
  }

  /** The name in this JVM's certificate that stands for one of its addresses, if there is one. */
  public @Nullable String nameFor(InetAddress bound) {
    for (String name : names) {
      try {
        InetAddress named = InetAddress.getByName(name);
        boolean outward =
            !named.isLoopbackAddress() && NetworkInterface.getByInetAddress(named) != null;
        // Debian resolves a host's own name to loopback, though other hosts resolve it rightly.
        boolean ownName =
            !bound.isLoopbackAddress()
                && named.isLoopbackAddress()
                && name.equalsIgnoreCase(InetAddress.getLocalHost().getHostName());
        if (named.equals(bound) || (bound.isAnyLocalAddress() && outward) || ownName) {
          return name;
        }
      } catch (IOException unknownHere) {
        // A certificate may serve several hosts, so its next name may still be this one's.
      }
    }
    return null;
  }

  /** What was wrong with the peer's certificate, if that is why a connection failed. */
  public static @Nullable String objection(IOException failure) {
    String objection = null;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof CertificateExpiredException
          || cause instanceof CertificateNotYetValidException) {
        objection = "is out of date (" + cause.getMessage() + ")";
      } else if (cause instanceof CertPathBuilderException
          || cause instanceof CertPathValidatorException) {
        objection = "is not trusted: no authority in --tls-ca signed it";
      } else if (cause instanceof CertificateException && objection == null) {
        String message = String.valueOf(cause.getMessage());
        objection =
            (message.startsWith("No ") ? "is for another host name (" : "is unfit (")
                + message
                + ")";
      }
    }
    return objection;
  }

  private Socket shakeHands(Socket socket, String host, boolean client) throws IOException {
    SSLSocket secured =
        (SSLSocket) context.getSocketFactory().createSocket(socket, host, socket.getPort(), true);
    secured.setUseClientMode(client);
    secured.setSSLParameters(strict(secured.getSSLParameters(), client));
    secured.startHandshake();
    return secured;
  }

  private static SSLParameters strict(SSLParameters parameters, boolean client) {
    parameters.setProtocols(new String[] {"TLSv1.3"});
    if (client) {
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
    } else {
      parameters.setNeedClientAuth(true);
    }
    return parameters;
  }

  private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
    // Held in memory only, so PKCS #12's slow key derivation would buy nothing.
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    return store;
  }

  private static List<String> namesIn(X509Certificate certificate) throws CertificateException {
    Collection<List<?>> entries = certificate.getSubjectAlternativeNames();
    if (entries == null) {
      return List.of();
    }
    return entries.stream()
        .filter(entry -> entry.get(0).equals(DNS_NAME) || entry.get(0).equals(IP_ADDRESS))
        .sorted(Comparator.comparing(entry -> entry.get(0).equals(DNS_NAME)))
        .map(entry -> entry.get(1).toString())
        .filter(name -> !name.startsWith("*"))
        .toList();
  }
}
