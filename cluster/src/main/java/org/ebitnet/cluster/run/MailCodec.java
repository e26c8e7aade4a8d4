package org.ebitnet.cluster.run;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ebitnet.cluster.wire.Mail;
import org.ebitnet.protocol.Envelope;
import org.ebitnet.protocol.wire.BeginStep;
import org.ebitnet.protocol.wire.Checkpoint;
import org.ebitnet.protocol.wire.Heralds;
import org.ebitnet.protocol.wire.Status;

/** Packs envelopes into mail and unpacks them, in the same order. */
final class MailCodec {
  /** Every message of the machines' four .proto files. A kind is an index in this list. */
  private static final List<Message> KINDS =
      Stream.of(
              Status.getDescriptor(),
              Heralds.getDescriptor(),
              BeginStep.getDescriptor(),
              Checkpoint.getDescriptor())
          .flatMap(member -> member.getFile().getMessageTypes().stream())
          .map(MailCodec::emptyMessage)
          .toList();

  private static final Map<Class<?>, Integer> KIND_OF_CLASS =
      IntStream.range(0, KINDS.size())
          .boxed()
          .collect(Collectors.toMap(kind -> KINDS.get(kind).getClass(), kind -> kind));

  private MailCodec() {}

  static Mail.Builder pack(List<Envelope> envelopes) {
    Mail.Builder mail = Mail.newBuilder();
    // A broadcast is one object in many envelopes, and comparing contents would cost more.
    IdentityHashMap<Message, Integer> packed = new IdentityHashMap<>();
    for (Envelope envelope : envelopes) {
      Message message = envelope.message();
      Integer index = packed.get(message);
      if (index == null) {
        index = mail.getMessagesCount();
        packed.put(message, index);
        mail.addKinds(Objects.requireNonNull(KIND_OF_CLASS.get(message.getClass()), "kind"));
        mail.addMessages(message.toByteString());
      }
      mail.addEnvelopes(envelope.sender()).addEnvelopes(envelope.receiver()).addEnvelopes(index);
    }
    return mail;
  }

  static void unpack(Mail mail, Consumer<Envelope> receiver) throws InvalidProtocolBufferException {
    List<Message> messages = new ArrayList<>(mail.getMessagesCount());
    for (int i = 0; i < mail.getMessagesCount(); i++) {
      messages.add(KINDS.get(mail.getKinds(i)).getParserForType().parseFrom(mail.getMessages(i)));
    }
    for (int i = 0; i < mail.getEnvelopesCount(); i += 3) {
      receiver.accept(
          new Envelope(
              mail.getEnvelopes(i),
              mail.getEnvelopes(i + 1),
              messages.get(mail.getEnvelopes(i + 2))));
    }
  }

  private static Message emptyMessage(Descriptor type) {
    try {
      Class<?> generated = Class.forName(Status.class.getPackageName() + "." + type.getName());
      return (Message) generated.getMethod("getDefaultInstance").invoke(null);
    } catch (ReflectiveOperationException missing) {
      throw new LinkageError("no class was generated for " + type.getFullName(), missing);
    }
  }
}
