package org.ebitnet.cli;

import static org.ebitnet.cli.TextTable.count;
import static org.ebitnet.cli.TextTable.fixed;
import static org.ebitnet.cli.TextTable.rounded;
import static org.ebitnet.cli.TextTable.safe;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.scenarios.Quantities;
import org.ebitnet.study.Stability;

/** The summary of a run, for people. */
final class RunText {
  private final PrintWriter out;
  private final RunResult result;

  RunText(PrintWriter out, RunResult result) {
    this.out = out;
    this.result = result;
  }

  void print() {
    out.printf(
        "%s, seed %s: %s steps of %s, the first %s left out of the means%n%n",
        safe(result.policy()),
        Long.toString(result.seed()),
        count(result.steps()),
        Quantities.formatTime(result.stepSeconds()),
        count(result.warmup()));
    printPairs();
    out.println();
    out.println(verdict());
    out.println();
    printCounters();
    printInformation();
    printCluster();
    line(
        "Digest",
        "%s (%s, %s steps/s)",
        result.digest(),
        result.engine(),
        fixed(result.timing().stepsPerSecond(), 0));
  }

  private void printPairs() {
    TextTable table =
        new TextTable("Pair", "Demand", "Throughput", "Backlog", "Mean wait", "99% wait");
    table.add("", "a step", "a step", "mean", "steps", "steps");
    for (RunResult.Pair pair : result.pairs()) {
      boolean served = pair.throughputPerStep() > 0;
      table.add(
          String.join(" - ", pair.pair()),
          TextTable.rate(pair.demandPerStep()),
          TextTable.rate(pair.throughputPerStep()),
          fixed(pair.meanBacklog(), 2),
          served ? fixed(pair.meanWaitSteps(), 2) : "-",
          served ? count(pair.p99WaitSteps()) : "-");
    }
    List<RunResult.Pair> pairs = result.pairs();
    table.add(
        "All",
        TextTable.rate(pairs.stream().mapToDouble(RunResult.Pair::demandPerStep).sum()),
        TextTable.rate(result.throughputPerStep()),
        fixed(pairs.stream().mapToDouble(RunResult.Pair::meanBacklog).sum(), 2));
    table.print(out);
  }

  private String verdict() {
    Stability stability = Stability.of(result);
    String level =
        fixed(result.meanBacklogPerPair(), 2)
            + " a pair on average, at most "
            + count(result.maxBacklog())
            + " in all.";
    return switch (stability.verdict()) {
      case STABLE -> "The backlog looks stable: " + level;
      case UNSTABLE ->
          "The backlog is growing, by "
              + rounded(stability.slopePerStep())
              + " demands a step: "
              + level;
      case UNCLEAR -> "The backlog's trend is unclear, so try more --steps: " + level;
    };
  }

  private void printCounters() {
    RunResult.Ebits ebits = result.ebits();
    line(
        "Ebits",
        "%s generated: %s lost, %s swapped, %s consumed, %s wasted, %s stored",
        count(ebits.generated()),
        count(ebits.lost()),
        count(ebits.swapped()),
        count(ebits.consumed()),
        count(ebits.wasted()),
        count(ebits.stored()));
    RunResult.Orders orders = result.orders();
    line(
        "Orders",
        "%s issued, %s failed: %s no ebit, %s lost a conflict, %s no demand",
        count(orders.issued()),
        count(orders.failed()),
        count(orders.noEbit()),
        count(orders.lostConflict()),
        count(orders.noDemand()));
    if (result.solver().solves() > 0) {
      line(
          "Solver",
          "%s programs, %s",
          count(result.solver().solves()),
          result.solver().unproven() == 0
              ? "all proven optimal"
              : count(result.solver().unproven()) + " not proven optimal within the work limit");
    }
    RunResult.Memory fullest =
        result.switches().stream()
            .max(Comparator.comparingLong(RunResult.Memory::peakQubits))
            .orElseThrow();
    line(
        "Memory",
        "fullest at %s: %s qubits at the peak, %s at the 99th percentile",
        safe(fullest.node()),
        count(fullest.peakQubits()),
        count(fullest.p99Qubits()));
    line(
        "Messages",
        "%s in %s bytes",
        count(result.messages().sent()),
        count(result.messages().bytes()));
  }

  private void printInformation() {
    RunResult.Information information = result.information();
    if (information.controllerAt() != null) {
      line("Control", "at %s", safe(information.controllerAt()));
    }
    if (information.ageHistogram().isEmpty() && information.unheardShare() == 0) {
      return;
    }
    line(
        "Statuses",
        "%s a step in %s bytes; age %s steps on average, at most %s",
        fixed(information.statusesPerStep(), 1),
        fixed(information.statusBytesPerStep(), 0),
        fixed(information.meanAge(), 2),
        count(information.maxAge()));
    line(
        "Estimates",
        "off by %s ebits a link and %s demands a pair on average%s",
        fixed(information.ebitError(), 2),
        fixed(information.demandError(), 2),
        information.unheardShare() == 0
            ? ""
            : "; " + fixed(100 * information.unheardShare(), 0) + "% never heard of");
    if (information.meanAge() > 0 && information.ageHistogram().size() > 1) {
      line(
          "Age",
          "by hops away: %s",
          information.ageByDistance().stream()
              .map(at -> at.hops() + ": " + fixed(at.meanAge(), 1))
              .collect(Collectors.joining(", ")));
    }
  }

  private void printCluster() {
    RunResult.Cluster cluster = result.cluster();
    if (cluster == null) {
      return;
    }
    for (int jvm = 0; jvm < cluster.placement().size(); jvm++) {
      line(
          "JVM " + (jvm + 1),
          "%s",
          cluster.placement().get(jvm).isEmpty()
              ? "no switch"
              : safe(String.join(", ", cluster.placement().get(jvm))));
    }
    line(
        "Crossing",
        "%s messages in %s bytes went between JVMs; %s restarts from a checkpoint",
        count(cluster.crossingMessages()),
        count(cluster.crossingBytes()),
        count(cluster.restarts()));
  }

  @SuppressWarnings(
      "AnnotateFormatMethod") // The annotation would add a dependency for one private method.
  private void line(String label, String format, Object... values) {
    out.printf("%-10s %s%n", label, format.formatted(values));
  }
}
