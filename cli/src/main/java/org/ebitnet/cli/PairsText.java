package org.ebitnet.cli;

import java.io.PrintWriter;
import java.util.List;
import org.ebitnet.emulator.Figure;
import org.ebitnet.emulator.Figures;
import org.ebitnet.emulator.RunResult;

/** A run's table of pairs, with a last row for all of them together. */
final class PairsText {
  private PairsText() {}

  static void print(PrintWriter out, RunResult result) {
    List<Figure> columns = Figures.shownFor(result, Figures.OF_PAIR);
    TextTable table = FigureText.table("Pair", columns);
    for (int index = 0; index < result.pairs().size(); index++) {
      int pair = index;
      String name = String.join(" - ", result.pairs().get(pair).pair());
      table.add(FigureText.row(name, columns, column -> FigureText.of(column, result, pair)));
    }
    table.add(FigureText.row("All", columns, column -> total(column, result)));
    table.print(out);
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
