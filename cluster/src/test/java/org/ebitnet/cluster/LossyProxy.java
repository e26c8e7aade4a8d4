package org.ebitnet.cluster;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicInteger;
import org.ebitnet.threads.DaemonThreads;

/**
 * Stands before one JVM's cluster port, and loses some of the ordinary Akka messages sent to it. It
 * leaves alone Akka's control stream, which carries the heartbeats.
 */
final class LossyProxy implements AutoCloseable {
  private static final int ORDINARY_STREAM = 2;
  private static final int DROP_ONE_IN = 23;
  private static final int HANG_UP_ONE_IN = 150;

  final AtomicInteger dropped = new AtomicInteger();
  final AtomicInteger hangUps = new AtomicInteger();
  volatile boolean dropsAll;

  private final Endpoint target = Fixtures.freePort();
  private final ServerSocket server;
  private final AtomicInteger seen = new AtomicInteger();

  LossyProxy() throws IOException {
    server = new ServerSocket(0, 50, target.resolve());
    DaemonThreads.start(
        "proxy",
        () -> {
          try {
            while (true) {
              Socket caller = server.accept();
              DaemonThreads.start("proxy", () -> relay(caller));
            }
          } catch (IOException closed) {
            // The test is over.
          }
        });
  }

  /** For the JVM behind the proxy. */
  Transport transport() {
    return new Transport(target, new Endpoint(target.host(), server.getLocalPort()), null, false);
  }

  @Override
  public void close() throws IOException {
    server.close();
  }

  /** A connection is "AKKA", the stream's number, and messages after little-endian lengths. */
  private void relay(Socket caller) {
    try (caller;
        Socket onward = new Socket(target.resolve(), target.port())) {
      onward.setTcpNoDelay(true);
      DataInputStream in = new DataInputStream(caller.getInputStream());
      OutputStream out = onward.getOutputStream();
      byte[] header = new byte[5];
      in.readFully(header);
      out.write(header);
      while (true) {
        int length = in.readInt();
        byte[] message = in.readNBytes(Integer.reverseBytes(length));
        int number = header[4] == ORDINARY_STREAM ? seen.incrementAndGet() : -1;
        if (number > 0 && number % HANG_UP_ONE_IN == 0) {
          hangUps.incrementAndGet();
          return;
        } else if (number > 0 && (dropsAll || number % DROP_ONE_IN == 0)) {
          dropped.incrementAndGet();
        } else {
          out.write(ByteBuffer.allocate(4 + message.length).putInt(length).put(message).array());
        }
      }
    } catch (IOException ended) {
      // One of the two JVMs hung up.
    }
  }
}
