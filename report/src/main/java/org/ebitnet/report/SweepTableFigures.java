package org.ebitnet.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.ebitnet.emulator.Figures;
import org.ebitnet.emulator.warning.QuantityText;
import org.ebitnet.report.Page.Figure;
import org.ebitnet.report.Page.TableData;
import org.ebitnet.study.Mean;
import org.ebitnet.study.PairFigures;
import org.ebitnet.study.Stability.Verdict;
import org.ebitnet.study.sweep.Grid;
import org.ebitnet.study.sweep.Measure;
import org.ebitnet.study.sweep.Repeats;
import org.ebitnet.study.sweep.SweepResults;

/** The tables in the report of a sweep: one by point, and one by pair. */
final class SweepTableFigures {
  private static final int MOST_POINTS = 100;
  private static final int MOST_PAIR_ROWS = 300;
  private static final String CAPTION =
      "Means of the repeats that ran, ± their 95% confidence intervals. A cell is empty where there"
          + " is nothing to average.";

  /** A column whose cells are made from rows of type T. */
  private record TableColumn<T>(String heading, Function<T, String> cell) {}

  private final SweepResults results;
  private final Grid grid;
  private final Axes axes;
  private final SweepRanges ranges;
  private final List<Integer> varied;

  SweepTableFigures(SweepResults results, Axes axes, SweepRanges ranges) {
    this.results = results;
    this.axes = axes;
    this.ranges = ranges;
    grid = results.grid();
    varied = grid.axesBut(List.of());
  }

  List<Figure> all() {
    List<Figure> figures = new ArrayList<>();
    if (grid.points() <= MOST_POINTS) {
      figures.add(byPoint());
      byPair().ifPresent(figures::add);
    }
    return figures;
  }

  private Figure byPoint() {
    List<TableColumn<Repeats>> columns = pointColumns();
    List<List<String>> rows =
        grid.across(varied).stream().map(point -> row(point, columns, results.at(point))).toList();
    TableData table = new TableData(headings(columns), rows);
    return Figure.single("points", "table", "Every point", CAPTION, table);
  }

  private List<TableColumn<Repeats>> pointColumns() {
    List<TableColumn<Repeats>> columns = new ArrayList<>();
    if (results.anyIgnoresOptions()) {
      columns.add(
          new TableColumn<>(
              "Options that did not apply",
              repeats -> String.join(", ", repeats.ignoredOptions())));
    }
    columns.add(count("Done", repeats -> repeats.done().size()));
    if (results.manifest().capacity() != null) {
      columns.add(
          count("Fail at zero load", repeats -> runsWith(repeats, Measure.FAILS_AT_ZERO_LOAD)));
      columns.add(mean("Capacity", Measure.POLICY_CAPACITY, QuantityText::rate));
      columns.add(mean("Fluid bound", Measure.FLUID_BOUND, QuantityText::rate));
      if (ranges.of(Measure.SEARCHED_PAIRS).getMax() > 1) {
        columns.add(mean("Pairs searched", Measure.SEARCHED_PAIRS, Unit::number));
        columns.add(mean("Capacity of them all", Measure.POLICY_CAPACITY_SUM, QuantityText::rate));
      }
    } else {
      addLoadColumns(columns);
    }
    if (ranges.anyImperfectEbit()) {
      columns.add(mean("Fidelity", Measure.MEAN_FIDELITY, Unit::fidelity));
      columns.add(mean("Secret key", Measure.SECRET_KEY_HZ, QuantityText::rate));
    }
    addFiguresStoredByName(columns);
    if (ranges.of(Measure.WARNINGS).getMax() > 0) {
      columns.add(count("With warnings", repeats -> runsWith(repeats, Measure.WARNINGS)));
    }
    return columns;
  }

  private void addFiguresStoredByName(List<TableColumn<Repeats>> columns) {
    List<String> names = results.columns();
    for (String name : names.subList(results.measures().size(), names.size())) {
      var figure = Figures.named(Figures.OF_RUN, name).orElseThrow();
      if (ranges.shows(
          figure,
          results
              .runsWhere(run -> true)
              .mapToDouble(run -> results.outcome(run).orElseThrow().get(name)))) {
        columns.add(
            new TableColumn<>(
                figure.heading(),
                repeats -> cell(repeats.mean(name), value -> FigureCells.text(figure, value))));
      }
    }
  }

