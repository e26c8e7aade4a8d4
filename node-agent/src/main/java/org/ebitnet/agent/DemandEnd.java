package org.ebitnet.agent;

import org.ebitnet.decider.RunContext;
import org.ebitnet.protocol.wire.PairState;
import org.jspecify.annotations.Nullable;

/** One switch's end of a pair's demand queue. */
final class DemandEnd {
  final int pair;
  final QueueEnd queue;
  private final DemandSource source;

  /** Kept at the first end alone. */
  private final @Nullable WaitingLine line;

  private long waiting;

  DemandEnd(RunContext context, int pair, QueueEnd queue, PairState state) {
    this.pair = pair;
    this.queue = queue;
    source = new DemandSource(context, pair, state.getBursting());
    line = queue.first ? new WaitingLine(context.scenario().warmup(), state) : null;
    waiting = state.getWaiting();
  }

  long waiting() {
    return waiting;
  }

  /** Adds the demands of a step, and says how many they are. */
  long arrive(int step) {
    long count = source.arrivals(step);
    waiting += count;
    if (line != null) {
      line.arrive(step, count);
    }
    return count;
  }

  void serve(int step, long count) {
    waiting -= count;
    if (line != null) {
      line.serve(step, count);
    }
  }

  PairState state() {
    PairState.Builder state =
        PairState.newBuilder().setPair(pair).setWaiting(waiting).setBursting(source.bursting());
    if (line != null) {
      line.save(state);
    }
    return state.build();
  }
}
