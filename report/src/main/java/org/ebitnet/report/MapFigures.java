package org.ebitnet.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ebitnet.report.Axes.Scale;
import org.ebitnet.report.Page.Figure;
import org.ebitnet.report.Page.FigureView;
import org.ebitnet.study.Stability.Verdict;
import org.ebitnet.study.capacity.FluidBound.Corner;
import org.ebitnet.study.sweep.Grid;
import org.ebitnet.study.sweep.Measure;
import org.ebitnet.study.sweep.Repeats;
import org.ebitnet.study.sweep.SweepResults;

/**
 * Stability maps over two loads: a column for each policy and a row for each value of another axis.
 */
final class MapFigures {
  private static final int MOST_CELLS = 30_000;

  /** The paper's threshold of a clearly unstable run. */
  private static final double USUAL_TOP = 35;

  /**
   * @param cells row after row, from the lowest y
   * @param inner the edge of the loads within the fluid bound of every repeat
   * @param outer the same for any repeat; empty where it adds nothing
   * @param overloaded the repeats whose other pairs alone are beyond the bound
   */
  record MapPanel(
      List<PlotPoint> cells, List<List<Double>> inner, List<List<Double>> outer, int overloaded) {}

  /**
   * @param open whether values pass the top of the scale
   * @param reversed whether high values are good
   */
  record Colours(String title, double top, boolean open, boolean reversed) {}

  /** Panels come row after row. {@code partial} is whether a cell leaves out skipped repeats. */
  record MapData(
      Scale x,
      Scale y,
      List<String> columns,
      List<String> rows,
      List<MapPanel> panels,
      int repeats,
      boolean partial,
      Colours colours) {}

  private final SweepResults results;
  private final Grid grid;
  private final Axes axes;
  private final Map<Integer, List<Corner>> edges;
  private final int x;
  private final int y;
  private final int column;
  private final int row;
  private final List<Integer> others;

  MapFigures(SweepResults results, Axes axes) {
    this.results = results;
    this.axes = axes;
    grid = results.grid();
    edges = results.regions().edges();
    x = grid.mapAxes().get(0);
    y = grid.mapAxes().get(1);
    others = new ArrayList<>(grid.axesBut(grid.mapAxes()));
    column = Axes.take(others, axes.policyFirst());
    row = Axes.take(others, Comparator.comparing(axis -> !grid.axes().get(axis).load()));
  }

  static Colours backlogColours(SweepResults results) {
    double most =
        IntStream.range(0, results.grid().runs())
            .mapToDouble(
                run -> results.outcome(run).map(o -> o.get(Measure.MEAN_BACKLOG)).orElse(0.0))
            .filter(backlog -> !Double.isNaN(backlog))
            .max()
            .orElse(0);
    Double skipAbove = results.manifest().skipAbove();
    double top =
        skipAbove != null && skipAbove > 0 ? skipAbove : Math.min(USUAL_TOP, Math.floor(most) + 1);
    return new Colours("Mean backlog per pair (demands)", top, most > top, false);
  }

  List<Figure> all() {
    String bound =
        edges.isEmpty()
            ? ""
            : " The red line is the fluid bound, outside which no policy is stable. Where repeats draw"
                + " different pairs, it is solid round the loads that all of them allow, and dashed"
                + " round those that any allows.";
    String skipping =
        results.tally().skipped() == 0
            ? ""
            : " A blank cell was skipped, since a lower load passed the limit. Where only some"
                + " repeats were, the colour is the mean of the others, which flatters it, and the"
                + " square's area is the share that ran.";
    return List.of(
        figure(
            "stability",
            "Stability regions",
            "The mean backlog at each load: dark is stable, and yellow is not." + skipping + bound,
            backlogColours(results),
            true,
            repeats -> PlotPoint.of(repeats, Measure.MEAN_BACKLOG, new Unit("", 1))),
        figure(
            "verdicts",
            "Repeats judged stable",
            "The share of repeats whose backlog kept its level after the warm-up. One that was"
                + " unstable, unclear or skipped counts against it, and so does one with too few"
                + " demands for a verdict.",
            new Colours("Repeats judged stable (%)", 100, false, true),
            false,
            MapFigures::stableShare));
  }

  private static PlotPoint stableShare(Repeats repeats) {
    int done = repeats.done().size();
    double share = 100.0 * repeats.count(Verdict.STABLE) / Math.max(1, done + repeats.skipped());
    return new PlotPoint(
        done == 0 ? null : Unit.rounded(share),
        null,
        done,
        repeats.skipped(),
        repeats.count(Verdict.UNSTABLE),
        0);
  }

  private Figure figure(
      String id,
      String title,
      String caption,
      Colours colours,
      boolean partial,
      Function<Repeats, PlotPoint> reading) {
    List<Integer> origins = grid.across(others);
    int shown = Math.max(1, MOST_CELLS / (grid.points() / origins.size()));
    List<FigureView> views = new ArrayList<>();
    for (int origin : origins.subList(0, Math.min(shown, origins.size()))) {
      List<MapPanel> panels = new ArrayList<>();
      for (int down : axes.order(row)) {
        for (int along : axes.order(column)) {
          panels.add(panel(axes.with(axes.with(origin, row, down), column, along), reading));
        }
      }
      MapData data =
          new MapData(
              axes.scale(x, axes.order(x)),
              axes.scale(y, axes.order(y)),
              axes.order(column).stream().map(value -> axes.setting(column, value)).toList(),
              axes.order(row).stream().map(value -> axes.setting(row, value)).toList(),
              panels,
              grid.repeats(),
              partial,
              colours);
      views.add(new FigureView(axes.settings(origin, others), data));
    }
    return new Figure(
        id, "maps", title, caption + SweepPage.cutShort(shown, origins.size()), views);
  }

  private MapPanel panel(int origin, Function<Repeats, PlotPoint> reading) {
    List<PlotPoint> cells = new ArrayList<>();
    for (int up : axes.order(y)) {
      for (int along : axes.order(x)) {
        cells.add(reading.apply(results.at(grid.with(grid.with(origin, y, up), x, along))));
      }
    }
    List<List<Corner>> regions =
        IntStream.range(origin, origin + grid.repeats())
            .mapToObj(edges::get)
            .filter(Objects::nonNull)
            .toList();
    List<List<Double>> inner = scaled(RegionEnvelope.inner(regions));
    List<List<Double>> outer = scaled(RegionEnvelope.outer(regions));
    int overloaded = (int) regions.stream().filter(List::isEmpty).count();
    return new MapPanel(cells, inner, outer.equals(inner) ? List.of() : outer, overloaded);
  }

  private List<List<Double>> scaled(List<Corner> edge) {
    return edge.stream()
        .map(
            corner ->
                List.of(
                    Unit.rounded(axes.unit(x).of(corner.xHz())),
                    Unit.rounded(axes.unit(y).of(corner.yHz()))))
        .toList();
  }
}
