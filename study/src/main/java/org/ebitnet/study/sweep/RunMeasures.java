package org.ebitnet.study.sweep;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.study.PairFigures;
import org.ebitnet.study.Stability;
import org.ebitnet.study.capacity.Capacity;
import org.ebitnet.study.files.Csv;

/** Works out each {@link Measure} of a run. One that has no value is NaN. */
final class RunMeasures {
  private final Map<Measure, Double> values = new EnumMap<>(Measure.class);
  private final RunResult run;

  RunMeasures(RunResult run, Stability stability, int warnings) {
    this.run = run;
    addService(stability);
    addTraffic();
    put(Measure.FAILED_ORDER_SHARE, share(run.orders().failed(), run.orders().issued()));
    put(Measure.LOST_EBIT_SHARE, share(run.ebits().lost(), run.ebits().generated()));
    put(
        Measure.PEAK_QUBITS,
        run.switches().stream().mapToDouble(RunResult.Memory::peakQubits).max().orElse(0));
    count(Measure.UNPROVEN, run.solver().unproven());
    count(Measure.WARNINGS, warnings);
    count(Measure.RUN_STEPS, run.steps());
    put(Measure.STEP_SECONDS, Csv.withoutNoise(run.stepSeconds()));
    if (run.qubits() != null) {
      addQubits(run.qubits());
    }
    if (run.heralding() != null) {
      addHeralding(run.heralding());
    }
  }

  RunMeasures with(Capacity found) {
    put(Measure.POLICY_CAPACITY, found.policyHz());
    put(Measure.FLUID_BOUND, found.fluidBoundHz());
    count(Measure.SEARCHED_PAIRS, found.pairs());
    put(Measure.POLICY_CAPACITY_SUM, Csv.withoutNoise(found.policySumHz()));
    put(Measure.FLUID_BOUND_SUM, Csv.withoutNoise(found.fluidBoundSumHz()));
    count(Measure.FAILS_AT_ZERO_LOAD, found.failsAtZeroLoad() ? 1 : 0);
    return this;
  }

  /** In the order of the measures, up to the last that this run has. */
  double[] toArray() {
    Measure last = values.keySet().stream().max(Measure::compareTo).orElseThrow();
    return EnumSet.range(Measure.MEAN_BACKLOG, last).stream()
        .mapToDouble(measure -> values.getOrDefault(measure, Double.NaN))
        .toArray();
  }

  private void addService(Stability stability) {
    double step = run.stepSeconds();
    double meanWait = PairFigures.meanWaitSteps(run);
    double p99Wait =
        run.pairs().stream()
            .mapToDouble(pair -> PairFigures.waitSteps(pair, (double) pair.p99WaitSteps()))
            .filter(wait -> !Double.isNaN(wait))
            .max()
            .orElse(Double.NaN);
    put(Measure.MEAN_BACKLOG, run.meanBacklogPerPair());
    count(Measure.MAX_BACKLOG, stability.applies() ? run.maxBacklog() : RunResult.NONE);
    put(Measure.THROUGHPUT, run.throughputPerStep());
    put(Measure.THROUGHPUT_HZ, run.throughputHz());
    put(Measure.BACKLOG_SLOPE, stability.slopePerStep());
    put(Measure.BACKLOG_SLOPE_HZ, stability.slopePerStep() / step);
    put(Measure.MEAN_WAIT, meanWait);
    put(Measure.MEAN_WAIT_SECONDS, meanWait * step);
    put(Measure.P99_WAIT, p99Wait);
    put(Measure.P99_WAIT_SECONDS, Csv.withoutNoise(p99Wait * step));
    put(Measure.MEAN_FIDELITY, run.meanFidelity());
    put(Measure.LOWEST_FIDELITY, run.lowestFidelity());
    put(Measure.SECRET_KEY_HZ, run.secretKeyHz());
  }

  private void addTraffic() {
    RunResult.Information information = run.information();
    put(Measure.MEAN_AGE, information.meanAge());
    put(Measure.MEAN_AGE_SECONDS, information.meanAge() * run.stepSeconds());
    count(Measure.MAX_AGE, information.maxAge());
    put(Measure.EBIT_ERROR, information.ebitError());
    put(Measure.DEMAND_ERROR, information.demandError());
    put(Measure.UNHEARD_SHARE, information.unheardShare());
    put(Measure.STATUSES, information.statusesPerStep());
    put(Measure.STATUS_BYTES, information.statusBytesPerStep());
    put(Measure.STATUS_BYTES_PER_SECOND, information.statusBytesPerStep() / run.stepSeconds());
    put(Measure.MESSAGES, share(run.messages().sent(), run.steps()));
    put(Measure.MESSAGE_BYTES, share(run.messages().bytes(), run.steps()));
    RunResult.Messages coordination = run.coordination();
    if (coordination != null) {
      put(Measure.COORDINATION_MESSAGES, share(coordination.sent(), run.steps()));
      put(Measure.COORDINATION_BYTES, share(coordination.bytes(), run.steps()));
    }
  }

  private void addQubits(RunResult.Qubits qubits) {
    count(Measure.QUBITS_MADE, qubits.made());
    count(Measure.QUBITS_SWAPPED, qubits.swapped());
    count(Measure.QUBITS_CONSUMED, qubits.consumed());
    count(Measure.QUBITS_LOST, qubits.lost());
    count(Measure.QUBITS_DISCARDED, qubits.discarded());
    count(Measure.QUBITS_STORED, qubits.stored());
    RunResult.Discards by = qubits.discardedBy();
    count(Measure.DISCARDED_CUTOFF, by.cutoff());
    count(Measure.DISCARDED_LOW_FIDELITY, by.lowFidelity());
    count(Measure.DISCARDED_PURIFICATION, by.purification());
    count(Measure.DISCARDED_FAILED_PURIFICATION, by.failedPurification());
    count(Measure.DISCARDED_FAR_END_GONE, by.farEndGone());
    count(Measure.DISCARDED_STRAY, by.stray());
    count(Measure.DISCARDED_MEMORY_LIMIT, by.memoryLimit());
    count(Measure.DISCARDED_BURNED, by.burned());
    count(Measure.DISCARDED_POLICY, by.policy());
  }

  private void addHeralding(RunResult.Heralding cost) {
    put(Measure.HERALDS, share(cost.messages(), run.steps()));
    put(Measure.HERALD_BYTES, share(cost.bytes(), run.steps()));
    put(Measure.DEAD_SWAP_SHARE, share(cost.deadSwaps(), cost.swaps()));
    put(Measure.VOID_CONSUMPTION_SHARE, share(cost.voidConsumptions(), cost.consumptions()));
    put(Measure.DEAD_CONSUMPTION_SHARE, share(cost.deadConsumptions(), cost.consumptions()));
    count(Measure.STRAYS, cost.strays());
    put(Measure.WAITING_QUBIT_SHARE, share(cost.waitingQubitSteps(), cost.heldQubitSteps()));
  }

  private void put(Measure measure, double value) {
    values.put(measure, value);
  }

  private void count(Measure measure, long value) {
    put(measure, value == RunResult.NONE ? Double.NaN : (double) value);
  }

  private static double share(long part, long whole) {
    return part == RunResult.NONE || whole <= 0 ? Double.NaN : (double) part / whole;
  }
}
