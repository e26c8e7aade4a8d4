package org.ebitnet.cli;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ebitnet.emulator.Figure;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.emulator.warning.QuantityText;

/** A declared figure, written for a terminal. */
final class FigureText {
  private FigureText() {}

  static String of(Figure figure, RunResult run, int row) {
    return of(figure.unit(), figure.of(run, row), run);
  }

  /** A dash where there is no value. */
  static String of(Figure.Unit unit, double value, RunResult run) {
    return switch (unit) {
      case COUNT -> TextTable.fixed(value, 0);
      case EVENTS -> QuantityText.rate(value / (run.steps() * run.stepSeconds()));
      case NUMBER -> TextTable.fixed(value, 2);
      case SHARE -> Double.isNaN(value) ? "-" : TextTable.fixed(100 * value, 1) + "%";
      case FIDELITY -> TextTable.fixed(value, 4);
      case HERTZ -> QuantityText.rate(value);
      case DEMAND -> Double.isNaN(value) ? "saturated" : QuantityText.rate(value);
      case SECONDS -> QuantityText.time(value);
    };
  }

  /** A table with a first column of names, and one for each figure. */
  static TextTable table(String firstHeading, List<Figure> columns) {
    return new TextTable(row(firstHeading, columns, Figure::heading));
  }

  static String[] row(String name, List<Figure> columns, Function<Figure, String> cell) {
    return Stream.concat(Stream.of(name), columns.stream().map(cell)).toArray(String[]::new);
  }
}
