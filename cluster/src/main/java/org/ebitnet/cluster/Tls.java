package org.ebitnet.cluster;

import java.nio.file.Path;
import org.ebitnet.cluster.tls.TlsContext;

/** One JVM's credentials for mutual TLS 1.3, in which whoever connects checks the host name. */
public final class Tls {
  private final TlsContext context;

  private Tls(TlsContext context) {
    this.context = context;
  }

  /**
   * Reads PEM files.
   *
   * @param authorities the only certificates that are trusted to vouch for a peer
   * @param certificate this host's, followed by any intermediate ones
   * @param key unencrypted PKCS #8
   */
  public static Tls read(Path authorities, Path certificate, Path key) {
    return new Tls(TlsContext.read(authorities, certificate, key));
  }

  TlsContext context() {
    return context;
  }
}
