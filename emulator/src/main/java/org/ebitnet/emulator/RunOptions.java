package org.ebitnet.emulator;

import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * How to watch a run. Both are called from one thread at a time.
 *
 * @param progress is told, now and then, how many steps are done
 * @param trace is given every message and operation as a line of JSON, in an order that no engine
 *     changes
 */
public record RunOptions(IntConsumer progress, @Nullable Consumer<String> trace) {
  public static final RunOptions QUIET = new RunOptions(steps -> {}, null);
}
