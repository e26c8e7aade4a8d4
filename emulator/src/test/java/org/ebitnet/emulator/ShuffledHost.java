package org.ebitnet.emulator;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.ebitnet.protocol.Envelope;
import org.ebitnet.protocol.Machine;
import org.ebitnet.protocol.wire.Checkpoint;

/**
 * Delivers messages, as bytes, in any order that keeps each sender's order to each receiver: all
 * that Akka promises. Each such line gets a speed of its own, so that some lag far behind the
 * others.
 */
final class ShuffledHost {
  private record Line(Deque<Envelope> mail, double speed) {}

  private final Random random;
  private final Map<List<Integer>, Line> lines = new HashMap<>();
  private final List<Line> busy = new ArrayList<>();

  private final Consumer<Envelope> watcher;

  ShuffledHost(long seed) {
    this(seed, envelope -> {});
  }

  /** The watcher is shown each envelope as it is sent. */
  ShuffledHost(long seed, Consumer<Envelope> watcher) {
    this.watcher = watcher;
    random = new Random(seed);
  }

  /** Runs to the end, and gives every checkpoint. */
  List<Checkpoint> run(
      Emulation emulation, Checkpoint from, int checkpointSteps, RunOptions options) {
    List<Checkpoint> checkpoints = new ArrayList<>();
    Attempt attempt = new Attempt(from, checkpointSteps, options, checkpoints::add);
    Map<Integer, Machine> machines = new HashMap<>();
    for (int address : emulation.addresses()) {
      machines.put(address, emulation.machine(address, attempt));
    }
    post(Emulation.START);
    while (!busy.isEmpty()) {
      int index = random.nextInt(busy.size());
      Line line = busy.get(index);
      if (busy.size() == 1 || random.nextDouble() < line.speed()) {
        Envelope next = line.mail().remove();
        if (line.mail().isEmpty()) {
          busy.remove(index);
        }
        machines
            .get(next.receiver())
            .receive(
                next.sender(),
                copy(next.message()),
                (receiver, message) -> post(new Envelope(next.receiver(), receiver, message)));
      }
    }
    return checkpoints;
  }

  private void post(Envelope envelope) {
    watcher.accept(envelope);
    Line line =
        lines.computeIfAbsent(
            List.of(envelope.sender(), envelope.receiver()),
            unused -> new Line(new ArrayDeque<>(), random.nextInt(4) == 0 ? 0.02 : 1));
    if (line.mail().isEmpty()) {
      busy.add(line);
    }
    line.mail().add(envelope);
  }

  private static Message copy(Message message) {
    try {
      return message.getParserForType().parseFrom(message.toByteArray());
    } catch (InvalidProtocolBufferException cause) {
      throw new AssertionError(cause);
    }
  }
}
