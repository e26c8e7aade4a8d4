package org.ebitnet.emulator.host;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.apiguardian.api.API;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Envelope;
import org.ebitnet.protocol.Machine;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.wire.PartitionNews;
import org.jspecify.annotations.Nullable;

/**
 * Hosts machines in the caller's thread, and delivers their messages first come, first served.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class MailLoop {
  /** What the loop does with an envelope. */
  public enum Handling {
    DELIVER,
    DROP,

    /** Drops it and all the mail behind it, which ends the loop. */
    STOP
  }

  /** Is shown each envelope when its turn comes. */
  @FunctionalInterface
  public interface Watcher {
    Handling see(Envelope envelope);
  }

  private final Deque<Envelope> mail = new ArrayDeque<>();

  /**
   * The batches between partitions, by receiver, in the order in which each got its first. They
   * wait until nothing else does. A partition then runs several steps at a stretch, while its
   * switches are in the processor's cache.
   */
  private final Map<Integer, List<Envelope>> batches = new LinkedHashMap<>();

  /** Both by address less {@link Address#LOWEST}. */
  private final Machine[] machines;

  private final Outbox[] outboxes;

  public MailLoop(int[] addresses, IntFunction<Machine> maker) {
    machines = new Machine[Arrays.stream(addresses).max().orElseThrow() + 1 - Address.LOWEST];
    outboxes = new Outbox[machines.length];
    for (int address : addresses) {
      machines[address - Address.LOWEST] = maker.apply(address);
      outboxes[address - Address.LOWEST] =
          (receiver, message) -> post(new Envelope(address, receiver, message));
    }
  }

  public Machine machine(int address) {
    return machines[address - Address.LOWEST];
  }

  public void post(Envelope envelope) {
    if (envelope.message() instanceof PartitionNews) {
      batches.computeIfAbsent(envelope.receiver(), receiver -> new ArrayList<>()).add(envelope);
    } else {
      mail.add(envelope);
    }
  }

  private @Nullable Envelope next() {
    if (mail.isEmpty() && !batches.isEmpty()) {
      mail.addAll(batches.remove(batches.keySet().iterator().next()));
    }
    return mail.poll();
  }

  /** Delivers the mail, and all that is sent in answer, until none is left. */
  public void run(Watcher watcher) {
    for (Envelope next = next(); next != null; next = next()) {
      Handling handling = watcher.see(next);
      if (handling == Handling.DELIVER) {
        int slot = next.receiver() - Address.LOWEST;
        machines[slot].receive(next.sender(), next.message(), outboxes[slot]);
      } else if (handling == Handling.STOP) {
        mail.clear();
        batches.clear();
      }
    }
  }
}
