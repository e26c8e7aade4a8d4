package org.ebitnet.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ebitnet.model.Scenario;
import org.ebitnet.report.Page.Figure;
import org.ebitnet.study.capacity.CapacityQuestion;
import org.ebitnet.study.capacity.CapacitySearch;
import org.ebitnet.study.sweep.Grid;
import org.ebitnet.study.sweep.Manifest;
import org.ebitnet.study.sweep.SweepResults;
import org.ebitnet.study.sweep.SweepWarnings;
import org.ebitnet.study.sweep.Tally;

/** The report of a sweep: stability maps if it varies two loads, and line charts otherwise. */
final class SweepPage {
  private SweepPage() {}

  static Page of(SweepResults results) {
    Manifest manifest = results.manifest();
    Grid grid = results.grid();
    Scenario first = results.firstPoint();
    Axes axes = new Axes(grid, first);
    List<Figure> figures = new ArrayList<>();
    SweepRanges ranges = new SweepRanges(results);
    if (manifest.capacity() == null && !grid.mapAxes().isEmpty()) {
      figures.addAll(new MapFigures(results, axes).all());
      figures.add(new TimePlotFigure(results, axes).figure());
      LineFigures lines = new LineFigures(results, axes, ranges);
      figures.addAll(lines.ofRequests());
      figures.addAll(lines.ofQuality());
    } else {
      if (grid.points() > 1) {
        figures.addAll(new LineFigures(results, axes, ranges).all());
      }
      figures.addAll(new SweepTableFigures(results, axes, ranges).all());
    }
    figures.add(TopologyFigure.of(first, "This is the first repeat of the first point."));
    SweepWarnings warnings = SweepWarnings.of(results);
    return new Page(
        manifest.title(),
        subtitle(results, axes),
        facts(results, warnings.runs()),
        notes(results, first, axes),
        Stream.concat(
                OutdatedPoints.in(results, first).map(Page::outdated).stream(),
                warnings.kinds().stream())
            .toList(),
        figures);
  }

  /** Says so, when a figure leaves out some of its views to keep the page small. */
  static String cutShort(int shown, int all) {
    return shown < all ? " Only " + shown + " of " + all + " views fit on this page." : "";
  }

  static String searchedPairs(CapacitySearch search) {
    return search.pairs() == CapacitySearch.Pairs.ALL ? "all listed pairs" : "the first two pairs";
  }

  /** Which question a capacity answers, and which options did not apply. */
  private static List<String> notes(SweepResults results, Scenario first, Axes axes) {
    List<String> notes = new ArrayList<>();
    CapacitySearch search = results.manifest().capacity();
    if (search != null) {
      CapacityQuestion question = new CapacityQuestion(first, search);
      notes.add(
          "A capacity is the common rate of %s. %s a rate for %s. %s"
              .formatted(
                  searchedPairs(search),
                  axes.itemsVary() ? "At the first point it is" : "It is",
                  question.searchedText("–"),
                  String.join(" ", question.othersText("–")))
              .strip());
    }
    if (results.anyIgnoresOptions()) {
      List<String> ignored =
          results
              .runsWhere(run -> true)
              .boxed()
              .flatMap(run -> results.outcome(run).orElseThrow().ignoredOptions().stream())
              .distinct()
              .sorted()
              .toList();
      notes.add(
          ("Some policies ran without options that they lack: %s. The column ignoredOptions of"
                  + " summary.csv marks those points.")
              .formatted(String.join(", ", ignored)));
    }
    return notes;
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

  private static List<List<String>> facts(SweepResults results, int warned) {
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
    if (warned > 0) {
      facts.add(List.of(noun + " with warnings", Integer.toString(warned)));
    }
    if (tally.pending() > 0) {
      facts.add(List.of("Unfinished: still to do", Integer.toString(tally.pending())));
    }
    return facts;
  }
}
