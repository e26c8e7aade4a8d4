package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ebitnet.agent.memory.WireCorrelations;
import org.ebitnet.model.Correlations;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.protocol.wire.Checkpoint;
import org.ebitnet.protocol.wire.QubitState;

/** A qubit as a checkpoint or a one-table simulator has it, for comparing the two. */
record HeldQubit(
    int node, long id, int farEnd, long farQubit, int stage, int birthStep, Correlations state) {
  private static final Comparator<HeldQubit> ORDER =
      Comparator.comparingInt(HeldQubit::node).thenComparingLong(HeldQubit::id);

  static List<HeldQubit> in(Checkpoint checkpoint, NetworkModel model) {
    int step = checkpoint.getStepsDone() - 1;
    List<HeldQubit> held = new ArrayList<>();
    for (int node : model.graph().switches()) {
      for (QubitState qubit : checkpoint.getStatesOrThrow(node).getSwitch().getHeldList()) {
        Correlations decay =
            model
                .storage(node, step - qubit.getStoredSince())
                .times(model.storage(qubit.getFarEnd(), step - qubit.getFarStoredSince()));
        held.add(
            new HeldQubit(
                node,
                qubit.getId(),
                qubit.getFarEnd(),
                qubit.getFarQubit(),
                qubit.getStage(),
                qubit.getBirthStep(),
                WireCorrelations.of(qubit).times(decay)));
      }
    }
    return held;
  }

  static void assertSame(List<HeldQubit> actual, List<HeldQubit> expected, int step) {
    List<HeldQubit> left = actual.stream().sorted(ORDER).toList();
    List<HeldQubit> right = expected.stream().sorted(ORDER).toList();
    boolean same = left.size() == right.size();
    for (int i = 0; same && i < left.size(); i++) {
      same =
          left.get(i).withoutState().equals(right.get(i).withoutState())
              && left.get(i).hasStateOf(right.get(i));
    }
    assertThat(same)
        .withFailMessage(
            "after step %d the switches hold%n%s%nand the table%n%s", step, left, right)
        .isTrue();
  }

  boolean hasStateOf(HeldQubit other) {
    return Math.abs(state.x() - other.state.x()) < 1e-12
        && Math.abs(state.y() - other.state.y()) < 1e-12
        && Math.abs(state.z() - other.state.z()) < 1e-12;
  }

  private HeldQubit withoutState() {
    return new HeldQubit(node, id, farEnd, farQubit, stage, birthStep, Correlations.PERFECT);
  }
}
