package org.ebitnet.agent.late;

import org.ebitnet.agent.memory.PurificationDraws;
import org.ebitnet.agent.memory.QubitList;
import org.ebitnet.agent.memory.QubitStore;
import org.ebitnet.agent.memory.QueueEnd;
import org.ebitnet.agent.memory.StoredQubit;
import org.ebitnet.agent.memory.SwitchMemory;
import org.ebitnet.agent.memory.WireCorrelations;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Correlations;
import org.ebitnet.protocol.wire.Fate;
import org.ebitnet.protocol.wire.HalfPurification;
import org.ebitnet.protocol.wire.Herald;
import org.ebitnet.protocol.wire.QubitEvent;

/**
 * Purifies ebits in two halves. Each end measures its qubit of the spent ebit and names both ebits
 * to the other end. The kept ebit can be used again once the other end's news has come and agrees.
 */
final class LatePurification {
  private final HeldQubits held;
  private final SwitchMemory memory;
  private final PurificationDraws draws;

  LatePurification(RunContext context, HeldQubits held) {
    this.held = held;
    memory = held.memory;
    draws = new PurificationDraws(context);
  }

  /** Begins every purification that the rounds of the switch's links and pairs call for. */
  void beginRounds() {
    for (int place = 0; place < memory.ends.liveCount(); place++) {
      QueueEnd end = memory.ends.live(place);
      if (end.purifying >= 2) {
        beginRounds(memory.storeOf(end));
      }
    }
  }

  void beginRounds(QubitStore store) {
    for (int stage = 0; stage < store.lastStage; stage++) {
      QubitList waiting = store.stage(stage);
      while (stage != store.queueStage && waiting.size() >= 2) {
        begin(waiting.get(0), waiting.get(1), stage + 1);
      }
    }
  }

  /** Does this end's half. The kept qubit goes to the given stage if the purification succeeds. */
  void begin(StoredQubit kept, StoredQubit spent, int nextStage) {
    if (memory.trace.enabled) {
      memory.trace.note(held.event(QubitEvent.Kind.PURIFY, kept).setOtherQubit(spent.id));
    }
    held.takeOut(kept);
    kept.setCorrelations(memory.withOwnDecay(kept));
    kept.storedSince = memory.step;
    kept.purification =
        WireCorrelations.put(memory.withOwnDecay(spent), HalfPurification.newBuilder())
            .setSpentQubit(spent.id)
            .setSpentEbit(spent.name())
            .setSpentFarStoredSince(spent.farStoredSince)
            .setNextStage(nextStage)
            .build();
    QubitStore store = memory.storeOf(memory.ends.sharedWith(kept.farEnd));
    store.add(kept, store.lastStage);
    held.free(spent, Fate.PURIFICATION);
    held.tell(kept.link, naming(held.news(Herald.Kind.PURIFIED, kept.id), kept, spent, nextStage));
    held.tell(
        spent.link, naming(held.lastNews(Herald.Kind.SPENT, spent.id), spent, kept, nextStage));
  }

  /** Does this end's half of a purification that the far end began, if both qubits are free to. */
  void join(Herald herald) {
    boolean aboutKept = herald.getKind() == Herald.Kind.PURIFIED;
    StoredQubit kept = held.withId(aboutKept ? herald.getQubit() : herald.getPartner());
    StoredQubit spent = held.withId(aboutKept ? herald.getPartner() : herald.getQubit());
    if (kept != null
        && spent != null
        && kept.purification == null
        && spent.purification == null
        && kept.farEnd == spent.farEnd) {
      begin(kept, spent, herald.getNextStage());
    }
  }

  /**
   * Ends a purification with the far end's news of the kept ebit, and says whether it succeeded.
   * The qubit is then in no store and has its next stage; otherwise it has been freed.
   */
  boolean finish(StoredQubit kept, Herald herald) {
    HalfPurification half = kept.purification;
    if (half == null
        || herald.getTarget() != kept.id
        || herald.getPartner() != half.getSpentQubit()
        || herald.getNextStage() != half.getNextStage()) {
      held.discard(kept, Fate.FAILED_PURIFICATION);
      return false;
    }
    int farStep = herald.getEventStep();
    Correlations keptState = kept.correlations().times(memory.farStorage(kept, farStep));
    Correlations spentState =
        WireCorrelations.spent(half)
            .times(memory.model.storage(kept.farEnd, farStep - half.getSpentFarStoredSince()));
    if (!draws.succeeds(half.getSpentEbit().getLowerQubit(), keptState, spentState)) {
      held.giveUp(kept, Fate.FAILED_PURIFICATION);
      return false;
    }
    held.takeOut(kept);
    kept.purification = null;
    kept.setCorrelations(draws.protocol.purified(keptState, spentState));
    kept.farStoredSince = farStep;
    kept.birthStep = Math.min(kept.birthStep, half.getSpentEbit().getBirthStep());
    kept.stage = half.getNextStage();
    held.trace(QubitEvent.Kind.PURIFIED, kept);
    return true;
  }

  private static Herald.Builder naming(
      Herald.Builder herald, StoredQubit qubit, StoredQubit partner, int nextStage) {
    return herald.setTarget(qubit.farQubit).setPartner(partner.farQubit).setNextStage(nextStage);
  }
}
