package org.ebitnet.cli;

import java.nio.file.Path;
import java.time.Duration;
import org.ebitnet.cluster.ClusterSettings;
import org.ebitnet.cluster.Endpoint;
import org.ebitnet.cluster.Tls;
import org.ebitnet.cluster.Transport;
import org.ebitnet.model.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options by which a coordinator and an agent alike reach other hosts. */
final class TransportOptions {
  private static final int MOST_SECONDS = 1_000_000;

  @Option(
      names = "--tls-ca",
      paramLabel = "FILE",
      description = "The authority whose certificates are trusted, in PEM form.")
  private @Nullable Path authorities;

  @Option(names = "--tls-cert", paramLabel = "FILE", description = "This host's certificate.")
  private @Nullable Path certificate;

  @Option(names = "--tls-key", paramLabel = "FILE", description = "This host's private key.")
  private @Nullable Path key;

  @Option(
      names = "--insecure",
      description = "Goes beyond loopback without TLS. Whoever can connect is then trusted.")
  private boolean insecure;

  @Option(
      names = "--bind",
      paramLabel = "HOST[:PORT]",
      description =
          "Where this JVM takes the cluster's traffic. Default: a free port on the address by which"
              + " it meets the others.")
  private @Nullable String bind;

  @Option(
      names = "--advertise",
      paramLabel = "HOST[:PORT]",
      description = "Where the others reach that port, if the address differs.")
  private @Nullable String advertise;

  @Option(
      names = "--join-timeout",
      paramLabel = "SECONDS",
      description =
          "How long to wait for the other side to start. Default: "
              + ClusterSettings.JOIN_TIMEOUT_SECONDS
              + ".")
  private int joinSeconds = ClusterSettings.JOIN_TIMEOUT_SECONDS;

  /** Whether any option was given that means nothing on one machine. */
  boolean given() {
    return authorities != null
        || certificate != null
        || key != null
        || insecure
        || bind != null
        || advertise != null;
  }

  Transport transport() {
    Tls tls = null;
    if (authorities != null && certificate != null && key != null) {
      tls = Tls.read(authorities, certificate, key);
    } else if (authorities != null || certificate != null || key != null) {
      throw new BadInputException("TLS needs all of --tls-ca, --tls-cert and --tls-key");
    }
    return new Transport(
        bind == null ? null : Endpoint.parse(bind),
        advertise == null ? null : Endpoint.parse(advertise),
        tls,
        insecure);
  }

  Duration joinTimeout() {
    return seconds("--join-timeout", joinSeconds, 1);
  }

  static Duration seconds(String option, int seconds, int least) {
    if (seconds < least || seconds > MOST_SECONDS) {
      throw new BadInputException(
          option + " must be from " + least + " to " + MOST_SECONDS + " seconds");
    }
    return Duration.ofSeconds(seconds);
  }

  /** Refuses a bare host, and a bare port, which would read as one. */
  static Endpoint withPort(String option, String text) {
    Endpoint endpoint = Endpoint.parse(text);
    if (!text.strip().matches(".*:\\d+")) {
      throw new BadInputException(option + " needs HOST:PORT, such as node1:7420, not " + text);
    }
    return endpoint;
  }
}
