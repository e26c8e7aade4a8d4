package org.ebitnet.agent.late;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ebitnet.agent.memory.LinkEnd;
import org.ebitnet.agent.memory.QubitStore;
import org.ebitnet.agent.memory.QueueEnd;
import org.ebitnet.agent.memory.StoredQubit;
import org.ebitnet.agent.memory.SwitchMemory;
import org.ebitnet.agent.memory.WireCorrelations;
import org.ebitnet.protocol.wire.Fate;
import org.ebitnet.protocol.wire.Herald;
import org.ebitnet.protocol.wire.Heralds;
import org.ebitnet.protocol.wire.QubitEvent;

/**
 * Reads the heralds that are due in a step. The switch first takes in all of them, and only then
 * acts on where its ebits now lead, so it makes no difference which link is read first.
 */
final class HeraldReader {
  /** Stands for the queue of whichever far end the qubit has once all news is in. */
  private static final int QUEUE = -1;

  private final HeldQubits held;
  private final SwitchMemory memory;
  private final Swaps swaps;
  private final Consumptions consumptions;
  private final LatePurification purification;

  /** The qubits whose ebit has changed in this step, and which are in no store for now. */
  private final List<StoredQubit> changed = new ArrayList<>();

  /** News of purifications that the far end began and this end has not. */
  private final List<Herald> unanswered = new ArrayList<>();

  HeraldReader(
      HeldQubits held, Swaps swaps, Consumptions consumptions, LatePurification purification) {
    this.held = held;
    this.swaps = swaps;
    this.consumptions = consumptions;
    this.purification = purification;
    memory = held.memory;
  }

  /** Whether no more news of the ebit will come from the same side. */
  static boolean isLast(Herald herald) {
    return herald.getKind() != Herald.Kind.SWAPPED && herald.getKind() != Herald.Kind.PURIFIED;
  }

  void readDue() {
    for (LinkEnd link : memory.links) {
      Heralds due = link.takeDue(memory.step);
      for (int i = 0; due != null && i < due.getHeraldsCount(); i++) {
        memory.changed = true;
        read(due.getHeralds(i));
      }
    }
    if (!unanswered.isEmpty()) {
      unanswered.forEach(this::answer);
      unanswered.clear();
    }
    if (!changed.isEmpty()) {
      changed.sort(Comparator.comparingLong(qubit -> qubit.id));
      changed.forEach(this::putBack);
      changed.clear();
    }
  }

  /** News of a qubit that the switch has forgotten is of no use to anyone. */
  private void read(Herald herald) {
    StoredQubit qubit = held.withId(herald.getQubit());
    if (qubit != null) {
      countWait(qubit, herald);
      readForHeld(qubit, herald);
    } else if (!swaps.passOn(herald)) {
      consumptions.hear(herald);
    }
  }

  private void readForHeld(StoredQubit qubit, Herald herald) {
    // Otherwise the sender had not heard of every swap, and took another qubit for its far end.
    boolean meantForIt = herald.getTarget() == qubit.id && qubit.purification == null;
    switch (herald.getKind()) {
      case SWAPPED -> extend(qubit, herald);
      case PURIFIED -> {
        if (meantForIt) {
          unanswered.add(herald);
        } else {
          finishPurification(qubit, herald);
        }
      }
      case SPENT -> {
        if (meantForIt) {
          unanswered.add(herald);
        } else {
          held.giveUp(qubit, Fate.FAR_END_GONE);
        }
      }
      case CONSUMED -> {
        if (meantForIt) {
          consumptions.consumeSecond(qubit, herald);
        } else {
          held.giveUp(qubit, Fate.FAR_END_GONE);
        }
      }
      case GONE, CLOSED, UNRECOGNIZED -> held.giveUp(qubit, Fate.FAR_END_GONE);
    }
  }

  private void extend(StoredQubit qubit, Herald swapped) {
    if (qubit.purification != null) {
      held.discard(qubit, Fate.FAILED_PURIFICATION);
      return;
    }
    held.takeOut(qubit);
    changed.add(qubit);
    qubit.stage = QUEUE;
    qubit.farEnd = swapped.getFarEnd();
    qubit.farQubit = swapped.getFarQubit();
    qubit.farStoredSince = swapped.getFarStoredSince();
    qubit.birthStep = Math.min(qubit.birthStep, swapped.getBirthStep());
    qubit.setCorrelations(qubit.correlations().times(WireCorrelations.factors(swapped)));
    qubit.links = swapped.getLinks();
    qubit.label = swapped.getLabel();
    qubit.delaySteps = swapped.getDelaySteps();
    QueueEnd joined = memory.ends.find(qubit.farEnd);
    if (joined != null && joined.link != null) {
      joined.swappedIn++;
    }
    held.trace(QubitEvent.Kind.MOVED, qubit);
  }

  private void answer(Herald herald) {
    purification.join(herald);
    StoredQubit qubit = held.withId(herald.getQubit());
    if (qubit != null && herald.getKind() == Herald.Kind.PURIFIED) {
      finishPurification(qubit, herald);
    } else if (qubit != null) {
      held.giveUp(qubit, Fate.FAR_END_GONE);
    }
  }

  private void finishPurification(StoredQubit qubit, Herald herald) {
    if (purification.finish(qubit, herald)) {
      changed.add(qubit);
    }
  }

  private void putBack(StoredQubit qubit) {
    if (qubit.store != null || !held.holds(qubit)) {
      return;
    }
    QueueEnd end = memory.ends.find(qubit.farEnd);
    if (end == null) {
      held.discard(qubit, Fate.STRAY);
      return;
    }
    QubitStore store = memory.storeOf(end);
    if (qubit.stage != store.lastStage) {
      store.add(qubit, qubit.stage == QUEUE ? store.queueStage : qubit.stage);
    } else if (!consumptions.goodEnough(qubit)) {
      held.discard(qubit, Fate.LOW_FIDELITY);
    } else if (consumptions.demandsOf(qubit).wanted() > 0) {
      consumptions.consumeFirst(qubit);
    } else {
      store.add(qubit, store.queueStage);
    }
  }

  /** A qubit kept in a purification has been waiting since this end did its half. */
  private void countWait(StoredQubit qubit, Herald herald) {
    int since =
        qubit.purification == null
            ? herald.getEventStep()
            : Math.min(herald.getEventStep(), qubit.storedSince);
    memory.ledger.waitingQubitSteps += memory.step - Math.max(since, qubit.waitedUntil);
    qubit.waitedUntil = memory.step;
  }
}
