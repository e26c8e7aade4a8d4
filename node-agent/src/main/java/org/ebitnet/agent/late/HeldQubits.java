package org.ebitnet.agent.late;

import java.util.Comparator;
import java.util.PriorityQueue;
import org.ebitnet.agent.memory.LinkEnd;
import org.ebitnet.agent.memory.QubitStore;
import org.ebitnet.agent.memory.QueueEnd;
import org.ebitnet.agent.memory.StoredQubit;
import org.ebitnet.agent.memory.SwitchMemory;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Werner;
import org.ebitnet.model.random.Streams;
import org.ebitnet.protocol.wire.Fate;
import org.ebitnet.protocol.wire.Herald;
import org.ebitnet.protocol.wire.Moment;
import org.ebitnet.protocol.wire.QubitEvent;
import org.jspecify.annotations.Nullable;

/**
 * The qubits that a switch holds. Each comes from a link and leaves with a herald to its far end,
 * which is the last news of it.
 */
final class HeldQubits {
  private static final int NEVER = Integer.MAX_VALUE;

  /** So many freed qubits may stay in {@link #byLossStep} beyond one for each that is held. */
  private static final int SPARE_ENTRIES = 16;

  final SwitchMemory memory;

  /** Holds freed qubits too, until their loss step comes or they outnumber the others. */
  private final PriorityQueue<StoredQubit> byLossStep =
      new PriorityQueue<>(
          Comparator.<StoredQubit>comparingInt(qubit -> qubit.lossStep)
              .thenComparingLong(qubit -> qubit.id));

  private final long lossKey;
  private final long lossInFlightKey;

  /** Twice the node's lifetime, since an ebit is lost with either of its qubits. */
  private final double meanLifeSteps;

  HeldQubits(RunContext context, SwitchMemory memory) {
    this.memory = memory;
    Streams streams = context.draws().streams();
    Scenario scenario = context.scenario();
    lossKey = streams.keyAt(streams.key(Streams.Purpose.QUBIT_LOSS), memory.node);
    lossInFlightKey = streams.keyAt(streams.key(Streams.Purpose.LOSS_IN_FLIGHT), memory.node);
    meanLifeSteps =
        2 * scenario.network().nodes().get(memory.node).lifetimeSeconds() / scenario.stepSeconds();
    for (int place = 0; place < memory.ends.liveCount(); place++) {
      QubitStore store = memory.storeOf(memory.ends.live(place));
      for (int stage = 0; stage <= store.lastStage; stage++) {
        for (int index = 0; index < store.stage(stage).size(); index++) {
          expectLoss(store.stage(stage).get(index));
        }
      }
    }
  }

  @Nullable StoredQubit withId(long id) {
    return memory.withId(id);
  }

  boolean holds(StoredQubit qubit) {
    return memory.withId(qubit.id) != null;
  }

  /** No qubit is lost before this step. */
  int nextLossStep() {
    while (!byLossStep.isEmpty() && !holds(byLossStep.element())) {
      byLossStep.remove();
    }
    return byLossStep.isEmpty() ? NEVER : byLossStep.element().lossStep;
  }

  /** The losses of this step, and then its new ebits, which may have been lost in flight. */
  void loseAndGenerate() {
    while (!byLossStep.isEmpty() && byLossStep.element().lossStep <= memory.step) {
      StoredQubit qubit = byLossStep.remove();
      if (holds(qubit)) {
        discard(qubit, Fate.LOST);
      }
    }
    if (byLossStep.size() > 2 * memory.heldQubits() + SPARE_ENTRIES) {
      byLossStep.removeIf(qubit -> !holds(qubit));
    }
    for (int i = 0; i < memory.links.length; i++) {
      long count = memory.links[i].generate(memory.step);
      for (long place = 0; place < count; place++) {
        receive(memory.links[i], memory.linkQueueEnds[i], place);
      }
    }
  }

  /** Frees a qubit whose far end does not know of it yet. */
  void discard(StoredQubit qubit, Fate cause) {
    free(qubit, cause);
    tell(qubit.link, lastNews(Herald.Kind.GONE, qubit.id));
  }

  /** Frees a qubit whose far end has already given its own up. */
  void giveUp(StoredQubit qubit, Fate cause) {
    free(qubit, cause);
    tell(qubit.link, lastNews(Herald.Kind.CLOSED, qubit.id));
  }

