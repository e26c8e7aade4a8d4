package org.ebitnet.agent.memory;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.ebitnet.decider.Decider;
import org.ebitnet.decider.RunContext;
import org.ebitnet.protocol.wire.MachineState;
import org.jspecify.annotations.Nullable;

/** A switch's own decider, and what stands in for it where the controller decides. */
final class SwitchDecider {
  /** Null where the controller decides. */
  private final @Nullable Decider decider;

  SwitchDecider(RunContext context, SwitchMemory memory, BitSet unheard, MachineState state) {
    decider =
        context.policy().sight().central()
            ? null
            : new Decider(context, memory.node, memory, unheard, state.getDecider());
  }

  /** Only for a local policy. */
  Decider local() {
    return Objects.requireNonNull(decider, "the controller decides for this switch");
  }

  /** As {@link Decider#note}. */
  List<Long> note() {
    return decider == null ? List.of() : decider.note();
  }

  /** As {@link Decider#wakeStep}. */
  int wakeStep() {
    return decider == null ? 0 : decider.wakeStep();
  }

  boolean sleepsIn(int step) {
    return step < wakeStep();
  }

  void wake() {
    if (decider != null) {
      decider.wake();
    }
  }

  /** As {@link Decider#isSettled}. */
  boolean isSettled() {
    return decider == null || decider.isSettled();
  }

  /** Counts the last decision again for so many steps that were skipped after it. */
  void repeat(int skipped) {
    if (decider != null) {
      decider.countLastDecision(skipped);
    }
  }

  void save(int stepsDone, MachineState.Builder state) {
    if (decider != null) {
      state.setDecider(decider.state(stepsDone));
    }
  }
}
