package org.ebitnet.agent.memory;

import java.util.Arrays;
import java.util.Objects;
import org.HdrHistogram.Histogram;
import org.apiguardian.api.API;
import org.ebitnet.agent.demand.DemandEnd;
import org.ebitnet.agent.measure.SavedHistograms;
import org.ebitnet.model.random.Streams;
import org.ebitnet.protocol.wire.Collected;
import org.ebitnet.protocol.wire.SwitchState;

/**
 * Watches one switch's memory for the result: its share of the digest and backlog, and its qubits.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class MemoryGauges {
  private final SwitchMemory memory;
  private final int warmup;

  /** The ends of the pairs that this switch measures. */
  private final QueueEnd[] measured;

  /** Under late heralding the two ends of a queue may differ, so the digest takes in both. */
  private final boolean hashesSecondEnds;

  private final Histogram qubits;
  private Collected.Builder samples = Collected.newBuilder();
  private long digest;
  private double storedSum;
  private long peakQubits;

  MemoryGauges(SwitchMemory memory, int warmup, SwitchState state) {
    this.memory = memory;
    this.warmup = warmup;
    measured =
        Arrays.stream(memory.pairEnds)
            .filter(end -> demandsAt(end).measures)
            .toArray(QueueEnd[]::new);
    hashesSecondEnds = memory.model.lateHeralding();
    qubits = SavedHistograms.restore(state.getQubits());
    digest = state.getDigest();
    storedSum = state.getStoredSum();
    peakQubits = state.getPeakQubits();
  }

  void sampleBacklog() {
    if (measured.length > 0) {
      long backlog = 0;
      for (QueueEnd end : measured) {
        backlog += demandsAt(end).backlog();
      }
      samples.addBacklog(backlog);
    }
  }

  void afterArrivals() {
    long held = 0;
    for (int place = 0; place < memory.ends.liveCount(); place++) {
      held += memory.ends.live(place).held();
    }
    peakQubits = Math.max(peakQubits, held);
    if (memory.step >= warmup) {
      qubits.recordValue(held);
    }
  }

  /** The digest is a sum of hashes, so that the switches' shares can be added in any order. */
  public void atEndOfStep() {
    int step = memory.step;
    long stored = 0;
    for (int place = 0; place < memory.ends.liveCount(); place++) {
      QueueEnd end = memory.ends.live(place);
      stored += end.held();
      if (end.first || hashesSecondEnds) {
        long identity = end.first ? end.identity : ~end.identity;
        digest += hash(identity, step, end.ebits) + hash(identity + 1, step, end.purifying);
      }
    }
    for (QueueEnd end : measured) {
      digest += hash(end.identity, step, -demandsAt(end).balance());
    }
    memory.ledger.heldQubitSteps += stored;
    if (step >= warmup) {
      storedSum += (double) stored;
    }
  }

  /** The backlog of each step since the last call. */
  Collected.Builder takeSamples() {
    Collected.Builder taken = samples;
    samples = Collected.newBuilder();
    return taken;
  }

  void save(SwitchState.Builder state) {
    state
        .setDigest(digest)
        .setStoredSum(storedSum)
        .setPeakQubits(peakQubits)
        .setQubits(SavedHistograms.save(qubits));
  }

  private static long hash(long identity, int step, long count) {
    return count == 0 ? 0 : Streams.at(Streams.at(identity, step), count);
  }

  private static DemandEnd demandsAt(QueueEnd end) {
    return Objects.requireNonNull(end.demands);
  }
}