  /** Frees a qubit. The caller must send its last news. */
  void free(StoredQubit qubit, Fate fate) {
    if (memory.trace.enabled && fate != Fate.SWAPPED) {
      memory.trace.note(event(QubitEvent.Kind.FREED, qubit).setFate(fate));
    }
    if (fate != Fate.SWAPPED && fate != Fate.CONSUMED) {
      countUnused(qubit, fate);
    }

    memory.free(qubit, fate);
  }

  /** Takes a qubit out of its store, if it is in one, so that its ebit can change. */
  void takeOut(StoredQubit qubit) {
    if (qubit.store != null) {
      qubit.store.remove(qubit);
    }
  }

  Herald.Builder news(Herald.Kind kind, long qubit) {
    return Herald.newBuilder().setKind(kind).setQubit(qubit).setEventStep(memory.step);
  }

  /**
   * An ebit that dies while the orders run, or after them, is dead only to those of the next step.
   */
  Herald.Builder lastNews(Herald.Kind kind, long qubit) {
    return news(kind, qubit)
        .setDeadFrom(memory.moment == Moment.ARRIVALS ? memory.step : memory.step + 1);
  }

  void tell(LinkEnd link, Herald.Builder news) {
    Herald herald = news.build();
    if (herald.getKind() != Herald.Kind.CLOSED) {
      memory.ledger.heralds.count(herald, 1);
    }
    link.tell(herald);
  }

  void trace(QubitEvent.Kind kind, StoredQubit qubit) {
    if (memory.trace.enabled) {
      memory.trace.note(event(kind, qubit));
    }
  }

  QubitEvent.Builder event(QubitEvent.Kind kind, StoredQubit qubit) {
    return QubitEvent.newBuilder()
        .setStep(memory.step)
        .setMoment(memory.moment)
        .setKind(kind)
        .setQubit(qubit.id)
        .setFarEnd(qubit.farEnd)
        .setAgeSteps(memory.step - qubit.birthStep)
        .setFidelity(Werner.fidelity(memory.parameterOf(qubit)));
  }

  private void receive(LinkEnd link, QueueEnd end, long place) {
    StoredQubit qubit = memory.make(link, place);
    qubit.lossStep = drawLossStep(qubit.id);
    expectLoss(qubit);
    memory.storeOf(end).add(qubit, 0);
    memory.ledger.generated += end.first ? 1 : 0;
    end.generated++;
    trace(QubitEvent.Kind.MADE, qubit);
    if (isLostInFlight(qubit.id, link.heraldingSteps)) {
      discard(qubit, Fate.LOST);
    }
  }

  /** A stray belongs to no queue, so only the switch's ledger counts it. */
  private void countUnused(StoredQubit qubit, Fate fate) {
    QueueEnd end = qubit.store != null ? qubit.store.end : memory.ends.find(qubit.farEnd);
    if (end != null && fate == Fate.LOST) {
      end.lost++;
    } else if (end != null) {
      end.countDiscarded(fate, 1);
    }
  }

  /** One that a cut-off will free before its loss need not be kept track of. */
  private void expectLoss(StoredQubit qubit) {

    if (qubit.lossStep - (long) qubit.birthStep <= memory.cutoffSteps && qubit.lossStep != NEVER) {
      byLossStep.add(qubit);
    }
  }

  /** A life is at least its draw times the mean, which spares nearly every qubit the logarithm. */
  private boolean isLostInFlight(long qubit, int steps) {
    return Streams.uniform(Streams.at(lossInFlightKey, qubit)) * meanLifeSteps < 2.0 * steps
        && drawLife(lossInFlightKey, qubit) < steps;
  }

  /** Drawing a life once is the same as drawing for survival in each step after this one. */
  private int drawLossStep(long qubit) {
    return (int) Math.min(NEVER, memory.step + 1.0 + Math.floor(drawLife(lossKey, qubit)));
  }

  /** In steps. A life has no memory, so the spans before and after the herald each draw one. */
  private double drawLife(long key, long qubit) {
    return meanLifeSteps == Double.POSITIVE_INFINITY
        ? meanLifeSteps
        : -meanLifeSteps * StrictMath.log(1 - Streams.uniform(Streams.at(key, qubit)));
  }
}
