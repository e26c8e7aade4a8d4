package org.ebitnet.cli.serve;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.apiguardian.api.API;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.policy.PolicyCatalog;

/**
 * Answers each request on a stream with one reply, as docs/stepping.md lays down. A request that is
 * refused leaves the server and its other environments as they were.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class EpisodeServer {
  private static final int REQUEST_HEADER_BYTES = 12;
  private static final int LONGEST_BODY = 1 << 26;
  private static final int PIPE_BYTES = 1 << 16;

  private static final int OPEN = 1;
  private static final int RESET = 2;
  private static final int STEP = 3;
  private static final int POLICY_ACTION = 4;
  private static final int RESULT = 5;
  private static final int CLOSE = 6;
  private static final int WHOLE_NETWORK = 7;

  /** A reply's status, as the commands' exit codes. */
  private static final int DONE = 0;

  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  private final PolicyCatalog policies;
  private final Map<Integer, Environment> environments = new HashMap<>();

  public EpisodeServer(PolicyCatalog policies) {
    this.policies = policies;
  }

  /** Returns when the input ends. */
  public void serve(InputStream in, OutputStream stream) {
    OutputStream out = new BufferedOutputStream(stream, PIPE_BYTES);
    try {
      for (byte[] bytes = in.readNBytes(REQUEST_HEADER_BYTES);
          bytes.length > 0;
          bytes = in.readNBytes(REQUEST_HEADER_BYTES)) {
        ByteBuffer header = whole(bytes, REQUEST_HEADER_BYTES);
        int kind = header.getInt();
        int id = header.getInt();
        int length = header.getInt();
        if (kind < OPEN || kind > WHOLE_NETWORK || length < 0 || length > LONGEST_BODY) {
          throw new BadInputException(
              "the input is not a request; serve speaks the binary protocol of docs/stepping.md");
        }
        reply(kind, id, whole(in.readNBytes(length), length), out);
      }
    } catch (IOException cause) {
      throw new RunFailedException("cannot reach the program: " + cause.getMessage(), cause);
    }
  }

  private static ByteBuffer whole(byte[] bytes, int expected) {
    if (bytes.length < expected) {
      throw new BadInputException("the input ended in the middle of a request");
    }
    return ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN);
  }

  private void reply(int kind, int id, ByteBuffer body, OutputStream out) throws IOException {
    int status = DONE;
    byte[] answer;
    try {
      answer = answer(kind, id, body);
    } catch (BadInputException | RunFailedException | IllegalStateException cause) {
      status = cause instanceof RunFailedException ? FAILED : BAD_INPUT;
      answer = String.valueOf(cause.getMessage()).getBytes(UTF_8);
    }
    out.write(
        ByteBuffer.allocate(8).order(LITTLE_ENDIAN).putInt(status).putInt(answer.length).array());
    out.write(answer);
    out.flush();
  }

  private byte[] answer(int kind, int id, ByteBuffer body) {
    if (kind == OPEN) {
      Environment opened =
          new Environment(OpenRequest.read(UTF_8.decode(body).toString(), policies));
      environments.put(id, opened);
      return opened.describe().toString().getBytes(UTF_8);
    }
    Environment environment = environments.get(id);
    if (environment == null) {
      throw new BadInputException("environment " + id + " is not open");
    }
    return switch (kind) {
      case RESET -> environment.reset(sized(body, Long.BYTES).getLong());
      case STEP -> environment.step(sized(body, Integer.BYTES * environment.actionLength()));
      case POLICY_ACTION -> environment.policyAction();
      case WHOLE_NETWORK -> environment.wholeNetwork();
      case RESULT -> environment.result().toString().getBytes(UTF_8);
      case CLOSE -> {
        environments.remove(id);
        yield new byte[0];
      }
      default -> throw new IllegalArgumentException("request " + kind);
    };
  }

  private static ByteBuffer sized(ByteBuffer body, int bytes) {
    if (body.remaining() != bytes) {
      throw new BadInputException(
          "this request needs a body of %d bytes, not %d".formatted(bytes, body.remaining()));
    }
    return body;
  }
}
