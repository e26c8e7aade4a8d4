package org.ebitnet.cluster.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.ebitnet.cluster.wire.Mail;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Envelope;
import org.ebitnet.protocol.wire.BeginStep;
import org.ebitnet.protocol.wire.Collect;
import org.ebitnet.protocol.wire.Outcome;
import org.junit.jupiter.api.Test;

class MailCodecTest {
  @Test
  void aBroadcastIsHeldOnceAndTheOrderIsKept() throws IOException {
    BeginStep begin = BeginStep.newBuilder().setStep(7).build();
    List<Envelope> envelopes =
        List.of(
            new Envelope(Address.CLOCK, 0, begin),
            new Envelope(Address.CLOCK, 1, Collect.getDefaultInstance()),
            new Envelope(4, 1, Outcome.newBuilder().setSwaps(2).build()),
            new Envelope(Address.CLOCK, 1, begin));
    Mail mail = Mail.parseFrom(MailCodec.pack(envelopes).build().toByteString());
    List<Envelope> unpacked = new ArrayList<>();
    MailCodec.unpack(mail, unpacked::add);
    assertThat(unpacked).isEqualTo(envelopes);
    assertThat(mail.getMessagesCount()).isEqualTo(3);
  }
}
