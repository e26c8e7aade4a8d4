package org.ebitnet.agent.memory;

import java.util.ArrayList;
import java.util.List;
import org.ebitnet.model.Correlations;
import org.ebitnet.policy.Qubit;
import org.ebitnet.policy.QubitIndex;
import org.ebitnet.policy.QubitQueue;
import org.ebitnet.policy.QubitQueues;

/** Shows a policy the qubits in its switch's queues. */
final class QubitListing implements QubitQueues {
  /** One queue's, as they are when they are asked for. */
  record Shown(SwitchMemory memory, QubitStore store) implements QubitQueue {
    @Override
    public int queue() {
      return store.end.queue;
    }

    @Override
    public int farEnd() {
      return store.end.peer;
    }

    @Override
    public int size() {
      return (int) store.end.ebits;
    }

    @Override
    public int swappedCount() {
      return store.swappedCount;
    }

    @Override
    public Qubit get(int place) {
      StoredQubit qubit = store.queue().get(place);
      Correlations state = memory.stateOf(qubit);
      return new Qubit(
          qubit.id,
          qubit.link.index,
          store.end.queue,
          qubit.farEnd,
          qubit.farQubit,
          memory.step - qubit.birthStep,
          state.fidelity(),
          qubit.channel,
          qubit.label,
          state);
    }
  }

  private final SwitchMemory memory;

  QubitListing(SwitchMemory memory) {
    this.memory = memory;
  }

  @Override
  public List<QubitQueue> qubitQueues() {
    List<QubitQueue> queues = new ArrayList<>(memory.ends.liveCount());
    for (int place = 0; place < memory.ends.liveCount(); place++) {
      QueueEnd end = memory.ends.live(place);
      if (end.ebits > 0) {
        queues.add(new Shown(memory, memory.storeOf(end)));
      }
    }
    return queues;
  }

  @Override
  public int queueOf(long id) {
    StoredQubit qubit = memory.withId(id);
    QubitStore store = qubit == null ? null : qubit.store;
    return qubit == null || store == null || qubit.stage != store.queueStage ? -1 : store.end.queue;
  }

  List<Qubit> all() {
    List<Qubit> qubits = new ArrayList<>(memory.heldQubits());
    for (QubitQueue queue : qubitQueues()) {
      for (int place = 0; place < queue.size(); place++) {
        qubits.add(queue.get(place));
      }
    }
    return QubitIndex.of(qubits);
  }
}
