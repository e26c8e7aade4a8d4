package org.ebitnet.agent.instant;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.ebitnet.agent.memory.PurificationDraws;
import org.ebitnet.agent.memory.QubitList;
import org.ebitnet.agent.memory.QubitStore;
import org.ebitnet.agent.memory.StoredQubit;
import org.ebitnet.agent.memory.SwitchMemory;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Correlations;
import org.ebitnet.protocol.wire.Fate;
import org.ebitnet.protocol.wire.Operation;

/** Purifies ebits when both ends know the outcome at once. */
final class InstantPurification {
  private final SwitchMemory memory;
  private final PurificationDraws draws;
  private final QubitStore.Discarder discarder;

  InstantPurification(RunContext context, SwitchMemory memory, QubitStore.Discarder discarder) {
    this.memory = memory;
    this.discarder = discarder;
    draws = new PurificationDraws(context);
  }

  void doLinkRounds(QubitStore store) {
    for (int stage = 0; stage < store.queueStage; stage++) {
      for (StoredQubit passed : doRound(store, stage)) {
        store.add(passed, stage + 1);
      }
    }
  }

  /** Adds ebits to a pair's first round, and gives those that are ready to be delivered. */
  List<StoredQubit> doPairRounds(
      QubitStore store, List<StoredQubit> taken, Predicate<StoredQubit> goodEnough) {
    List<StoredQubit> passed = taken;
    for (int stage = store.queueStage + 1; stage < store.lastStage; stage++) {
      for (StoredQubit qubit : passed) {
        store.add(qubit, stage);
      }
      passed = doRound(store, stage);
    }
    List<StoredQubit> ready = new ArrayList<>();
    for (StoredQubit qubit : passed) {
      if (goodEnough.test(qubit)) {
        ready.add(qubit);
      } else {
        discarder.discard(store.end, qubit, Fate.LOW_FIDELITY);
      }
    }
    return ready;
  }

  /** Says whether it succeeded. The kept qubit is then in no store, and is otherwise gone too. */
  boolean purify(QubitStore store, StoredQubit kept, StoredQubit spent) {
    Correlations keptState = memory.stateOf(kept);
    Correlations spentState = memory.stateOf(spent);
    boolean success = draws.succeeds(spent.lowerQubit(), keptState, spentState);
    if (store.end.first && memory.trace.enabled) {
      memory.trace.note(
          memory
              .operation(Operation.Kind.PURIFY, store.end.queue, 1)
              .setSuccesses(success ? 1 : 0));
    }
    discarder.discard(store.end, spent, Fate.PURIFICATION);
    if (!success) {
      discarder.discard(store.end, kept, Fate.FAILED_PURIFICATION);
      return false;
    }
    store.remove(kept);
    kept.setCorrelations(draws.protocol.purified(keptState, spentState));
    kept.birthStep = Math.min(kept.birthStep, spent.birthStep);
    kept.storedSince = memory.step;
    kept.farStoredSince = memory.step;
    return true;
  }

  /** Purifies the two oldest ebits of a stage while two remain, and gives those that passed. */
  private List<StoredQubit> doRound(QubitStore store, int stage) {
    QubitList waiting = store.stage(stage);
    List<StoredQubit> passed = new ArrayList<>(0);
    while (waiting.size() >= 2) {
      StoredQubit kept = waiting.get(0);
      if (purify(store, kept, waiting.get(1))) {
        passed.add(kept);
      }
    }
    return passed;
  }
}
