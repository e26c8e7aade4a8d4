package org.ebitnet.emulator;

import java.util.function.ToLongFunction;
import org.ebitnet.decider.RunContext;
import org.ebitnet.protocol.wire.Checkpoint;
import org.ebitnet.protocol.wire.MachineState;
import org.ebitnet.protocol.wire.PairState;
import org.ebitnet.protocol.wire.SwitchState;
import org.jspecify.annotations.Nullable;

/** What the machines hold at the end of a run. */
final class FinalState {
  private final RunContext context;
  private final Checkpoint last;
  private @Nullable ProgressSummary progress;

  FinalState(RunContext context, Checkpoint last) {
    this.context = context;
    this.last = last;
  }

  RunContext context() {
    return context;
  }

  Checkpoint last() {
    return last;
  }

  ProgressSummary progress() {
    if (progress == null) {
      progress = new ProgressSummary(this);
    }
    return progress;
  }

  SwitchState switchAt(int node) {
    return last.getStatesOrThrow(node).getSwitch();
  }

  /** A pair as one of its ends has it. */
  PairState pairAt(int node, int pair) {
    return switchAt(node).getPairsList().stream()
        .filter(state -> state.getPair() == pair)
        .findFirst()
        .orElseThrow();
  }

  /** A pair as the end that measures it has it. */
  PairState pair(int pair) {
    return pairAt(context.measuringEnd(pair), pair);
  }

  /** A counter, added up over all machines. */
  long total(ToLongFunction<MachineState> counter) {
    return last.getStatesMap().values().stream().mapToLong(counter).sum();
  }
}
