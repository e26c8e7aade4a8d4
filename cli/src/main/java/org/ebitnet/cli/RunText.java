package org.ebitnet.cli;

import static org.ebitnet.cli.TextTable.count;
import static org.ebitnet.cli.TextTable.fixed;
import static org.ebitnet.cli.TextTable.safe;
import static org.ebitnet.emulator.warning.QuantityText.number;
import static org.ebitnet.emulator.warning.QuantityText.rate;
import static org.ebitnet.emulator.warning.QuantityText.time;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.stream.Collectors;
import org.ebitnet.emulator.Figure;
import org.ebitnet.emulator.Figures;
import org.ebitnet.emulator.RequestFigures;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.Scenario;
import org.ebitnet.study.BacklogTrend;
import org.ebitnet.study.DiscardCause;
import org.ebitnet.study.Stability;
import org.ebitnet.study.TimeVariation;
import org.ebitnet.study.bottleneck.Diagnosis;
import org.ebitnet.study.bottleneck.WrittenScenario;

/** The summary of a run, for people. */
final class RunText {
  private final PrintWriter out;
  private final RunResult result;
  private final Stability stability;

  RunText(PrintWriter out, RunResult result, Stability stability) {
    this.out = out;
    this.result = result;
    this.stability = stability;
  }

  void print(Scenario scenario, Diagnosis diagnosis, WrittenScenario written) {
    out.printf(
        "%s, seed %s: %s in %s steps of %s, the first %s left out of the means%n%n",
        safe(result.policy()),
        Long.toString(result.seed()),
        asTime(result.steps()),
        count(result.steps()),
        asTime(1),
        asTime(result.warmup()));
    PairsText.print(out, result);
    if (RequestFigures.areUsed(scenario)) {
      PairsText.printRequests(out, result);
    }
    out.println();
    if (stability.applies()) {
      printVerdict(scenario);
    }
    diagnosis.advice(written::change).forEach(sentence -> out.println(safe(sentence)));
    out.println();
    LinksText.print(out, result, diagnosis);
    out.println();
    printFigures();
    printRatesPerStep();
    printEbits();
    printHeralding();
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

  private void printVerdict(Scenario scenario) {
    double growthHz = stability.slopePerStep() / result.stepSeconds();
    out.println(
        switch (stability.verdict()) {
          case STABLE -> "The backlog looks stable.";
          case UNSTABLE ->
              BacklogTrend.of(result).grows()
                      && TimeVariation.of(scenario).equals(TimeVariation.NONE)
                  ? "Unstable: the backlog is growing, by " + rate(growthHz) + "."
                  : "Unstable: " + safe(stability.reason()) + ".";
          case UNCLEAR -> "Stability is unclear: " + safe(stability.reason()) + ".";
        });
    if (stability.stepsNeeded() > 0) {
      out.printf(
          "Run %s times as long, with --duration %s.%n",
          number((double) stability.stepsNeeded() / result.steps()),
          asTime((double) stability.stepsNeeded()).replace(" ", "").replace('µ', 'u'));
    }
    out.printf(
        "%s demands wait at a pair on average, and at most %s in all.%n",
        fixed(result.meanBacklogPerPair(), 2), count(result.maxBacklog()));
  }

  /** Those that the table of pairs has not given in its last row. */
  private void printFigures() {
    for (Figure figure : Figures.shownFor(result, Figures.OF_RUN)) {
      if (Figures.named(Figures.OF_PAIR, figure.name()).isEmpty()) {
        line(figure.heading(), "%s", FigureText.of(figure, result, 0));
      }
    }
  }

  private void printRatesPerStep() {
    double demand = result.pairs().stream().mapToDouble(RunResult.Pair::demandPerStep).sum();
    line(
        "Per step",
        "%s%s served",
        Double.isNaN(demand) ? "" : TextTable.rate(demand) + " demands, ",
        TextTable.rate(result.throughputPerStep()));
  }

  /** With late heralding half an ebit can be gone, so the books are kept in qubits alone. */
  private void printEbits() {
    RunResult.Ebits ebits = result.ebits();
    if (result.heralding() == null) {
      line(
          "Ebits",
          "%s generated: %s lost, %s swapped, %s consumed, %s wasted, %s stored",
          count(ebits.generated()),
          count(ebits.lost()),
          count(ebits.swapped()),
          count(ebits.consumed()),
          count(ebits.wasted()),
          count(ebits.stored()));
    }
    RunResult.Qubits qubits = result.qubits();
    if (qubits == null || (qubits.discarded() == 0 && result.heralding() == null)) {
      return;
    }
    line(
        "Qubits",
        "%s made: %s lost, %s swapped, %s consumed, %s discarded, %s stored",
        count(qubits.made()),
        count(qubits.lost()),
        count(qubits.swapped()),
        count(qubits.consumed()),
        count(qubits.discarded()),
        count(qubits.stored()));
    if (qubits.discarded() > 0) {
      line(
          "Discarded",
          "%s",
          DiscardCause.of(qubits.discardedBy()).stream()
              .map(cause -> count(cause.qubits()) + " " + cause.words())
              .collect(Collectors.joining(", ")));
    }
  }

  private void printHeralding() {
    RunResult.Heralding cost = result.heralding();
    if (cost == null) {
      return;
    }
    line(
        "Late news",
        "%s of %s swaps used a dead ebit; %s of %s consumptions were void, %s of them on a dead ebit",
        count(cost.deadSwaps()),
        count(cost.swaps()),
        count(cost.voidConsumptions()),
        count(cost.consumptions()),
        count(cost.deadConsumptions()));
    line(
        "",
        "%s strays; qubits waited for news for %s%% of the time that they were held",
        count(cost.strays()),
        fixed(100.0 * cost.waitingQubitSteps() / cost.heldQubitSteps(), 1));
    line("Heralds", "%s in %s bytes", count(cost.messages()), count(cost.bytes()));
  }

  private void printCounters() {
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
    RunResult.Messages coordination = result.coordination();
    line(
        "Messages",
        "%s in %s bytes%s",
        count(result.messages().sent()),
        count(result.messages().bytes()),
        coordination == null || coordination.sent() == 0
            ? ""
            : "; coordination takes %s more in %s bytes"
                .formatted(count(coordination.sent()), count(coordination.bytes())));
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
        "%s a step in %s bytes; age %s on average, at most %s",
        fixed(information.statusesPerStep(), 1),
        fixed(information.statusBytesPerStep(), 0),
        asTime(information.meanAge()),
        asTime(information.maxAge()));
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
              .map(at -> at.hops() + ": " + asTime(at.meanAge()))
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

  private String asTime(double steps) {
    return time(steps * result.stepSeconds());
  }

  @SuppressWarnings(
      "AnnotateFormatMethod") // The annotation would add a dependency for one private method.
  private void line(String label, String format, Object... values) {
    out.printf("%-10s %s%n", label, format.formatted(values));
  }
}
