package org.ebitnet.agent.memory;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.ebitnet.model.Hardware;

/**
 * Chooses what a switch keeps when it is short of slots: it cuts its fullest queues to a common
 * level.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class SlotLimit {
  private final SwitchMemory memory;
  private final long buffer;
  private final long slots;

  public SlotLimit(SwitchMemory memory) {
    this.memory = memory;
    buffer = memory.model.network().hardware().buffer();
    slots = memory.model.network().nodes().get(memory.node).slots();
  }

  /** The ends that must be cut further than the buffer cuts them, with what each may keep. */
  public Map<QueueEnd, Long> cuts() {
    if (slots == Hardware.UNLIMITED || heldUpTo(Hardware.UNLIMITED) <= slots) {
      return Map.of();
    }
    long level = highestLevelThatFits();
    long spare = slots - heldUpTo(level);
    // The slots left over go to the longest ebits, which took the most to make.
    List<QueueEnd> above =
        Arrays.stream(memory.ends.all)
            .filter(end -> withinBuffer(end) > level)
            .sorted(Comparator.comparingInt(end -> -memory.model.graph().queue(end.queue).span()))
            .toList();
    Map<QueueEnd, Long> cuts = new LinkedHashMap<>();
    for (QueueEnd end : above) {
      long kept = spare-- > 0 ? level + 1 : level;
      if (kept < withinBuffer(end)) {
        cuts.put(end, kept);
      }
    }
    return cuts;
  }

  private long highestLevelThatFits() {
    long low = 0;
    long high = slots;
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
      held += Math.min(withinBuffer(end), level);
    }
    return held;
  }

  private long withinBuffer(QueueEnd end) {
    return Math.min(end.ebits, buffer) + end.purifying;
  }
}
