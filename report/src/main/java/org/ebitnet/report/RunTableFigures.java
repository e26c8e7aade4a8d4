package org.ebitnet.report;

import static org.ebitnet.emulator.warning.QuantityText.time;

import java.util.ArrayList;
import java.util.List;
import org.ebitnet.emulator.Figures;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.emulator.RunResult.Pair;
import org.ebitnet.emulator.Waits;
import org.ebitnet.report.Page.Figure;
import org.ebitnet.report.Page.TableData;
import org.ebitnet.study.DiscardCause;

/** The tables in the report of one run. */
final class RunTableFigures {
  private RunTableFigures() {}

  static Figure pairs(RunResult run) {
    List<String> columns = FigureCells.headings("Pair", run, Figures.OF_PAIR);
    Excerpt excerpt = Excerpt.ofPairs(run);
    List<List<String>> rows =
        FigureCells.rows(excerpt, row -> run.pairs().get(row).pair(), run, Figures.OF_PAIR);
    boolean backlog = !Double.isNaN(run.meanBacklogPerPair());
    columns.addAll(backlog ? List.of("Served", "Median wait", "Longest wait") : List.of("Served"));
    for (int index = 0; index < rows.size(); index++) {
      Pair pair = run.pairs().get(excerpt.rows().get(index));
      List<String> row = rows.get(index);
      row.add(pair.served() + (Double.isNaN(pair.demandPerStep()) ? "" : " of " + pair.arrived()));
      if (backlog) {
        row.add(wait(run, pair, pair.p50WaitSteps()));
        row.add(wait(run, pair, pair.maxWaitSteps()));
      }
    }
    String caption =
        "Waits are those of served demands, and fidelities those of delivered ebits. A cell is empty"
            + " where there is nothing to average. The count served includes the warm-up.";
    return Figure.single(
        "pairs", "table", "Pairs", caption + excerpt.remark(), new TableData(columns, rows));
  }

  static Figure links(RunResult run) {
    List<String> columns = FigureCells.headings("Link", run, Figures.OF_LINK);
    Excerpt excerpt = Excerpt.ofLinks(run);
    List<List<String>> rows =
        FigureCells.rows(excerpt, row -> run.links().get(row).between(), run, Figures.OF_LINK);
    String caption =
        "What became of each link's ebits, warm-up included. An ebit is used once it is swapped or consumed. A link that no route crosses makes none.";
    return Figure.single(
        "links", "table", "Links", caption + excerpt.remark(), new TableData(columns, rows));
  }

  private static String wait(RunResult run, Pair pair, long stored) {
    double steps = Waits.steps(pair, (double) stored);
    return Double.isNaN(steps) ? "" : time(steps * run.stepSeconds());
  }

  static Figure counters(RunResult run) {
    List<List<String>> rows = new ArrayList<>();
    RunResult.Ebits ebits = run.ebits();
    add(rows, "Ebits generated", ebits.generated());
    if (run.heralding() == null) {
      add(rows, "… lost in memory", ebits.lost());
      add(rows, "… used up by swaps", ebits.swapped());
      add(rows, "… consumed", ebits.consumed());
      add(rows, "… wasted", ebits.wasted());
      add(rows, "… still stored", ebits.stored());
    }
    RunResult.Qubits qubits = run.qubits();
    if (qubits != null && (qubits.discarded() > 0 || run.heralding() != null)) {
      addQubits(rows, qubits);
    }
    RunResult.Orders orders = run.orders();
    add(rows, "Orders issued", orders.issued());
    add(rows, "… failed for want of an ebit", orders.noEbit());
    add(rows, "… failed in a conflict", orders.lostConflict());
    add(rows, "… failed for want of a demand", orders.noDemand());
    add(rows, "Programs solved", run.solver().solves());
    add(rows, "… with optimality unproven", run.solver().unproven());
    add(rows, "Classical messages", run.messages().sent());
    add(rows, "Classical bytes", run.messages().bytes());
    RunResult.Messages coordination = run.coordination();
    if (coordination != null && coordination.sent() > 0) {
      add(rows, "Further messages that keep the switches in step", coordination.sent());
      add(rows, "… in bytes", coordination.bytes());
    }
    TableData table = new TableData(List.of("Counter", "Whole run"), rows);
    return Figure.single("counters", "table", "Counters", "Counters include the warm-up.", table);
  }

  private static void addQubits(List<List<String>> rows, RunResult.Qubits qubits) {
    add(rows, "Qubits made", qubits.made());
    add(rows, "… measured in swaps", qubits.swapped());
    add(rows, "… consumed", qubits.consumed());
    add(rows, "… lost in memory", qubits.lost());
    DiscardCause.of(qubits.discardedBy())
        .forEach(cause -> add(rows, "… discarded " + cause.words(), cause.qubits()));
    add(rows, "… still stored", qubits.stored());
  }

  private static void add(List<List<String>> rows, String name, long count) {
    if (count != RunResult.NONE) {
      rows.add(List.of(name, Long.toString(count)));
    }
  }

  static Figure heralding(RunResult run, RunResult.Heralding cost) {
    List<List<String>> rows =
        List.of(
            part("Swaps with an ebit that was already dead", cost.deadSwaps(), cost.swaps()),
            part(
                "Consumptions that delivered nothing",
                cost.voidConsumptions(),
                cost.consumptions()),
            part("… as the ebit was already dead", cost.deadConsumptions(), cost.consumptions()),
            List.of(
                "Qubit time spent waiting for news",
                time(cost.waitingQubitSteps() * run.stepSeconds()),
                percent(cost.waitingQubitSteps(), cost.heldQubitSteps())),
            List.of("Stray qubits", Long.toString(cost.strays()), ""),
            part("Heralds, once for each link crossed", cost.messages(), run.messages().sent()),
            part("… in bytes", cost.bytes(), run.messages().bytes()));
    String caption =
        "Shares are of all swaps, all consumptions, all the time for which qubits were held, and all"
            + " classical traffic. A stray is a qubit whose far end proved to be a node with which"
            + " its switch has no queue.";
    TableData table = new TableData(List.of("Cost", "Whole run", "Share"), rows);
    return Figure.single("heralding", "table", "The cost of late heralding", caption, table);
  }

  private static List<String> part(String name, long part, long whole) {
    return List.of(name, Long.toString(part), percent(part, whole));
  }

  private static String percent(long part, long whole) {
    return whole <= 0 ? "" : Unit.number(100.0 * part / whole) + "%";
  }
}
