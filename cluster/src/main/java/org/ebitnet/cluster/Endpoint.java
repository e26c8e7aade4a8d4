package org.ebitnet.cluster;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ebitnet.cluster.link.Remoting;
import org.ebitnet.cluster.wire.Bound;
import org.ebitnet.model.BadInputException;

/**
 * A host and a TCP port.
 *
 * @param host a name or an IP address, without brackets
 * @param port 0 for any free one
 */
public record Endpoint(String host, int port) {
  private static final Pattern FORM =
      Pattern.compile("(?:\\[([\\p{XDigit}:.]+)]|([\\w.-]+))(?::(\\d{1,5}))?");

  /** Reads {@code HOST}, {@code HOST:PORT} or {@code [IPV6]:PORT}. */
  public static Endpoint parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw new BadInputException(
          "'" + text + "' is not HOST:PORT, such as node1:7420, 127.0.0.1:7420 or [::1]:7420");
    }
    int port = parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3));
    if (port > 65_535) {
      throw new BadInputException("the port in '" + text + "' is above 65535");
    }
    return new Endpoint(parts.group(1) == null ? parts.group(2) : parts.group(1), port);
  }

  InetAddress resolve() {
    try {
      return InetAddress.getByName(host);
    } catch (UnknownHostException unknown) {
      throw new BadInputException("no host is known by the name '" + host + "'", unknown);
    }
  }

  static Endpoint of(Bound bound) {
    return new Endpoint(bound.getHost(), bound.getPort());
  }

  @Override
  public String toString() {
    return Remoting.hostInUri(host) + ":" + port;
  }
}
