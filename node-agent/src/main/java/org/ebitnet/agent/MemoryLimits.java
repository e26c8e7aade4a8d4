package org.ebitnet.agent;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.protocol.Meter;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.wire.Discard;
import org.ebitnet.protocol.wire.Operation.Kind;

/**
 * Enforces {@code buffer} and {@code slots} at the end of a step. Both ends know the buffer. A
 * switch that is short of slots cuts its fullest queues and tells their far ends; all switches
 * choose at once, and a queue keeps the lesser of what its ends allow.
 */
final class MemoryLimits {
  private final SwapGraph graph;
  private final Memory memory;
  private final long buffer;
  private final long slots;
  private boolean roomLimited;

  MemoryLimits(RunContext context, Memory memory) {
    graph = context.graph();
    this.memory = memory;
    buffer = context.scenario().network().hardware().buffer();
    slots = context.scenario().network().nodes().get(memory.node).slots();
  }

  /** Chooses what to keep, tells the far ends, and says how many they are. */
  int announceDiscards(int step, Meter meter, Outbox outbox) {
    if (heldUpTo(buffer) <= slots) {
      return 0;
    }
    long level = highestLevelThatFits();
    long spare = slots - heldUpTo(level);
    // The slots left over go to the longest ebits, which took the most to make.
    List<QueueEnd> above =
        Arrays.stream(memory.ends.all)
            .filter(end -> end.ebits > level)
            .sorted(Comparator.comparingInt(end -> -graph.queue(end.queue).span()))
            .toList();
    int told = 0;
    for (QueueEnd end : above) {
      long kept = spare-- > 0 ? level + 1 : level;
      if (kept < Math.min(end.ebits, buffer)) {
        limit(end, kept);
        meter.send(outbox, end.peer, Discard.newBuilder().setStep(step).setKept(kept).build());
        told++;
      }
    }
    return told;
  }

  void limit(QueueEnd end, long kept) {
    end.room = Math.min(end.room, kept);
    roomLimited = true;
  }

  void discard(int step, Outbox outbox) {
    if (!roomLimited && buffer == Hardware.UNLIMITED) {
      return;
    }
    roomLimited = false;
    for (QueueEnd end : memory.ends.all) {
      long excess = Math.max(0, end.ebits - Math.min(end.room, buffer));
      end.room = Hardware.UNLIMITED;
      end.ebits -= excess;
      if (end.first) {
        memory.books.wasted += excess;
        memory.journal.note(outbox, Kind.DISCARD, step, end.queue, excess);
      }
    }
  }

  private long highestLevelThatFits() {
    long low = 0;
    long high = Math.min(buffer, slots);
    while (low < high) {
      long middle = low + (high - low + 1) / 2;
      if (heldUpTo(middle) <= slots) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  private long heldUpTo(long level) {
    long held = 0;
    for (QueueEnd end : memory.ends.all) {
      held += Math.min(end.ebits, level);
    }
    return held;
  }
}
