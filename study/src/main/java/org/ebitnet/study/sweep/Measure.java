package org.ebitnet.study.sweep;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The figures of a run that a journal stores by position. Those after {@link #FAILS_AT_ZERO_LOAD}
 * have no value in runs stored by the first release. Later figures are stored by name, and read
 * with {@link Outcome#get(String)}.
 */
public enum Measure {
  MEAN_BACKLOG("meanBacklogPerPair"),
  MAX_BACKLOG("maxBacklog"),
  THROUGHPUT("throughputPerStep"),
  BACKLOG_SLOPE("backlogSlopePerStep"),
  MEAN_WAIT("meanWaitSteps"),
  P99_WAIT("p99WaitSteps"),
  MEAN_AGE("meanAge"),
  MAX_AGE("maxAge"),
  EBIT_ERROR("ebitError"),
  DEMAND_ERROR("demandError"),
  UNHEARD_SHARE("unheardShare"),
  STATUSES("statusesPerStep"),
  STATUS_BYTES("statusBytesPerStep"),
  MESSAGES("messagesPerStep"),
  MESSAGE_BYTES("messageBytesPerStep"),
  FAILED_ORDER_SHARE("failedOrderShare"),
  LOST_EBIT_SHARE("lostEbitShare"),
  PEAK_QUBITS("peakQubits"),
  UNPROVEN("unprovenSolves"),
  POLICY_CAPACITY("policyHz"),
  FLUID_BOUND("fluidBoundHz"),
  FAILS_AT_ZERO_LOAD("failsAtZeroLoad"),
  THROUGHPUT_HZ("throughputHz"),
  MEAN_WAIT_SECONDS("meanWaitSeconds"),
  P99_WAIT_SECONDS("p99WaitSeconds"),
  BACKLOG_SLOPE_HZ("backlogSlopeHz"),
  MEAN_AGE_SECONDS("meanAgeSeconds"),
  STATUS_BYTES_PER_SECOND("statusBytesPerSecond"),
  MEAN_FIDELITY("meanFidelity"),
  LOWEST_FIDELITY("lowestFidelity"),
  SECRET_KEY_HZ("secretKeyHz"),
  COORDINATION_MESSAGES("coordinationMessagesPerStep"),
  COORDINATION_BYTES("coordinationBytesPerStep"),
  WARNINGS("warnings"),
  RUN_STEPS("runSteps"),
  STEP_SECONDS("stepSeconds"),
  QUBITS_MADE("qubitsMade"),
  QUBITS_SWAPPED("qubitsSwapped"),
  QUBITS_CONSUMED("qubitsConsumed"),
  QUBITS_LOST("qubitsLost"),
  QUBITS_DISCARDED("qubitsDiscarded"),
  QUBITS_STORED("qubitsStored"),
  DISCARDED_CUTOFF("discardedCutoff"),
  DISCARDED_LOW_FIDELITY("discardedLowFidelity"),
  DISCARDED_PURIFICATION("discardedPurification"),
  DISCARDED_FAILED_PURIFICATION("discardedFailedPurification"),
  DISCARDED_FAR_END_GONE("discardedFarEndGone"),
  DISCARDED_STRAY("discardedStray"),
  DISCARDED_MEMORY_LIMIT("discardedMemoryLimit"),
  DISCARDED_BURNED("discardedBurned"),
  DISCARDED_POLICY("discardedPolicy"),
  HERALDS("heraldsPerStep"),
  HERALD_BYTES("heraldBytesPerStep"),
  DEAD_SWAP_SHARE("deadSwapShare"),
  VOID_CONSUMPTION_SHARE("voidConsumptionShare"),
  DEAD_CONSUMPTION_SHARE("deadConsumptionShare"),
  STRAYS("strays"),
  WAITING_QUBIT_SHARE("waitingQubitShare"),
  SEARCHED_PAIRS("searchedPairs"),
  POLICY_CAPACITY_SUM("policySumHz"),
  FLUID_BOUND_SUM("fluidBoundSumHz");

  /** Those that every run has had since the first release. */
  static final List<Measure> OF_RUN = range(MEAN_BACKLOG, UNPROVEN);

  static final List<Measure> OF_RUN_AND_CAPACITY = range(MEAN_BACKLOG, FAILS_AT_ZERO_LOAD);
  static final List<Measure> ADDED_TO_EVERY_RUN = range(THROUGHPUT_HZ, STEP_SECONDS);
  static final List<Measure> OF_QUBITS = range(QUBITS_MADE, DISCARDED_POLICY);
  static final List<Measure> OF_HERALDING = range(HERALDS, WAITING_QUBIT_SHARE);
  static final List<Measure> OF_SEARCHED_PAIRS = range(SEARCHED_PAIRS, FLUID_BOUND_SUM);

  private static final Map<String, Measure> BY_COLUMN =
      Stream.of(values()).collect(Collectors.toMap(Measure::column, measure -> measure));

  private final String column;

  Measure(String column) {
    this.column = column;
  }

  /** Its name in results.csv. */
  public String column() {
    return column;
  }

  static Optional<Measure> withColumn(String name) {
    return Optional.ofNullable(BY_COLUMN.get(name));
  }

  private static List<Measure> range(Measure first, Measure last) {
    return List.copyOf(EnumSet.range(first, last));
  }
}
