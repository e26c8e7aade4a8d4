package org.ebitnet.report;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Scenario;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.scenarios.ScenarioWriter;
import org.ebitnet.study.Correction;
import org.ebitnet.study.sweep.Grid;
import org.ebitnet.study.sweep.Outcome;
import org.ebitnet.study.sweep.SweepAxis;
import org.ebitnet.study.sweep.SweepResults;

/**
 * Looks for a stored run of a sweep that a correction has outdated. The folder has the scenario of
 * the first point alone, so each other one is made again by setting the axes' values in that.
 */
final class OutdatedPoints {
  private OutdatedPoints() {}

  /** As {@link Correction#since}, for the first such point. */
  static Optional<String> in(SweepResults results, Scenario first) {
    Grid grid = results.grid();
    List<Integer> loads =
        IntStream.range(0, grid.axes().size())
            .filter(axis -> grid.axes().get(axis).load())
            .boxed()
            .toList();
    // No correction depends on a load or a repeat, so one run of each other setting will do.
    Set<List<?>> seen = new HashSet<>();
    for (int run : results.runsWhere(each -> true).toArray()) {
      Outcome outcome = results.outcome(run).orElseThrow();
      int revision = outcome.revision();
      boolean stable = results.manifest().passedAsStable(outcome);
      int point = run - run % grid.repeats();
      for (int axis : loads) {
        point = grid.with(point, axis, 0);
      }
      if (revision < RunResult.REVISION && seen.add(List.of(point, revision, stable))) {
        Scenario scenario = scenario(first, grid, point);
        Optional<String> outdated =
            Correction.sinceStored(revision, scenario)
                .or(
                    () ->
                        stable
                            ? Correction.ofStableCapacitySince(revision, scenario)
                            : Optional.empty());
        if (outdated.isPresent()) {
          return outdated;
        }
      }
    }
    return Optional.empty();
  }

  /** Falls back on the first point where a value does not fit a resolved scenario. */
  private static Scenario scenario(Scenario first, Grid grid, int point) {

    try {
      ScenarioDocument document =
          ScenarioDocument.parse(
              ScenarioWriter.toYaml(first), "first point", Path.of(""), List.of());
      for (int index = 0; index < grid.axes().size(); index++) {
        SweepAxis axis = grid.axes().get(index);
        String label = axis.labels().get(grid.value(point, index));
        // The label of a row of values, one for each key, lists them.
        List<String> row = List.of(label.split(" / ", -1));
        for (int key = 0; key < axis.paths().size(); key++) {
          String path = axis.paths().get(key);
          if (!axis.load() && !path.endsWith(".file") && !path.endsWith(".replay")) {
            document =
                document.with(path, row.size() == axis.paths().size() ? row.get(key) : label);
          }
        }
      }
      return document.resolve();
    } catch (BadInputException unfit) {
      return first;
    }
  }
}
