package org.ebitnet.report;

import java.util.List;
import org.ebitnet.study.sweep.Measure;

/**
 * A figure that a sweep can draw as lines.
 *
 * @param unit Hz or s, which take a prefix; % for a share; or words
 */
record Chart(String id, String column, String name, String unit, Range range) {
  Chart(String id, Measure measure, String name, String unit, Range range) {
    this(id, measure.column(), name, unit, range);
  }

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

  static final Chart KEY =
      new Chart("key", Measure.SECRET_KEY_HZ, "Secret-key rate", "Hz", Range.FROM_ZERO);

  static final List<Chart> OF_LOAD =
      List.of(
          new Chart(
              "backlog", Measure.MEAN_BACKLOG, "Mean backlog per pair", "demands", Range.WIDE),
          THROUGHPUT,
          new Chart("wait", Measure.MEAN_WAIT_SECONDS, "Mean wait", "s", Range.WIDE));

  static final List<Chart> OF_REQUESTS =
      List.of(
          new Chart("met", "requests.completedShare", "Requests met", "%", Range.FROM_ZERO),
          new Chart("goodput", "goodputHz", "Goodput", "Hz", Range.FROM_ZERO),
          new Chart(
              "completion",
              "requests.meanCompletionSeconds",
              "Mean completion time",
              "s",
              Range.WIDE));

  /** These explain the others, and are drawn only if they vary. */
  static final List<Chart> OF_CAUSES =
      List.of(
          new Chart(
              "age", Measure.MEAN_AGE_SECONDS, "Mean age of information", "s", Range.FROM_ZERO),
          new Chart(
              "traffic", Measure.STATUS_BYTES_PER_SECOND, "Status traffic", "B/s", Range.WIDE),
          new Chart(
              "cut-routes",
              "linkNews.swapsOnCutRoutes",
              "Swaps on cut routes",
              "swaps",
              Range.FROM_ZERO),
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
    return switch (id) {
      case "throughput" -> new Chart(id, Measure.THROUGHPUT, name, "demands a step", range);
      case "wait" -> new Chart(id, Measure.MEAN_WAIT, name, "steps", range);
      case "age" -> new Chart(id, Measure.MEAN_AGE, name, "steps", range);
      case "traffic" -> new Chart(id, Measure.STATUS_BYTES, name, "bytes a step", range);
      default -> this;
    };
  }
}
