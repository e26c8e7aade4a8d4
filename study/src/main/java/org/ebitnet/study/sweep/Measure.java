package org.ebitnet.study.sweep;

import java.util.EnumSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.study.Stability;

/**
 * The figures kept of each run. The journal has them in this order, so a change needs a new format.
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
  FAILS_AT_ZERO_LOAD("failsAtZeroLoad");

  /** All but those that take a capacity search. */
  static final List<Measure> OF_RUN = List.copyOf(EnumSet.range(MEAN_BACKLOG, UNPROVEN));

  private final String column;

  Measure(String column) {
    this.column = column;
  }

  /** Its name in results.csv. */
  public String column() {
    return column;
  }

  double of(RunResult run, Stability stability) {
    return switch (this) {
      case MEAN_BACKLOG -> run.meanBacklogPerPair();
      case MAX_BACKLOG -> (double) run.maxBacklog();
      case THROUGHPUT -> run.throughputPerStep();
      case BACKLOG_SLOPE -> stability.slopePerStep();
      case MEAN_WAIT ->
          ratio(
              sum(run, pair -> pair.meanWaitSteps() * pair.throughputPerStep()),
              sum(run, RunResult.Pair::throughputPerStep));
      case P99_WAIT ->
          run.pairs().stream().mapToDouble(RunResult.Pair::p99WaitSteps).max().orElse(0);
      case MEAN_AGE -> run.information().meanAge();
      case MAX_AGE -> run.information().maxAge();
      case EBIT_ERROR -> run.information().ebitError();
      case DEMAND_ERROR -> run.information().demandError();
      case UNHEARD_SHARE -> run.information().unheardShare();
      case STATUSES -> run.information().statusesPerStep();
      case STATUS_BYTES -> run.information().statusBytesPerStep();
      case MESSAGES -> (double) run.messages().sent() / run.steps();
      case MESSAGE_BYTES -> (double) run.messages().bytes() / run.steps();
      case FAILED_ORDER_SHARE ->
          ratio((double) run.orders().failed(), (double) run.orders().issued());
      case LOST_EBIT_SHARE -> ratio((double) run.ebits().lost(), (double) run.ebits().generated());
      case PEAK_QUBITS ->
          run.switches().stream().mapToDouble(RunResult.Memory::peakQubits).max().orElse(0);
      case UNPROVEN -> (double) run.solver().unproven();
      case POLICY_CAPACITY, FLUID_BOUND, FAILS_AT_ZERO_LOAD ->
          throw new IllegalArgumentException(column + " takes a capacity search");
    };
  }

  private static double sum(RunResult run, ToDoubleFunction<RunResult.Pair> figure) {
    return run.pairs().stream().mapToDouble(figure).sum();
  }

  private static double ratio(double part, double whole) {
    return whole == 0 ? 0 : part / whole;
  }
}
