package org.ebitnet.cluster.link;

import com.google.protobuf.Message;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ProtocolException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.ebitnet.cluster.tls.TlsContext;
import org.ebitnet.cluster.wire.Dismissal;
import org.ebitnet.cluster.wire.Greeting;
import org.ebitnet.cluster.wire.Notice;
import org.ebitnet.threads.DaemonThreads;

/**
 * The plain TCP connection between an agent and its coordinator. Unlike Akka it can say why an
 * agent is refused, and it breaks the moment that either process ends. One thread reads; any may
 * write.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class ControlConnection implements AutoCloseable {
  private static final String PRODUCT = "ebitnet";
  private static final int MOST_BYTES = 1 << 16;
  private static final int MILLIS_BETWEEN_SIGNS_OF_LIFE = 250;

  private final Socket plain;
  private volatile Socket socket;

  public ControlConnection(Socket plain) {
    this.plain = plain;
    socket = plain;
  }

  public InetAddress localAddress() {
    return plain.getLocalAddress();
  }

  public String peer() {
    return plain.getInetAddress().getHostAddress();
  }

  /** Says whether this side uses TLS, and returns whether the other does. */
  public boolean greet(boolean tls) throws IOException {
    plain.setTcpNoDelay(true);
    write(Greeting.newBuilder().setProduct(PRODUCT).setTls(tls).build());
    Greeting theirs = Greeting.parseFrom(readBytes());
    if (!theirs.getProduct().equals(PRODUCT)) {
      throw new ProtocolException("it is not ebitnet");
    }
    return theirs.getTls();
  }

  public void secureAsClient(TlsContext tls, String coordinatorHost) throws IOException {
    socket = tls.asClient(plain, coordinatorHost);
  }

  public void secureAsServer(TlsContext tls) throws IOException {
    socket = tls.asServer(plain);
  }

  /** How long a read may wait; zero is for ever. */
  public void setPatience(Duration patience) throws IOException {
    plain.setSoTimeout((int) Math.min(Integer.MAX_VALUE, patience.toMillis()));
  }

  public void send(Notice.Builder notice) throws IOException {
    write(notice.build());
  }

  public Notice read() throws IOException {
    Notice notice;
    do {
      notice = Notice.parseFrom(readBytes());
    } while (notice.hasStarting());
    return notice;
  }

  /** Does slow work, and meanwhile keeps the other side's read from timing out. */
  public <T> T whileShowingLife(Supplier<T> work) {
    CountDownLatch done = new CountDownLatch(1);
    DaemonThreads.start(
        "control",
        () -> {
          try {
            while (!done.await(MILLIS_BETWEEN_SIGNS_OF_LIFE, TimeUnit.MILLISECONDS)) {
              send(Notice.newBuilder().setStarting(true));
            }
          } catch (IOException | InterruptedException broken) {
            // The thread that does the work finds out at its next read.
          }
        });
    try {
      return work.get();
    } finally {
      done.countDown();
    }
  }

  /** Tells the other side why the connection ends, if it is still there, and closes it. */
  public void dismiss(boolean finished, String reason) {
    try {
      send(
          Notice.newBuilder()
              .setDismissal(
                  Dismissal.newBuilder()
                      .setFinished(finished)
                      .setReason(reason.substring(0, Math.min(reason.length(), MOST_BYTES / 8)))));
    } catch (IOException gone) {
      // It takes the broken connection for a dismissal.
    }
    close();
  }

  @Override
  public void close() {
    try {
      // Closing the TLS layer could wait for a frozen peer.
      plain.close();
    } catch (IOException alreadyBroken) {
      // Nothing is left to free.
    }
  }

  private synchronized void write(Message message) throws IOException {
    byte[] bytes = message.toByteArray();
    socket
        .getOutputStream()
        .write(ByteBuffer.allocate(4 + bytes.length).putInt(bytes.length).put(bytes).array());
  }

  private byte[] readBytes() throws IOException {
    DataInputStream in = new DataInputStream(socket.getInputStream());
    int length = in.readInt();
    if (length < 0 || length > MOST_BYTES) {
      throw new ProtocolException("it is not ebitnet");
    }
    byte[] bytes = new byte[length];
    in.readFully(bytes);
    return bytes;
  }
}
