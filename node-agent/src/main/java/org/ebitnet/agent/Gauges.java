package org.ebitnet.agent;

import java.util.Arrays;
import org.HdrHistogram.Histogram;
import org.ebitnet.model.random.Streams;
import org.ebitnet.protocol.wire.Collected;
import org.ebitnet.protocol.wire.SwitchState;

/**
 * Watches one switch's memory for the summary: its share of the digest and backlog, and its qubits.
 */
final class Gauges {
  private final Memory memory;
  private final int warmup;
  private final boolean ownsPair;
  private final Histogram qubits;
  private Collected.Builder samples = Collected.newBuilder();
  private long digest;
  private double storedSum;
  private long peakQubits;

  Gauges(Memory memory, int warmup, SwitchState state) {
    this.memory = memory;
    this.warmup = warmup;
    ownsPair = Arrays.stream(memory.pairs).anyMatch(demands -> demands.queue.first);
    qubits = Histograms.restore(state.getQubits());
    digest = state.getDigest();
    storedSum = state.getStoredSum();
    peakQubits = state.getPeakQubits();
  }

  void sampleBacklog() {
    if (ownsPair) {
      long backlog = 0;
      for (DemandEnd demands : memory.pairs) {
        backlog += demands.queue.first ? demands.waiting() : 0;
      }
      samples.addBacklog(backlog);
    }
  }

  void afterArrivals(int step, long held) {
    peakQubits = Math.max(peakQubits, held);
    if (step >= warmup) {
      qubits.recordValue(held);
    }
  }

  /** The digest is a sum of hashes, so that the switches' shares can be added in any order. */
  void atEndOf(int step) {
    long stored = 0;
    for (int place = 0; place < memory.ends.liveCount(); place++) {
      QueueEnd end = memory.ends.live(place);
      if (end.ebits > 0) {
        stored += end.ebits;
        digest += end.first ? Streams.at(Streams.at(end.identity, step), end.ebits) : 0;
      }
    }
    for (DemandEnd demands : memory.pairs) {
      if (demands.queue.first && demands.waiting() > 0) {
        digest += Streams.at(Streams.at(demands.queue.identity, step), -demands.waiting());
      }
    }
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
        .setQubits(Histograms.save(qubits));
  }
}