  private void addLoadColumns(List<TableColumn<Repeats>> columns) {
    if (results.tally().skipped() > 0) {
      columns.add(count("Skipped", Repeats::skipped));
    }
    boolean inHertz = ranges.available(Chart.THROUGHPUT).equals(Chart.THROUGHPUT);
    columns.add(
        inHertz
            ? mean("Throughput", Measure.THROUGHPUT_HZ, QuantityText::rate)
            : mean("Served a step", Measure.THROUGHPUT, Unit::number));
    if (ranges.anyBacklog()) {
      columns.add(count("Stable", repeats -> repeats.count(Verdict.STABLE)));
      columns.add(count("Unstable", repeats -> repeats.count(Verdict.UNSTABLE)));
      columns.add(mean("Backlog per pair", Measure.MEAN_BACKLOG, Unit::number));
      if (inHertz) {
        columns.add(mean("Mean wait", Measure.MEAN_WAIT_SECONDS, QuantityText::time));
      }
    }
  }

  private Optional<Figure> byPair() {
    List<TableColumn<List<PairFigures>>> columns = pairColumns();
    List<List<String>> rows = new ArrayList<>();
    int points = 0;
    for (int point : grid.across(varied)) {
      if (rows.size() < MOST_PAIR_ROWS) {
        repeatsByPair(point).forEach(repeats -> rows.add(row(point, columns, repeats)));
        points++;
      }
    }
    // With one pair, the table of points has said it all.
    if (rows.size() <= points) {
      return Optional.empty();
    }
    String caption =
        CAPTION
            + " Pairs that only some repeats drew are left out."
            + (points < grid.points() ? " The table is cut short." : "")
            + " pairs.csv has every pair of every run.";
    TableData table = new TableData(headings(columns), rows);
    return Optional.of(Figure.single("pairs", "table", "Every pair", caption, table));
  }

  /** For each pair that every repeat of a point has, its figures in each of them. */
  private List<List<PairFigures>> repeatsByPair(int point) {
    Map<List<String>, List<PairFigures>> byEnds = new LinkedHashMap<>();
    for (int run = point; run < point + grid.repeats(); run++) {
      for (PairFigures pair : results.details().of(run).pairs()) {
        byEnds
            .computeIfAbsent(List.of(pair.first(), pair.second()), ends -> new ArrayList<>())
            .add(pair);
      }
    }
    int done = results.at(point).done().size();
    return byEnds.values().stream().filter(repeats -> repeats.size() == done).toList();
  }

  private List<TableColumn<List<PairFigures>>> pairColumns() {
    List<TableColumn<List<PairFigures>>> columns = new ArrayList<>();
    columns.add(new TableColumn<>("Pair", repeats -> repeats.get(0).name()));
    for (var figure : Figures.OF_PAIR) {
      DoubleStream values =
          results
              .runsWhere(run -> true)
              .boxed()
              .flatMap(run -> results.details().of(run).pairs().stream())
              .mapToDouble(pair -> pair.get(figure));
      if (ranges.shows(figure, values)) {
        columns.add(
            new TableColumn<>(
                figure.heading(),
                repeats ->
                    cell(
                        Mean.ofKnown(repeats.stream().mapToDouble(pair -> pair.get(figure))),
                        value -> FigureCells.text(figure, value))));
      }
    }
    return columns;
  }

  private <T> List<String> headings(List<TableColumn<T>> columns) {
    List<String> headings = new ArrayList<>(varied.stream().map(axes::name).toList());
    columns.forEach(column -> headings.add(column.heading));
    return headings;
  }

  private <T> List<String> row(int point, List<TableColumn<T>> columns, T source) {
    List<String> row = new ArrayList<>();
    varied.forEach(axis -> row.add(axes.label(axis, grid.value(point, axis))));
    columns.forEach(column -> row.add(column.cell.apply(source)));
    return row;
  }

  private static int runsWith(Repeats repeats, Measure count) {
    return (int) repeats.done().stream().filter(run -> run.get(count) > 0).count();
  }

  private static TableColumn<Repeats> count(String heading, Function<Repeats, Integer> count) {
    return new TableColumn<>(heading, count.andThen(Object::toString));
  }

  private static TableColumn<Repeats> mean(
      String heading, Measure measure, DoubleFunction<String> text) {
    return new TableColumn<>(heading, repeats -> cell(repeats.mean(measure), text));
  }

  private static String cell(Optional<Mean> mean, DoubleFunction<String> text) {
    if (mean.isEmpty()) {
      return "";
    }
    String value = text.apply(mean.get().value());
    return mean.get().margin().isEmpty()
        ? value
        : value + " ± " + text.apply(mean.get().margin().getAsDouble());
  }
}
