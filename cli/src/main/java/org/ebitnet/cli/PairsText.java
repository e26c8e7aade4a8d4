package org.ebitnet.cli;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ebitnet.emulator.Figure;
import org.ebitnet.emulator.Figures;
import org.ebitnet.emulator.RequestFigures;
import org.ebitnet.emulator.RunResult;

/** A run's table of pairs, with a last row for all of them together. */
final class PairsText {
  /** That of a Werner state whose error rate is BB84's limit of 11%. */
  private static final String LEAST_FIDELITY_FOR_KEY = "0.835";

  /** With more pairs than this, only the worst served are listed. */
  private static final int MOST_ROWS = 50;

  private static final int WORST_ROWS = 10;

  private PairsText() {}

  static void print(PrintWriter out, RunResult result) {
    List<Figure> columns = Figures.shownFor(result, Figures.OF_PAIR);
    TextTable table = FigureText.table("Pair", columns);
    List<Integer> rows = rows(result);
    for (int pair : rows) {
      String name = String.join(" - ", result.pairs().get(pair).pair());
      table.add(FigureText.row(name, columns, column -> FigureText.of(column, result, pair)));
    }
    table.add(FigureText.row("All", columns, column -> total(column, result)));
    table.print(out);
    if (rows.size() < result.pairs().size()) {
      out.printf(
          "These are the %d worst pairs: the stalled, then by mean backlog. --json and --out give all %d.%n",
          rows.size(), result.pairs().size());
    }
    printMissingKey(out, result);
  }

  /** A second table, of what became of the requests. */
  static void printRequests(PrintWriter out, RunResult result) {
    List<Figure> columns = RequestFigures.COLUMNS;
    TextTable table = FigureText.table("Pair", columns);
    for (int pair : rows(result)) {
      table.add(
          FigureText.row(
              String.join(" - ", result.pairs().get(pair).pair()),
              columns,
              column -> FigureText.of(column, result, pair)));
    }
    table.add(FigureText.row("All", columns, column -> total(column, result)));
    out.println();
    table.print(out);
    double jain = Figures.JAIN_INDEX.of(result, 0);
    if (result.pairs().size() > 1 && !Double.isNaN(jain)) {
      out.printf(
          "Jain's index of the goodputs is %s, where 1 is equal shares.%n",
          TextTable.fixed(jain, 3));
    }
  }

  /** The worst are the stalled, then those with the largest backlog, then the least served. */
  private static List<Integer> rows(RunResult result) {
    List<RunResult.Pair> pairs = result.pairs();
    Stream<Integer> all = IntStream.range(0, pairs.size()).boxed();
    if (pairs.size() <= MOST_ROWS) {
      return all.toList();
    }
    return all.sorted(
            Comparator.<Integer>comparingDouble(pair -> -Figures.STALLED.of(result, pair))
                .thenComparingDouble(pair -> -pairs.get(pair).meanBacklog())
                .thenComparingDouble(pair -> pairs.get(pair).throughputHz()))
        .limit(WORST_ROWS)
        .toList();
  }

  /** This is no warning, since the figure is sound and many uses of ebits need no key. */
  private static void printMissingKey(PrintWriter out, RunResult result) {
    List<RunResult.Pair> keyless =
        result.pairs().stream()
            .filter(pair -> pair.throughputHz() > 0 && pair.secretKeyHz() == 0)
            .toList();
    if (keyless.isEmpty()) {
      return;
    }
    String names =
        TextTable.safe(String.join(" - ", keyless.get(0).pair()))
            + (keyless.size() == 1 ? "" : " and " + (keyless.size() - 1) + " more");
    if (Figures.hasBiasedNoise(result)) {
      out.printf(
          "The fidelity of %s is too low for any secret key, with these kinds of error.%n", names);
    } else {
      out.printf(
          "The fidelity of %s is too low for any secret key, which needs a mean above %s.%n",
          names, LEAST_FIDELITY_FOR_KEY);
    }
    out.println("Better links, fewer hops, a shorter cutoff or purification would raise it.");
  }

  /** The run's figure of the same name if it has one, or the sum of demands or of backlogs. */
  private static String total(Figure column, RunResult result) {
    return switch (column.name()) {
      case "demandHz" -> FigureText.of(column.unit(), column.of(result).sum(), result);
      case "meanBacklog" ->
          FigureText.of(column.unit(), column.of(result).filter(Double::isFinite).sum(), result);
      default ->
          Figures.named(Figures.OF_RUN, column.name())
              .map(ofRun -> FigureText.of(ofRun, result, 0))
              .orElse("");
    };
  }
}
