package org.ebitnet.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ebitnet.emulator.RequestFigures;
import org.ebitnet.model.Scenario;
import org.ebitnet.report.Axes.Scale;
import org.ebitnet.report.Page.Figure;
import org.ebitnet.report.Page.FigureView;
import org.ebitnet.study.Mean;
import org.ebitnet.study.PairFigures;
import org.ebitnet.study.Stability.Verdict;
import org.ebitnet.study.capacity.CapacitySearch;
import org.ebitnet.study.sweep.Grid;
import org.ebitnet.study.sweep.Measure;
import org.ebitnet.study.sweep.Repeats;
import org.ebitnet.study.sweep.SweepResults;

/**
 * Line charts with intervals: one axis along x, a line for each policy, and a panel for a third.
 */
final class LineFigures {
  private static final int MOST_POINTS = 10_000;
  private static final int MOST_PAIRS = 12;

  /**
   * @param policy the policy whose colour and marker it has; empty if the lines are not policies
   * @param colour its place among the lines, or -1 for a bound that they all share
   */
  record Curve(String name, String policy, int colour, boolean bound, List<PlotPoint> points) {}

  record LinePanel(String heading, List<Curve> lines) {}

  record LineData(Scale x, String yTitle, Chart.Range range, int repeats, List<LinePanel> panels) {}

  record TradeoffCurve(
      String name, String policy, List<PlotPoint> fidelities, List<PlotPoint> rates) {}

  record TradeoffData(Scale along, String rateTitle, int repeats, List<TradeoffCurve> curves) {}

  private final SweepResults results;
  private final SweepRanges ranges;
  private final Grid grid;
  private final Axes axes;
  private final int x;
  private final int line;
  private final int panel;
  private final List<Integer> others;

