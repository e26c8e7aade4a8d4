package org.ebitnet.agent.late;

import java.util.Objects;
import java.util.TreeMap;
import org.agrona.collections.Long2ObjectHashMap;
import org.ebitnet.agent.demand.DemandEnd;
import org.ebitnet.agent.memory.StoredQubit;
import org.ebitnet.agent.memory.SwitchMemory;
import org.ebitnet.model.Correlations;
import org.ebitnet.model.Werner;
import org.ebitnet.protocol.wire.ConsumptionState;
import org.ebitnet.protocol.wire.Fate;
import org.ebitnet.protocol.wire.Herald;
import org.ebitnet.protocol.wire.QubitEvent;
import org.ebitnet.protocol.wire.SwitchState;

/**
 * Consumes qubits for the switch's pairs. Either end may go first; an ebit is delivered at an end
 * once that end has consumed its qubit and heard that the other has, unless its fidelity then
 * proves too low.
 */
final class Consumptions {
  /** A consumed qubit, as it was known then, whose far qubit's last news has not come yet. */
  private static final class Open {
    final StoredQubit qubit;
    final int step;
    boolean voided;

    Open(StoredQubit qubit, int step, boolean voided) {
      this.qubit = qubit;
      this.step = step;
      this.voided = voided;
    }
  }

  private final HeldQubits held;
  private final SwitchMemory memory;
  private final Long2ObjectHashMap<Open> open = new Long2ObjectHashMap<>();

  Consumptions(HeldQubits held, SwitchState state) {
    this.held = held;
    memory = held.memory;
    for (ConsumptionState saved : state.getConsumptionsList()) {
      remember(new Open(memory.restore(saved.getQubit()), saved.getStep(), saved.getVoided()));
    }
  }

  /** Whether an ebit reaches its pair's {@code minFidelity} if both ends consume it now. */
  boolean goodEnough(StoredQubit qubit) {
    return reaches(qubit, memory.step, memory.step);
  }

  /** Whether it does so even if the far end consumes only on hearing of a consumption here. */
  boolean staysGoodEnough(StoredQubit qubit) {
    return reaches(qubit, memory.step, memory.step + qubit.delaySteps);
  }

  /** Consumes a qubit before anything is heard of the far one. */
  void consumeFirst(StoredQubit qubit) {
    consume(qubit);
    remember(new Open(qubit, memory.step, false));
  }

  /** Consumes a qubit on hearing that the far one was consumed for the same pair. */
  void consumeSecond(StoredQubit qubit, Herald consumed) {
    consume(qubit);
    conclude(qubit, memory.step, consumed);
  }

  /** Takes in a herald if it is for a qubit that was consumed here. */
  void hear(Herald herald) {
    Open consumption = open.get(herald.getQubit());
    if (consumption == null) {
      return;
    }
    StoredQubit qubit = consumption.qubit;
    if (!consumption.voided) {
      long shown = demandsOf(qubit).shown();
      demandsOf(qubit).openConsumptions--;
      if (herald.getKind() == Herald.Kind.CONSUMED && herald.getTarget() == qubit.id) {
        conclude(qubit, consumption.step, herald);
      } else {
        consumption.voided = true;
        countVoid(qubit);
      }
      if (demandsOf(qubit).shown() != shown) {
        memory.noteViewChange();
      }
    }
    if (HeraldReader.isLast(herald)) {
      open.remove(qubit.id);
      if (consumption.voided && herald.getDeadFrom() <= consumption.step) {
        memory.ledger.deadConsumptions++;
        held.trace(QubitEvent.Kind.DEAD_CONSUMPTION, qubit);
      }
    }
  }

  void save(SwitchState.Builder state) {
    for (Open consumption : new TreeMap<>(open).values()) {
      state
          .addConsumptionsBuilder()
          .setQubit(consumption.qubit.state())
          .setStep(consumption.step)
          .setVoided(consumption.voided);
    }
  }

  DemandEnd demandsOf(StoredQubit qubit) {
    return Objects.requireNonNull(memory.ends.sharedWith(qubit.farEnd).demands);
  }

  private void consume(StoredQubit qubit) {
    held.free(qubit, Fate.CONSUMED);
    held.tell(qubit.link, held.lastNews(Herald.Kind.CONSUMED, qubit.id).setTarget(qubit.farQubit));
  }

  private void remember(Open consumption) {
    open.put(consumption.qubit.id, consumption);
    if (!consumption.voided) {
      demandsOf(consumption.qubit).openConsumptions++;
    }
  }

  /** Both ends know the steps of both consumptions by now, so they come to the same verdict. */
  private void conclude(StoredQubit qubit, int consumedIn, Herald consumed) {
    if (reaches(qubit, consumedIn, consumed.getEventStep())) {
      deliver(qubit, delivered(qubit, consumedIn, consumed.getEventStep()));
    } else {
      countVoid(qubit);
    }
  }

  private void countVoid(StoredQubit qubit) {
    memory.ledger.voidConsumptions++;
    held.trace(QubitEvent.Kind.VOID, qubit);
  }

  private void deliver(StoredQubit qubit, Correlations ebit) {
    DemandEnd demands = demandsOf(qubit);
    demands.deliverOne(memory.step, ebit);
    if (demands.measures) {
      memory.ledger.consumed++;
      if (memory.trace.enabled) {
        memory.trace.note(
            held.event(QubitEvent.Kind.DELIVERED, qubit).setFidelity(ebit.fidelity()));
      }
    }
  }

  private boolean reaches(StoredQubit qubit, int step, int farStep) {
    double minFidelity = demandsOf(qubit).minFidelity;
    return minFidelity <= Werner.LOWEST_FIDELITY
        || delivered(qubit, step, farStep).reaches(minFidelity);
  }

  /** The state of an ebit whose qubits are consumed in the given steps. */
  private Correlations delivered(StoredQubit qubit, int step, int farStep) {
    return qubit
        .correlations()
        .times(memory.model.storage(memory.node, step - qubit.storedSince))
        .times(memory.farStorage(qubit, farStep));
  }
}
