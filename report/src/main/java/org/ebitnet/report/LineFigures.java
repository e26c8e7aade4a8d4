package org.ebitnet.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ebitnet.report.Axes.Scale;
import org.ebitnet.report.Page.Figure;
import org.ebitnet.report.Page.View;
import org.ebitnet.study.capacity.CapacitySearch;
import org.ebitnet.study.sweep.Grid;
import org.ebitnet.study.sweep.Measure;
import org.ebitnet.study.sweep.SweepResults;

/**
 * Line charts with intervals: one axis along x, a line for each policy, and a panel for a third.
 */
final class LineFigures {
  private static final int MOST_POINTS = 10_000;

  /**
   * @param unit an SI unit that may take a prefix, or words
   * @param wide whether values may span decades, and so want a logarithmic scale
   */
  private record Chart(String id, Measure measure, String name, String unit, boolean wide) {}

  private static final Chart CAPACITY =
      new Chart("capacity", Measure.POLICY_CAPACITY, "Capacity", "Hz", false);
  private static final List<Chart> OF_LOAD =
      List.of(
          new Chart("backlog", Measure.MEAN_BACKLOG, "Mean backlog per pair", "demands", true),
          new Chart("throughput", Measure.THROUGHPUT, "Throughput", "demands a step", false),
          new Chart("wait", Measure.MEAN_WAIT, "Mean wait", "steps", true));
  private static final List<Chart> OF_CAUSES =
      List.of(
          new Chart("age", Measure.MEAN_AGE, "Mean age of information", "steps", false),
          new Chart("traffic", Measure.STATUS_BYTES, "Status traffic", "bytes a step", true),
          new Chart("failures", Measure.FAILED_ORDER_SHARE, "Failed orders", "%", false),
          new Chart("losses", Measure.LOST_EBIT_SHARE, "Ebits lost in memory", "%", false));

  /** {@code colour} is the index of a line's colour, or -1 for a bound that all lines share. */
  record Line(String name, int colour, boolean bound, List<Reading> points) {}

  record Panel(String heading, List<Line> lines) {}

  record Data(Scale x, String yTitle, boolean wide, int repeats, List<Panel> panels) {}

  private final SweepResults results;
  private final Grid grid;
  private final Axes axes;
  private final int x;
  private final int line;
  private final int panel;
  private final List<Integer> others;

  LineFigures(SweepResults results, Axes axes) {
    this.results = results;
    this.axes = axes;
    grid = results.grid();
    others = new ArrayList<>(grid.axesBut(List.of()));
    Comparator<Integer> longest = Comparator.comparingInt(axis -> -grid.axes().get(axis).size());
    x = Axes.take(others, axes.policyFirst().reversed().thenComparing(longest));
    line = Axes.take(others, axes.policyFirst().thenComparing(longest));
    panel = Axes.take(others, longest);
  }

  List<Figure> all() {
    List<Figure> figures = new ArrayList<>();
    CapacitySearch search = results.manifest().capacity();
    if (search == null) {
      OF_LOAD.forEach(chart -> figures.add(figure(chart, "")));
    } else {
      String meaning =
          "The largest common rate of the main pairs at which the mean backlog per pair stays under"
              + " %s for %s steps. No policy can beat the dashed fluid bound. ";
      figures.add(
          figure(CAPACITY, meaning.formatted(Unit.number(search.backlogLimit()), search.steps())));
    }
    for (Chart chart : OF_CAUSES) {
      DoubleSummaryStatistics range = range(chart.measure);
      if (range.getMax() > range.getMin()) {
        figures.add(
            figure(chart, search == null ? "" : "Taken from the run at the capacity found. "));
      }
    }
    return figures;
  }

  private Figure figure(Chart chart, String meaning) {
    Unit unit =
        chart.equals(CAPACITY)
            ? Unit.fitting(range(Measure.FLUID_BOUND).getMax(), chart.unit)
            : new Unit(chart.unit, chart.unit.equals("%") ? 0.01 : 1);
    List<Integer> origins = grid.across(others);
    int shown = Math.max(1, MOST_POINTS / (grid.points() / origins.size()));
    List<View> views = new ArrayList<>();
    for (int origin : origins.subList(0, Math.min(shown, origins.size()))) {
      List<Panel> panels = new ArrayList<>();
      for (int value : axes.order(panel)) {
        List<Line> lines = lines(axes.with(origin, panel, value), chart, unit);
        panels.add(new Panel(axes.setting(panel, value), lines));
      }
      Scale scale = axes.scale(x, axes.order(x));
      Data data = new Data(scale, unit.title(chart.name), chart.wide, grid.repeats(), panels);
      views.add(new View(axes.settings(origin, others), data));
    }
    String caption =
        meaning
            + (grid.repeats() == 1
                ? "Each point has one seed, and so no interval."
                : "Means of " + grid.repeats() + " repeats, with 95% confidence intervals.")
            + (results.tally().skipped() == 0
                ? ""
                : " Skipped points are left out. A hollow one is the mean of the repeats that were"
                    + " not skipped, which flatters it.")
            + SweepPage.cutShort(shown, origins.size());
    return new Figure(chart.id, "lines", chart.name, caption, views);
  }

  private List<Line> lines(int origin, Chart chart, Unit unit) {
    List<Line> lines = new ArrayList<>();
    List<Line> bounds = new ArrayList<>();
    for (int value : axes.order(line)) {
      int start = axes.with(origin, line, value);
      String name = line == Axes.NONE ? chart.name : axes.setting(line, value);
      if (chart.equals(CAPACITY)) {
        bounds.add(new Line(name, lines.size(), true, points(start, Measure.FLUID_BOUND, unit)));
      }
      lines.add(new Line(name, lines.size(), false, points(start, chart.measure, unit)));
    }
    if (bounds.stream().map(Line::points).distinct().count() == 1) {
      lines.add(new Line("Fluid bound", -1, true, bounds.get(0).points));
    } else {
      lines.addAll(bounds);
    }
    return lines;
  }

  private List<Reading> points(int start, Measure measure, Unit unit) {
    return axes.order(x).stream()
        .map(value -> Reading.of(results.at(grid.with(start, x, value)), measure, unit))
        .toList();
  }

  private DoubleSummaryStatistics range(Measure measure) {
    return IntStream.range(0, grid.runs())
        .mapToObj(results::outcome)
        .flatMap(Optional::stream)
        .mapToDouble(run -> run.get(measure))
        .summaryStatistics();
  }
}
