package org.ebitnet.agent.memory;

import java.util.ArrayList;
import java.util.List;
import org.ebitnet.model.Werner;
import org.ebitnet.policy.Qubit;
import org.ebitnet.policy.QubitIndex;

/** Shows a policy the qubits in its switch's queues, and finds those that it then names. */
final class QubitListing {
  final int step;
  final QubitIndex shown;

  /** In the same order. */
  private final List<StoredQubit> stored = new ArrayList<>();

  QubitListing(SwitchMemory memory) {
    step = memory.step;
    List<Qubit> qubits = new ArrayList<>();
    for (int place = 0; place < memory.ends.liveCount(); place++) {
      QueueEnd end = memory.ends.live(place);
      for (int index = 0; index < end.ebits; index++) {
        StoredQubit qubit = memory.storeOf(end).queue().get(index);
        stored.add(qubit);
        qubits.add(
            new Qubit(
                qubit.id,
                qubit.link.index,
                end.queue,
                qubit.farEnd,
                qubit.farQubit,
                memory.step - qubit.birthStep,
                Werner.fidelity(memory.parameterOf(qubit)),
                qubit.link.channelOf(qubit.id),
                qubit.label));
      }
    }
    shown = QubitIndex.of(qubits);
  }

  StoredQubit find(long id) {
    return stored.get(shown.placeOf(id));
  }
}
