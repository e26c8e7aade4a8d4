package org.ebitnet.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ebitnet.report.Axes.Scale;
import org.ebitnet.report.MapFigures.Colours;
import org.ebitnet.report.Page.Figure;
import org.ebitnet.report.Page.FigureView;
import org.ebitnet.study.sweep.Grid;
import org.ebitnet.study.sweep.Measure;
import org.ebitnet.study.sweep.Outcome;
import org.ebitnet.study.sweep.SweepResults;

/** The paper's grid of small time plots, one grid for each stability map. */
final class TimePlotFigure {
  private static final int MOST_PLOTS_A_SIDE = 11;
  private static final int MOST_VIEWS = 32;

  /**
   * @param status done, skipped, not run yet, or saturated if no pair has a backlog
   * @param shape the total backlog over time, in hundredths of the plot's height
   */
  record TimePlot(
      String status, double backlog, long excursion, String verdict, List<Long> shape) {}

  /** Cells come row after row, from the lowest y. */
  record TimePlotData(String heading, Scale x, Scale y, List<TimePlot> cells, Colours colours) {}

  private final SweepResults results;
  private final Grid grid;
  private final Axes axes;
  private final int x;
  private final int y;

  TimePlotFigure(SweepResults results, Axes axes) {
    this.results = results;
    this.axes = axes;
    grid = results.grid();
    x = grid.mapAxes().get(0);
    y = grid.mapAxes().get(1);
  }

  Figure figure() {
    List<Integer> others = grid.axesBut(grid.mapAxes());
    List<Integer> origins = grid.across(others);
    Colours colours = MapFigures.backlogColours(results);
    List<TimePlotData> grids = new ArrayList<>();
    for (int origin : origins.subList(0, Math.min(MOST_VIEWS, origins.size()))) {
      List<TimePlot> cells = new ArrayList<>();
      for (int up : thinned(y)) {
        for (int along : thinned(x)) {
          cells.add(cell(grid.with(grid.with(origin, y, up), x, along)));
        }
      }
      String heading = axes.settings(origin, others);
      grids.add(
          new TimePlotData(
              heading, axes.scale(x, thinned(x)), axes.scale(y, thinned(y)), cells, colours));
    }
    // The page opens on the grid that has most to show.
    TimePlotData fullest = Collections.max(grids, Comparator.comparingLong(TimePlotFigure::plots));
    grids.remove(fullest);
    grids.add(0, fullest);
    String caption =
        "Each cell plots the total backlog of the first repeat from start to end, on its own scale."
            + " A stable run keeps coming back down, and an unstable one climbs. The number is the"
            + " maximum excursion after the warm-up, and the colour is the mean backlog per pair."
            + SweepPage.cutShort(MOST_VIEWS, origins.size());
    List<FigureView> views =
        grids.stream().map(data -> new FigureView(data.heading, data)).toList();
    return new Figure("timeplots", "timeplots", "Backlog over time at each load", caption, views);
  }

  private static long plots(TimePlotData data) {
    return data.cells.stream().filter(cell -> !cell.shape.isEmpty()).count();
  }

  private List<Integer> thinned(int axis) {
    List<Integer> order = axes.order(axis);
    int stride = (order.size() - 2) / (MOST_PLOTS_A_SIDE - 1) + 1;
    return IntStream.range(0, order.size())
        .filter(i -> i % stride == 0)
        .mapToObj(order::get)
        .toList();
  }

  private TimePlot cell(int run) {
    String missing =
        results.skipped(run)
            ? "skipped"
            : results.outcome(run).isPresent() ? "saturated" : "not run yet";
    return results
        .outcome(run)
        .filter(Outcome::judged)
        .map(TimePlotFigure::plot)
        .orElse(new TimePlot(missing, 0, 0, "", List.of()));
  }

  private static TimePlot plot(Outcome run) {
    double excursion = run.get(Measure.MAX_BACKLOG);
    double top =
        run.backlog().stream()
            .mapToDouble(Float::doubleValue)
            .reduce(Math.max(1, excursion), Math::max);
    return new TimePlot(
        "done",
        Unit.rounded(run.get(Measure.MEAN_BACKLOG)),
        (long) excursion,
        run.verdict().toString(),
        run.backlog().stream().map(backlog -> Math.round(100 * backlog / top)).toList());
  }
}
