package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.protocol.wire.Checkpoint;
import org.ebitnet.protocol.wire.QubitState;

/** A qubit as a checkpoint or a one-table simulator has it, for comparing the two. */
record HeldQubit(
    int node, long id, int farEnd, long farQubit, int stage, int birthStep, double parameter) {
  private static final Comparator<HeldQubit> ORDER =
      Comparator.comparingInt(HeldQubit::node).thenComparingLong(HeldQubit::id);

  static List<HeldQubit> in(Checkpoint checkpoint, NetworkModel model) {
    int step = checkpoint.getStepsDone() - 1;
    List<HeldQubit> held = new ArrayList<>();
    for (int node : model.graph().switches()) {
      for (QubitState qubit : checkpoint.getStatesOrThrow(node).getSwitch().getHeldList()) {
        double decay =
            model.coherenceLeft(node, step - qubit.getStoredSince())
                * model.coherenceLeft(qubit.getFarEnd(), step - qubit.getFarStoredSince());
        held.add(
            new HeldQubit(
                node,
                qubit.getId(),
                qubit.getFarEnd(),
                qubit.getFarQubit(),
                qubit.getStage(),
                qubit.getBirthStep(),
                qubit.getParameter() * decay));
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
          left.get(i).withoutParameter().equals(right.get(i).withoutParameter())
              && Math.abs(left.get(i).parameter - right.get(i).parameter) < 1e-12;
    }
    assertThat(same)
        .withFailMessage(
            "after step %d the switches hold%n%s%nand the table%n%s", step, left, right)
        .isTrue();
  }

  private HeldQubit withoutParameter() {
    return new HeldQubit(node, id, farEnd, farQubit, stage, birthStep, 0);
  }
}
