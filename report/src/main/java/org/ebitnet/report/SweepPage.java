package org.ebitnet.report;

import java.util.ArrayList;
import java.util.List;
import org.ebitnet.model.Scenario;
import org.ebitnet.report.Page.Figure;
import org.ebitnet.report.Page.Table;
import org.ebitnet.study.Mean;
import org.ebitnet.study.Stability.Verdict;
import org.ebitnet.study.capacity.CapacitySearch;
import org.ebitnet.study.sweep.Grid;
import org.ebitnet.study.sweep.Manifest;
import org.ebitnet.study.sweep.Measure;
import org.ebitnet.study.sweep.Repeats;
import org.ebitnet.study.sweep.SweepResults;
import org.ebitnet.study.sweep.Tally;

/** The report of a sweep: stability maps if it varies two loads, and line charts otherwise. */
final class SweepPage {
  private static final int MOST_TABLE_ROWS = 100;

  private SweepPage() {}

  static Page of(SweepResults results) {
    Manifest manifest = results.manifest();
    Grid grid = results.grid();
    Scenario first = results.firstPoint();
    Axes axes = new Axes(grid, first);
    List<Figure> figures = new ArrayList<>();
    if (manifest.capacity() == null && !grid.mapAxes().isEmpty()) {
      figures.addAll(new MapFigures(results, axes).all());
      figures.add(new TimePlotFigure(results, axes).figure());
    } else {
      if (grid.points() > 1) {
        figures.addAll(new LineFigures(results, axes).all());
      }
      if (grid.points() <= MOST_TABLE_ROWS) {
        figures.add(table(results, axes));
      }
    }
    figures.add(TopologyFigure.of(first, "This is the first repeat of the first point."));
    return new Page(manifest.title(), subtitle(results, axes), facts(results), figures);
  }

  /** Says so, when a figure leaves out some of its views to keep the page small. */
  static String cutShort(int shown, int all) {
    return shown < all ? " Only " + shown + " of " + all + " views fit on this page." : "";
  }

  private static String subtitle(SweepResults results, Axes axes) {
    List<String> parts = new ArrayList<>();
    for (int axis = 0; axis < results.grid().axes().size(); axis++) {
      int size = results.grid().axes().get(axis).size();
      parts.add(size == 1 ? axes.setting(axis, 0) : axes.name(axis) + " (" + size + " values)");
    }
    CapacitySearch search = results.manifest().capacity();
    String what = search == null ? "A sweep" : "A capacity search at each point of a sweep";
    return parts.isEmpty()
        ? what + " of repeats alone"
        : what + " over " + String.join(" × ", parts);
  }

  private static List<List<String>> facts(SweepResults results) {
    Tally tally = results.tally();
    String noun = results.manifest().capacity() == null ? "Runs" : "Searches";
    List<List<String>> facts = new ArrayList<>();
    facts.add(List.of("Points", Integer.toString(results.grid().points())));
    facts.add(List.of("Repeats", Integer.toString(results.grid().repeats())));
    facts.add(List.of(noun + " done", Integer.toString(tally.done())));
    Double skipAbove = results.manifest().skipAbove();
    if (skipAbove != null) {
      String name = "Skipped past a backlog of " + Unit.number(skipAbove);
      facts.add(List.of(name, Integer.toString(tally.skipped())));
    }
    if (tally.pending() > 0) {
      facts.add(List.of("Unfinished: still to do", Integer.toString(tally.pending())));
    }
    return facts;
  }

  private static Figure table(SweepResults results, Axes axes) {
    Grid grid = results.grid();
    List<Integer> varied = grid.axesBut(List.of());
    boolean capacity = results.manifest().capacity() != null;
    List<String> columns = new ArrayList<>(varied.stream().map(axes::name).toList());
    columns.addAll(
        capacity
            ? List.of("Done", "Fail at zero load", "Capacity (kHz)", "Fluid bound (kHz)")
            : List.of("Done", "Skipped", "Stable", "Backlog per pair", "Served a step"));
    List<List<String>> rows = new ArrayList<>();
    for (int point : grid.across(varied)) {
      Repeats repeats = results.at(point);
      List<String> row = new ArrayList<>();
      varied.forEach(axis -> row.add(axes.label(axis, grid.value(point, axis))));
      row.add(Integer.toString(repeats.done().size()));
      if (capacity) {
        double failed =
            repeats.done().stream().mapToDouble(r -> r.get(Measure.FAILS_AT_ZERO_LOAD)).sum();
        row.add(Unit.number(failed));
        row.add(cell(repeats, Measure.POLICY_CAPACITY, 1e3));
        row.add(cell(repeats, Measure.FLUID_BOUND, 1e3));
      } else {
        row.add(Integer.toString(repeats.skipped()));
        row.add(Integer.toString(repeats.count(Verdict.STABLE)));
        row.add(cell(repeats, Measure.MEAN_BACKLOG, 1));
        row.add(cell(repeats, Measure.THROUGHPUT, 1));
      }
      rows.add(row);
    }
    String caption = "Means of the repeats that ran, ± their 95% confidence intervals.";
    return Figure.single("points", "table", "Every point", caption, new Table(columns, rows));
  }

  private static String cell(Repeats repeats, Measure measure, double unit) {
    return repeats.mean(measure).map(mean -> text(mean, unit)).orElse("");
  }

  private static String text(Mean mean, double unit) {
    String value = Unit.number(mean.value() / unit);
    return mean.margin().isEmpty()
        ? value
        : value + " ± " + Unit.number(mean.margin().getAsDouble() / unit);
  }
}
