package org.ebitnet.agent.memory;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.ebitnet.model.Werner;
import org.ebitnet.policy.Qubit;

/** Shows a policy the qubits in its switch's queues. */
final class QubitListing {
  private QubitListing() {}

  static List<Qubit> of(SwitchMemory memory) {
    List<Qubit> qubits = new ArrayList<>();
    for (int place = 0; place < memory.ends.liveCount(); place++) {
      QueueEnd end = memory.ends.live(place);
      for (int index = 0; index < end.ebits; index++) {
        StoredQubit qubit = memory.storeOf(end).queue().get(index);
        qubits.add(
            new Qubit(
                qubit.id,
                qubit.link.index,
                end.queue,
                qubit.farEnd,
                qubit.farQubit,
                memory.step - qubit.birthStep,
                Werner.fidelity(memory.parameterOf(qubit))));
      }
    }
    return Collections.unmodifiableList(qubits);
  }
}
