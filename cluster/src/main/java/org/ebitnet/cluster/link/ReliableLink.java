package org.ebitnet.cluster.link;

import com.google.protobuf.ByteString;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.ebitnet.cluster.wire.Frame;

/**
 * One end of the link between two JVMs. It delivers parcels of any size exactly once and in order
 * over a wire that may lose, repeat and reorder frames. It has no clock or thread of its own.
 */
final class ReliableLink {
  /** Half of what Akka allows; it drops a larger frame with only a log line. */
  static final int FRAME_BYTES = 128 * 1024;

  /** Frames sent and not yet acknowledged. Akka's queue to a peer drops what is past 3,072. */
  static final int WINDOW = 32;

  private static final int PIECE_OVERHEAD_BYTES = 4;
  private static final long FIRST_RESEND_MILLIS = 120;
  private static final long LONGEST_RESEND_MILLIS = 1000;
  private static final long KEEP_ALIVE_MILLIS = 500;

  private final Frame header;
  private final Consumer<Frame> wire;
  private final Consumer<ByteString> receiver;

  private final Deque<ByteString> waiting = new ArrayDeque<>();

  /** Oldest first, with consecutive numbers that end at {@code sent}. */
  private final Deque<Frame> unacknowledged = new ArrayDeque<>();

  private long sent;

  /** The last frame sent before a time-out. Up to it, a frame that is not acknowledged is lost. */
  private long doubtful;

  private long resendAfterMillis = FIRST_RESEND_MILLIS;
  private long millisSinceResend;
  private long silentMillis;
  private long idleMillis;

  private final Map<Long, Frame> early = new HashMap<>();
  private ByteString partial = ByteString.EMPTY;
  private long received;
  private long acknowledged;

  /** Every frame starts as a copy of {@code header}. */
  ReliableLink(Frame header, Consumer<Frame> wire, Consumer<ByteString> receiver) {
    this.header = header;
    this.wire = wire;
    this.receiver = receiver;
  }

  void send(ByteString parcel) {
    waiting.add(parcel);
    fillWindow();
  }

  void receive(Frame frame) {
    long sequence = frame.getSequence();
    if (sequence > received && sequence <= received + WINDOW) {
      early.put(sequence, frame);
    }
    for (Frame next; (next = early.remove(received + 1)) != null; ) {
      received++;
      silentMillis = 0;
      unpack(next);
    }
    onAcknowledged(frame.getAcknowledged());
    if (frame.getResent() || received - acknowledged >= WINDOW / 4) {
      transmit(header.toBuilder());
    }
  }

  /**
   * Lets time pass, and sends the acknowledgement that found no frame to ride on.
   *
   * @param keepAlive whether to make sure of an answer even when there is nothing to say
   */
  void tick(long elapsedMillis, boolean keepAlive) {
    if (unacknowledged.isEmpty()) {
      idleMillis += elapsedMillis;
      if (keepAlive && idleMillis >= KEEP_ALIVE_MILLIS) {
        launch(header.toBuilder());
      }
    } else {
      silentMillis += elapsedMillis;
      millisSinceResend += elapsedMillis;
      if (millisSinceResend >= resendAfterMillis) {
        doubtful = sent;
        resendAfterMillis = Math.min(2 * resendAfterMillis, LONGEST_RESEND_MILLIS);
        resendOldest();
      }
    }
    if (received > acknowledged) {
      transmit(header.toBuilder());
    }
  }

  /** How long this end has waited for an answer and heard nothing new. */
  long silentMillis() {
    return silentMillis;
  }

  private void onAcknowledged(long upTo) {
    if (unacknowledged.isEmpty() || upTo < unacknowledged.getFirst().getSequence()) {
      return;
    }
    while (!unacknowledged.isEmpty() && unacknowledged.getFirst().getSequence() <= upTo) {
      unacknowledged.removeFirst();
    }
    silentMillis = 0;
    millisSinceResend = 0;
    resendAfterMillis = FIRST_RESEND_MILLIS;
    if (upTo < doubtful) {
      resendOldest();
    }
    fillWindow();
  }

  private void fillWindow() {
    while (!waiting.isEmpty() && unacknowledged.size() < WINDOW) {
      Frame.Builder frame = header.toBuilder();
      for (int room = FRAME_BYTES; room > 0 && !waiting.isEmpty(); ) {
        ByteString piece = waiting.removeFirst();
        if (piece.size() > room) {
          waiting.addFirst(piece.substring(room));
          piece = piece.substring(0, room);
          frame.setContinues(true);
        }
        frame.addPieces(piece);
        room -= piece.size() + PIECE_OVERHEAD_BYTES;
      }
      launch(frame);
    }
  }

  private void launch(Frame.Builder frame) {
    idleMillis = 0;
    unacknowledged.add(transmit(frame.setSequence(++sent)));
  }

  /** One frame at a time, since a peer that is merely slow would drown in whole windows. */
  private void resendOldest() {
    millisSinceResend = 0;
    transmit(unacknowledged.getFirst().toBuilder().setResent(true));
  }

  private Frame transmit(Frame.Builder builder) {
    acknowledged = received;
    Frame frame = builder.setAcknowledged(received).build();
    wire.accept(frame);
    return frame;
  }

  private void unpack(Frame frame) {
    for (int i = 0; i < frame.getPiecesCount(); i++) {
      partial = partial.concat(frame.getPieces(i));
      if (i < frame.getPiecesCount() - 1 || !frame.getContinues()) {
        ByteString whole = partial;
        partial = ByteString.EMPTY;
        receiver.accept(whole);
      }
    }
  }
}
