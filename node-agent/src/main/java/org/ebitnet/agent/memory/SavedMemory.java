package org.ebitnet.agent.memory;

import org.ebitnet.policy.Counts;
import org.ebitnet.protocol.wire.LinkState;
import org.ebitnet.protocol.wire.QubitState;
import org.ebitnet.protocol.wire.QueueCounts;
import org.ebitnet.protocol.wire.SwitchState;

/** A switch's memory in a checkpoint. */
final class SavedMemory {
  private SavedMemory() {}

  static void save(SwitchMemory memory, SwitchState.Builder state) {
    state.setLedger(memory.ledger.state());
    for (QueueEnd end : memory.ends.all) {
      end.saveCounts(state.getLedgerBuilder());
      if (end.ebits > 0) {
        state.addQueues(end.queue).addEbits(end.ebits);
      }
      if (end.demands != null) {
        state.addPairs(end.demands.state());
      }
      if (end.store != null) {
        saveQubits(end.store, state);
      }
      if (end.link != null && memory.followsEbits()) {
        saveLink(end.link, state.addLinksBuilder());
      }
    }
    Counts swaps = memory.lastSwaps;
    for (int entry = 0; entry < swaps.size(); entry++) {
      state.addLastTransitions(swaps.keyAt(entry)).addLastSwaps(swaps.countAt(entry));
    }
    state.setLastStep(memory.step);
  }

  /** Fills a new memory, which has taken its ledger and its pairs from the same state. */
  static void restore(SwitchMemory memory, SwitchState state) {
    memory.step = state.getLastStep();
    memory.updateFactors();
    for (QueueCounts counts : state.getLedger().getQueuesList()) {
      memory.endOf(counts.getQueue()).restoreCounts(counts);
    }
    for (int i = 0; !memory.followsEbits() && i < state.getQueuesCount(); i++) {
      QueueEnd end = memory.endOf(state.getQueues(i));
      end.ebits = state.getEbits(i);
      memory.ends.watch(end);
      // A state that was written by hand, to start a run with a stock, has no count of qubits.
      memory.ledger.qubitsMade += state.getLedger().getQubitsFreedCount() == 0 ? end.ebits : 0;
    }
    for (QubitState qubit : state.getHeldList()) {
      memory
          .storeOf(memory.ends.sharedWith(qubit.getFarEnd()))
          .add(memory.hold(memory.restore(qubit)), qubit.getStage());
    }
    for (LinkState saved : state.getLinksList()) {
      LinkEnd link = memory.linkTo(saved.getNeighbour());
      saved.getInFlightList().forEach(link::expect);
      if (link.channels != null) {
        link.channels.restore(saved);
      }
    }
    Counts.Builder swaps = new Counts.Builder();
    for (int i = 0; i < state.getLastTransitionsCount(); i++) {
      swaps.add(state.getLastTransitions(i), state.getLastSwaps(i));
    }
    memory.lastSwaps = swaps.build();
  }

  private static void saveQubits(QubitStore store, SwitchState.Builder state) {
    for (int stage = 0; stage <= store.lastStage; stage++) {
      for (int index = 0; index < store.stage(stage).size(); index++) {
        StoredQubit qubit = store.stage(stage).get(index);
        state.addHeld(qubit.stateBuilder().setChannel(qubit.channel));
      }
    }
  }

  private static void saveLink(LinkEnd link, LinkState.Builder state) {
    state.setNeighbour(link.neighbour).addAllInFlight(link.expected());
    if (link.channels != null) {
      link.channels.save(state);
    }
  }
}
