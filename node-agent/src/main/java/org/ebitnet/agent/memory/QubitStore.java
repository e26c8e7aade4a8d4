package org.ebitnet.agent.memory;

import java.util.Arrays;
import java.util.Objects;
import org.apiguardian.api.API;
import org.ebitnet.model.Correlations;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Werner;
import org.ebitnet.protocol.wire.Fate;

/**
 * The qubits at one end of a queue, by stage. A link's ebit passes through a stage for each of the
 * link's rounds of purification, then stands in the queue itself, and once its pair has taken it
 * passes through a stage for each of the pair's rounds.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class QubitStore {
  /** Is given each qubit that must go. It has to remove the qubit from the store. */
  @FunctionalInterface
  public interface Discarder {
    void discard(QueueEnd end, StoredQubit qubit, Fate cause);
  }

  /** Covers the rounding error between {@link #lowestParameter} and a qubit's own figure. */
  private static final double MARGIN = 1 - 1e-9;

  public final QueueEnd end;
  public final int queueStage;

  /**
   * One past the pair's rounds. An ebit that is promoted to it is ready for delivery and leaves the
   * store, so its list is free to hold the qubits that wait for the outcome of a purification.
   */
  public final int lastStage;

  /** How many qubits of the queue itself have been swapped. */
  int swappedCount;

  private final SwitchMemory memory;
  private final QubitList[] stages;

  /** That of {@link #queueStage}, which most steps need alone. */
  private final QubitList queue;

  private final double floorFidelity;

  /**
   * No ebit of the queue was below this in that step. None decays faster than its X correlation.
   */
  private double lowestParameter = 1;

  private int lowestStep;

  QubitStore(SwitchMemory memory, QueueEnd end, double floorFidelity) {
    NetworkModel model = memory.model;
    this.memory = memory;
    this.end = end;
    this.floorFidelity = floorFidelity;
    queueStage = end.link == null ? 0 : model.network().links().get(end.link.index).purifyRounds();
    lastStage = queueStage + 1 + (end.demands == null ? 0 : model.purifyRounds(end.demands.pair));
    stages = new QubitList[lastStage + 1];
    Arrays.setAll(stages, stage -> new QubitList());
    queue = stages[queueStage];
  }

  public QubitList stage(int stage) {
    return stage == queueStage ? queue : stages[stage];
  }

  public QubitList queue() {
    return queue;
  }

  public boolean pairPurifies() {
    return lastStage > queueStage + 1;
  }

  public void add(StoredQubit qubit, int stage) {
    qubit.stage = stage;
    qubit.store = this;
    stage(stage).add(qubit);
    count(qubit, 1);
    memory.ends.watch(end);
    memory.changed = true;
    memory.earliestBirth = Math.min(memory.earliestBirth, qubit.birthStep);
    if (stage == queueStage && floorFidelity > Werner.LOWEST_FIDELITY) {
      double bound = boundOf(memory.stateOf(qubit));
      lowestParameter = queue.size() == 1 ? bound : Math.min(lowestIn(memory.step), bound);
      lowestStep = memory.step;
    }
  }

  public void remove(StoredQubit qubit) {
    stage(qubit.stage).remove(qubit);
    count(qubit, -1);
    qubit.store = null;
  }

  /**
   * How many more ebits the pair may take for its rounds. Each round makes one ebit of two, and it
   * holds no more than would serve its demands if every round succeeded.
   */
  public long roomInPairRounds(long wanted) {
    int firstRound = queueStage + 1;
    int rounds = lastStage - firstRound;
    long room = Math.min(wanted, Long.MAX_VALUE >> rounds) << rounds;
    for (int round = 0; round < rounds; round++) {
      room -= (long) stages[firstRound + round].size() << round;
    }
    for (int i = 0; i < stages[lastStage].size(); i++) {
      int nextStage = Objects.requireNonNull(stages[lastStage].get(i).purification).getNextStage();
      room -= nextStage > firstRound ? 1L << (nextStage - firstRound) : 0;
    }
    return Math.max(0, room);
  }

  /** Discards the ebits that have reached the cut-off, then those of the queue below its floor. */
  void expire(int cutoffSteps, Discarder discarder) {
    if (cutoffSteps != Hardware.NO_CUTOFF && (long) earliestBirth() + cutoffSteps <= memory.step) {
      for (QubitList qubits : stages) {
        while (qubits.size() > 0 && memory.step - qubits.get(0).birthStep >= cutoffSteps) {
          discarder.discard(end, qubits.get(0), Fate.CUTOFF);
        }
      }
    }
    if (floorFidelity > Werner.LOWEST_FIDELITY && mayBeBelowFloor(memory.step)) {
      discardBelowFloor(discarder);
    }
  }

  int earliestBirth() {
    int earliest = queue.size() == 0 ? Integer.MAX_VALUE : queue.get(0).birthStep;
    for (int stage = 0; end.purifying > 0 && stage <= lastStage; stage++) {
      earliest =
          stages[stage].size() == 0 ? earliest : Math.min(earliest, stages[stage].get(0).birthStep);
    }
    return earliest;
  }

  /** The first step at whose end {@link #expire} may discard something, or else the limit. */
  int firstExpiry(int cutoffSteps, int limit) {
    int low = memory.step + 1;
    int high = (int) Math.min(limit, (long) earliestBirth() + cutoffSteps);
    while (floorFidelity > Werner.LOWEST_FIDELITY && low < high) {
      int middle = (low + high) >>> 1;
      if (mayBeBelowFloor(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return high;
  }

  /**
   * Discards the oldest ebits until the queue is within the buffer, and then until no more than so
   * many qubits are held. The earlier stages go first, since less has been spent on them.
   */
  void cut(long buffer, long room, Discarder discarder) {
    while (end.ebits > buffer) {
      discarder.discard(end, queue().get(0), Fate.MEMORY_LIMIT);
    }
    for (QubitList qubits : stages) {
      while (end.held() > room && qubits.size() > 0) {
        discarder.discard(end, qubits.get(0), Fate.MEMORY_LIMIT);
      }
    }
  }

  private void discardBelowFloor(Discarder discarder) {
    lowestParameter = 1;
    lowestStep = memory.step;
    for (int index = 0; index < queue().size(); ) {
      StoredQubit qubit = queue().get(index);
      Correlations state = memory.stateOf(qubit);
      if (state.reaches(floorFidelity)) {
        lowestParameter = Math.min(lowestParameter, boundOf(state));
        index++;
      } else {
        discarder.discard(end, qubit, Fate.LOW_FIDELITY);
      }
    }
  }

  private boolean mayBeBelowFloor(int step) {
    return queue.size() > 0 && !Werner.reaches(lowestIn(step) * MARGIN, floorFidelity);
  }

  private double lowestIn(int step) {
    int steps = step - lowestStep;
    return lowestParameter
        * memory.model.storage(memory.node, steps).x()
        * memory.model.storage(end.peer, steps).x();
  }

  /** One with a negative Z correlation can decay faster, and is looked at in every step. */
  private static double boundOf(Correlations state) {
    return state.z() < 0 ? 0 : state.parameter();
  }

  private void count(StoredQubit qubit, int change) {
    memory.storeChanges++;
    if (qubit.stage == queueStage) {
      swappedCount += qubit.id == qubit.farQubit ? 0 : change;
      end.ebits += change;
    } else {
      end.purifying += change;
    }
  }
}
