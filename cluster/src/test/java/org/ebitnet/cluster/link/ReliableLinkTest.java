package org.ebitnet.cluster.link;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ebitnet.cluster.wire.Frame;
import org.junit.jupiter.api.Test;

class ReliableLinkTest {
  /** One end, with the frames that it has put on the wire. */
  private static final class End {
    final List<Frame> wire = new ArrayList<>();
    final List<ByteString> sent = new ArrayList<>();
    final List<ByteString> received = new ArrayList<>();
    final ReliableLink link =
        new ReliableLink(Frame.getDefaultInstance(), wire::add, received::add);

    void send(ByteString parcel) {
      sent.add(parcel);
      link.send(parcel);
    }

    void deliverAllTo(End other) {
      while (!wire.isEmpty()) {
        other.link.receive(wire.remove(0));
      }
    }
  }

  private final End near = new End();
  private final End far = new End();

  @Property(tries = 60, seed = "1")
  void deliversOnceAndInOrderWhateverTheWireDoes(
      @ForAll long seed, @ForAll @IntRange(max = 60) int lossPercent) {
    Random random = new Random(seed);
    End[] ends = {new End(), new End()};
    for (int turn = 0; turn < 200_000 && !(turn > 400 && settled(ends)); turn++) {
      int side = random.nextInt(2);
      End end = ends[side];
      if (turn < 400 && random.nextInt(3) == 0) {
        end.send(parcel(random));
      } else if (end.wire.isEmpty() || random.nextInt(20) == 0) {
        end.link.tick(25, random.nextBoolean());
      } else {
        int index = random.nextInt(end.wire.size());
        Frame frame = random.nextInt(10) == 0 ? end.wire.get(index) : end.wire.remove(index);
        assertThat(frame.getSerializedSize()).isLessThan(ReliableLink.FRAME_BYTES + 100);
        if (random.nextInt(100) >= lossPercent) {
          ends[1 - side].link.receive(frame);
        }
      }
    }
    assertThat(ends[0].received.equals(ends[1].sent)).isTrue();
    assertThat(ends[1].received.equals(ends[0].sent)).isTrue();
  }

  @Test
  void aBurstWaitsForTheWindowAndThenSharesFrames() {
    for (int i = 0; i < 20_000; i++) {
      near.send(ByteString.copyFromUtf8("parcel " + i));
    }
    assertThat(near.wire).hasSize(ReliableLink.WINDOW);
    near.deliverAllTo(far);
    far.deliverAllTo(near);
    assertThat(near.wire).hasSize(3);
    near.deliverAllTo(far);
    assertThat(far.received).isEqualTo(near.sent);
  }

  @Test
  void anAnswerCarriesTheAcknowledgement() {
    near.send(ByteString.copyFromUtf8("question"));
    near.deliverAllTo(far);
    far.send(ByteString.copyFromUtf8("answer"));
    far.link.tick(25, false);
    assertThat(far.wire).singleElement().extracting(Frame::getAcknowledged).isEqualTo(1L);
  }

  @Test
  void silenceCountsOnlyWhileAnAnswerIsOwed() {
    near.link.tick(5000, false);
    near.link.tick(5000, true);
    assertThat(near.link.silentMillis()).isZero();
    near.link.tick(3000, true);
    assertThat(near.link.silentMillis()).isEqualTo(3000);
    near.deliverAllTo(far);
    far.deliverAllTo(near);
    assertThat(near.link.silentMillis()).isZero();
    assertThat(far.received).isEmpty();
  }

  private static boolean settled(End[] ends) {
    return ends[0].received.size() >= ends[1].sent.size()
        && ends[1].received.size() >= ends[0].sent.size();
  }

  private static ByteString parcel(Random random) {
    int size =
        switch (random.nextInt(40)) {
          case 0 -> ReliableLink.FRAME_BYTES + random.nextInt(3) - 1;
          case 1 -> random.nextInt(3 * ReliableLink.FRAME_BYTES);
          default -> random.nextInt(20);
        };
    byte[] bytes = new byte[size];
    random.nextBytes(bytes);
    return ByteString.copyFrom(bytes);
  }
}
