package org.ebitnet.cli;

import static org.ebitnet.cli.TextTable.fixed;
import static org.ebitnet.emulator.warning.QuantityText.rate;
import static org.ebitnet.emulator.warning.QuantityText.time;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.study.PairFigures;

/** A run's table of pairs, with a last row for all of them together. */
final class PairsText {
  private record Column(String heading, Function<PairFigures, String> cell) {}

  private static final List<Column> OF_RATES =
      List.of(
          new Column(
              "Pair", row -> row.first() + (row.second().isEmpty() ? "" : " - " + row.second())),
          new Column(
              "Demand", row -> Double.isNaN(row.demandHz()) ? "saturated" : rate(row.demandHz())),
          new Column("Throughput", row -> rate(row.throughputHz())));
  private static final List<Column> OF_BACKLOG =
      List.of(
          new Column("Mean backlog", row -> fixed(row.meanBacklog(), 2)),
          new Column("Mean wait", row -> time(row.meanWaitSeconds())),
          new Column("99% wait", row -> row.second().isEmpty() ? "" : time(row.p99WaitSeconds())));
  private static final List<Column> OF_FIDELITY =
      List.of(
          new Column("Fidelity", row -> fixed(row.meanFidelity(), 4)),
          new Column("Lowest", row -> fixed(row.lowestFidelity(), 4)),
          new Column("Secret key", row -> rate(row.secretKeyHz())));

  private PairsText() {}

  static void print(PrintWriter out, RunResult result) {
    List<Column> columns = new ArrayList<>(OF_RATES);
    if (!Double.isNaN(result.meanBacklogPerPair())) {
      columns.addAll(OF_BACKLOG);
    }
    if (PairFigures.anyImperfect(result)) {
      columns.addAll(OF_FIDELITY);
    }
    List<PairFigures> rows = new ArrayList<>(PairFigures.of(result));
    rows.add(total(result, rows));
    TextTable table = new TextTable(columns.stream().map(Column::heading).toArray(String[]::new));
    for (PairFigures row : rows) {
      table.add(columns.stream().map(column -> column.cell.apply(row)).toArray(String[]::new));
    }
    table.print(out);
  }

  private static PairFigures total(RunResult result, List<PairFigures> pairs) {
    ToDoubleFunction<PairFigures> backlog =
        pair -> Double.isNaN(pair.meanBacklog()) ? 0 : pair.meanBacklog();
    return new PairFigures(
        "All",
        "",
        pairs.stream().mapToDouble(PairFigures::demandHz).sum(),
        result.throughputHz(),
        pairs.stream().mapToDouble(backlog).sum(),
        PairFigures.meanWaitSteps(result) * result.stepSeconds(),
        Double.NaN,
        result.meanFidelity(),
        result.lowestFidelity(),
        result.secretKeyHz());
  }
}
