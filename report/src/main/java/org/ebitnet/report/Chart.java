package org.ebitnet.report;

import java.util.List;
import org.ebitnet.study.sweep.Measure;

/**
 * A figure that a sweep can draw as lines.
 *
 * @param unit Hz or s, which take a prefix; % for a share; or words
 */
record Chart(String id, Measure measure, String name, String unit, Range range) {
  /** What the vertical axis covers. */
  enum Range {
    FROM_ZERO,
    /** From zero, or logarithmic if the values span decades. */
    WIDE,
    /** The values alone, for a figure whose zero means nothing. */
    TIGHT
  }

  static final Chart CAPACITY =
      new Chart("capacity", Measure.POLICY_CAPACITY, "Capacity", "Hz", Range.FROM_ZERO);
  static final Chart THROUGHPUT =
      new Chart("throughput", Measure.THROUGHPUT_HZ, "Throughput", "Hz", Range.FROM_ZERO);
  static final Chart FIDELITY =
      new Chart("fidelity", Measure.MEAN_FIDELITY, "Mean fidelity", "", Range.TIGHT);

  static final List<Chart> OF_LOAD =
      List.of(
          new Chart(
              "backlog", Measure.MEAN_BACKLOG, "Mean backlog per pair", "demands", Range.WIDE),
          THROUGHPUT,
          new Chart("wait", Measure.MEAN_WAIT_SECONDS, "Mean wait", "s", Range.WIDE));

  static final List<Chart> OF_QUALITY =
      List.of(
          FIDELITY,
          new Chart("key", Measure.SECRET_KEY_HZ, "Secret-key rate", "Hz", Range.FROM_ZERO));

  /** These explain the others, and are drawn only if they vary. */
  static final List<Chart> OF_CAUSES =
      List.of(
          new Chart(
              "age", Measure.MEAN_AGE_SECONDS, "Mean age of information", "s", Range.FROM_ZERO),
          new Chart(
              "traffic", Measure.STATUS_BYTES_PER_SECOND, "Status traffic", "B/s", Range.WIDE),
          share("failures", Measure.FAILED_ORDER_SHARE, "Failed orders"),
          share("losses", Measure.LOST_EBIT_SHARE, "Ebits lost in memory"),
          share("dead-swaps", Measure.DEAD_SWAP_SHARE, "Swaps with a dead ebit"),
          share("void-consumptions", Measure.VOID_CONSUMPTION_SHARE, "Void consumptions"),
          share("waiting", Measure.WAITING_QUBIT_SHARE, "Qubit time waiting for news"));

  private static Chart share(String id, Measure measure, String name) {
    return new Chart(id, measure, name, "%", Range.FROM_ZERO);
  }

  /** The same chart for a sweep that the first release began, which stored figures by the step. */
  Chart byTheStep() {
    return switch (measure) {
      case THROUGHPUT_HZ -> new Chart(id, Measure.THROUGHPUT, name, "demands a step", range);
      case MEAN_WAIT_SECONDS -> new Chart(id, Measure.MEAN_WAIT, name, "steps", range);
      case MEAN_AGE_SECONDS -> new Chart(id, Measure.MEAN_AGE, name, "steps", range);
      case STATUS_BYTES_PER_SECOND ->
          new Chart(id, Measure.STATUS_BYTES, name, "bytes a step", range);
      default -> this;
    };
  }
}
