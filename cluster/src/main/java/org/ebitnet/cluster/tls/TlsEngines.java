package org.ebitnet.cluster.tls;

import akka.remote.artery.tcp.SSLEngineProvider;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLSession;
import org.apiguardian.api.API;
import scala.Option;

/**
 * Gives Akka this JVM's TLS. The handshake makes every check, which leaves none for the session.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record TlsEngines(TlsContext tls) implements SSLEngineProvider {
  @Override
  public SSLEngine createServerSSLEngine(String host, int port) {
    return tls.engine(host, port, false);
  }

  @Override
  public SSLEngine createClientSSLEngine(String host, int port) {
    return tls.engine(host, port, true);
  }

  @Override
  public Option<Throwable> verifyClientSession(String host, SSLSession session) {
    return Option.empty();
  }

  @Override
  public Option<Throwable> verifyServerSession(String host, SSLSession session) {
    return Option.empty();
  }
}
