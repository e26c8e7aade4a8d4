package org.ebitnet.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.ebitnet.emulator.Figure;
import org.ebitnet.emulator.Figures;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.emulator.warning.QuantityText;

/** A declared figure, written for a report. */
final class FigureCells {
  private FigureCells() {}

  /** Empty where there is no value. */
  static String of(Figure figure, RunResult run, int row) {
    double value = figure.of(run, row);
    if (Double.isNaN(value)) {
      return figure.unit() == Figure.Unit.DEMAND ? "saturated" : "";
    }
    return figure.unit() == Figure.Unit.EVENTS
        ? QuantityText.rate(value / (run.steps() * run.stepSeconds()))
        : text(figure, value);
  }

  static String text(Figure figure, double value) {
    return switch (figure.unit()) {
      case COUNT, EVENTS, NUMBER -> Unit.number(value);
      case SHARE -> Unit.percent(value);
      case FIDELITY -> Unit.fidelity(value);
      case HERTZ, DEMAND -> QuantityText.rate(value);
      case SECONDS -> QuantityText.time(value);
    };
  }

  /** A heading for the names, and then those of the figures that the run shows. */
  static List<String> headings(String first, RunResult run, List<Figure> figures) {
    List<String> headings = new ArrayList<>(List.of(first));
    Figures.shownFor(run, figures).forEach(figure -> headings.add(figure.heading()));
    return headings;
  }

  /** The rows under those headings, to which cells can be added. */
  static List<List<String>> rows(
      Excerpt excerpt, IntFunction<List<String>> ends, RunResult run, List<Figure> figures) {
    List<Figure> shown = Figures.shownFor(run, figures);
    List<List<String>> rows = new ArrayList<>();
    for (int row : excerpt.rows()) {
      List<String> cells = new ArrayList<>(List.of(String.join("–", ends.apply(row))));
      for (Figure figure : shown) {
        cells.add(of(figure, run, row));
      }
      rows.add(cells);
    }
    return rows;
  }
}