  LineFigures(SweepResults results, Axes axes, SweepRanges ranges) {
    this.ranges = ranges;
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
      figures.addAll(ofRequests());
    }
    if (search != null) {
      figures.add(figure(Chart.CAPACITY, meaning(search)));
    } else {
      List<Chart> charts = ranges.anyBacklog() ? Chart.OF_LOAD : List.of(Chart.THROUGHPUT);
      charts.forEach(chart -> figures.add(figure(ranges.available(chart), "")));
    }
    figures.addAll(ofQuality());
    for (Chart chart : Chart.OF_CAUSES.stream().map(ranges::available).toList()) {
      DoubleSummaryStatistics range = ranges.of(chart.column());
      if (range.getMax() > range.getMin()) {
        figures.add(figure(chart, source()));
      }
    }
    return figures;
  }

  /** None unless some run had requests that are more than single demands which wait for ever. */
  List<Figure> ofRequests() {
    boolean used =
        RequestFigures.areUsed(results.firstPoint())
            || ranges.of("demands.withdrawn").getMax() > 0
            || ranges.of("demands.lapsed").getMax() > 0;
    return used ? Chart.OF_REQUESTS.stream().map(chart -> figure(chart, "")).toList() : List.of();
  }

  /** Fidelity, the secret-key rate, and rate against fidelity; none if every ebit is perfect. */
  List<Figure> ofQuality() {
    List<Figure> figures = new ArrayList<>();
    if (ranges.anyImperfectEbit()) {
      figures.add(figure(Chart.FIDELITY, source()));
      Figure key = figure(Chart.KEY, source());
      figures.add(key);
      keyByPair(key.caption()).ifPresent(figures::add);
      figures.add(tradeoff());
    }
    return figures;
  }

  /** A view for each of the first few pairs, if there are several. */
  private Optional<Figure> keyByPair(String caption) {
    Scenario first = results.firstPoint();
    List<String> pairs =
        first.demands().stream()
            .filter(demand -> !demand.background())
            .limit(MOST_PAIRS)
            .map(demand -> TopologyFigure.name(first.network(), demand))
            .toList();
    if (pairs.size() < 2 || grid.runs() * (long) pairs.size() > MOST_POINTS) {
      return Optional.empty();
    }
    Unit unit = ranges.unit(Chart.KEY);
    List<FigureView> views = new ArrayList<>();
    for (String pair : pairs) {
      for (FigureView view : figure(Chart.KEY, "", point -> keyOf(pair, point, unit)).views()) {
        views.add(
            new FigureView(
                view.label().isEmpty() ? pair : pair + ", " + view.label(), view.data()));
      }
    }
    return Optional.of(
        new Figure("pair-key", "lines", "Secret-key rate of each pair", caption, views));
  }

  private PlotPoint keyOf(String pair, int point, Unit unit) {
    double[] rates =
        IntStream.range(point, point + grid.repeats())
            .boxed()
            .flatMap(run -> results.details().of(run).pairs().stream())
            .filter(figures -> figures.name().equals(pair))
            .mapToDouble(PairFigures::secretKeyHz)
            .toArray();
    Repeats repeats = results.at(point);
    return PlotPoint.of(
        repeats, Mean.ofKnown(Arrays.stream(rates)), repeats.done().size() - rates.length, unit);
  }

  private static String meaning(CapacitySearch search) {
    String criterion =
        search.condition(
            Unit.number(search.backlogLimit())
                + (search.fitsLimit() ? " (or more, for batches and bursts)" : ""));
    return ("The largest common rate of %s at which %s for %s steps%s. No policy can beat"
            + " the fluid bound. ")
        .formatted(
            SweepPage.searchedPairs(search),
            criterion,
            search.steps(),
            search.fitsRuns() ? " or more" : "");
  }

  private String source() {
    return results.manifest().capacity() == null
        ? ""
        : "Taken from the run at the capacity found. ";
  }

  private Figure tradeoff() {
    Chart rate = results.manifest().capacity() == null ? Chart.THROUGHPUT : Chart.CAPACITY;
    Unit unit = ranges.unit(rate);
    List<Integer> choices = grid.axesBut(List.of(x, line));
    List<Integer> origins = grid.across(choices);
    int shown = viewsThatFit(origins);
    List<FigureView> views = new ArrayList<>();
    for (int origin : origins.subList(0, Math.min(shown, origins.size()))) {
      List<TradeoffCurve> curves = new ArrayList<>();
      for (int value : axes.order(line)) {
        int start = axes.with(origin, line, value);
        curves.add(
            new TradeoffCurve(
                line == Axes.NONE ? rate.name() : axes.setting(line, value),
                policy(value),
                points(start, Chart.FIDELITY.column(), ranges.unit(Chart.FIDELITY)),
                points(start, rate.column(), unit)));
      }
      Scale along = axes.scale(x, axes.order(x));
      views.add(
          new FigureView(
              axes.settings(origin, choices),
              new TradeoffData(along, unit.title(rate.name()), grid.repeats(), curves)));
    }
    String caption =
        "Each point is labelled with its value of the axis \"%s\". Points with no delivery are left out."
                .formatted(axes.name(x))
            + SweepPage.cutShort(shown, origins.size());
    return new Figure("tradeoff", "tradeoff", "Rate against fidelity", caption, views);
  }

  private int viewsThatFit(List<Integer> origins) {
    return Math.max(1, MOST_POINTS / (grid.points() / origins.size()));
  }

  private Figure figure(Chart chart, String meaning) {
    Unit unit = ranges.unit(chart);
    return figure(chart, meaning, point -> PlotPoint.of(results.at(point), chart.column(), unit));
  }

  private Figure figure(Chart chart, String meaning, IntFunction<PlotPoint> values) {
    Unit unit = ranges.unit(chart);
    List<Integer> origins = grid.across(others);
    int shown = viewsThatFit(origins);
    List<FigureView> views = new ArrayList<>();
    for (int origin : origins.subList(0, Math.min(shown, origins.size()))) {
      List<LinePanel> panels = new ArrayList<>();
      for (int value : axes.order(panel)) {
        List<Curve> lines = lines(axes.with(origin, panel, value), chart, unit, values);
        panels.add(new LinePanel(axes.setting(panel, value), lines));
      }
      Scale scale = axes.scale(x, axes.order(x));
      LineData data =
          new LineData(scale, unit.title(chart.name()), chart.range(), grid.repeats(), panels);
      views.add(new FigureView(axes.settings(origin, others), data));
    }
    String caption =
        meaning
            + (grid.repeats() == 1
                ? "Each point has one seed, and so no interval."
                : "Means of "
                    + grid.repeats()
                    + " repeats, with 95% confidence intervals."
                    + (line == Axes.NONE ? "" : " Points at one value are set slightly apart."))
            + marks(chart)
            + SweepPage.cutShort(shown, origins.size());
    return new Figure(chart.id(), "lines", chart.name(), caption, views);
  }

  private List<Curve> lines(int origin, Chart chart, Unit unit, IntFunction<PlotPoint> values) {
    List<Curve> lines = new ArrayList<>();
    List<Curve> bounds = new ArrayList<>();
    for (int value : axes.order(line)) {
      int start = axes.with(origin, line, value);
      String name = line == Axes.NONE ? chart.name() : axes.setting(line, value);
      if (chart.equals(Chart.CAPACITY)) {
        bounds.add(
            new Curve(
                name,
                policy(value),
                lines.size(),
                true,
                points(start, Measure.FLUID_BOUND.column(), unit)));
      }
      lines.add(new Curve(name, policy(value), lines.size(), false, points(start, values)));
    }
    if (bounds.stream()
            .map(
                bound ->
                    bound.points.stream()
                        .map(point -> Arrays.asList(point.value(), point.margin()))
                        .toList())
            .distinct()
            .count()
        == 1) {
      lines.add(new Curve("Fluid bound", "", -1, true, bounds.get(0).points));
    } else {
      lines.addAll(bounds);
    }
    return lines;
  }

  private String policy(int lineValue) {
    if (line == Axes.NONE) {
      return axes.isPolicy(x) ? "" : results.manifest().policy();
    }
    return axes.isPolicy(line) ? axes.label(line, lineValue) : "";
  }

  private List<PlotPoint> points(int start, String column, Unit unit) {
    return points(start, point -> PlotPoint.of(results.at(point), column, unit));
  }

  private List<PlotPoint> points(int start, IntFunction<PlotPoint> values) {
    return axes.order(x).stream().map(value -> values.apply(grid.with(start, x, value))).toList();
  }

  /** Explains the marks that a chart has. */
  private String marks(Chart chart) {
    boolean unstable =
        results
            .runsWhere(run -> run.judged() && run.verdict() == Verdict.UNSTABLE)
            .findAny()
            .isPresent();
    boolean empty = ranges.of(chart.column()).getCount() < results.tally().done();
    boolean skipped = results.tally().skipped() > 0;
    return (unstable
            ? " A red ring marks a point with an unstable repeat, whose backlog and wait grow with the length of the run."
            : "")
        + (empty ? " A cross above the plot marks a point with nothing to average." : "")
        + (skipped ? " Skipped points are left out." : "")
        + (empty || skipped
            ? " A hollow point is the mean of only some repeats, which flatters it."
            : "")
        + (results.anyIgnoresOptions()
            ? " A policy gives the same result for every value of an option that it lacks."
            : "");
  }
}
