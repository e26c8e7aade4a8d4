package org.ebitnet.study.sweep;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.scenarios.SweepPlan;

/** Makes the scenario of any run of a sweep. Thread-safe. */
final class PointScenarios {
  private final ScenarioDocument document;
  private final List<SweepPlan.Axis> axes;
  private final Grid grid;
  private final int seedAxis;
  private final Map<Integer, Long> firstSeeds = new ConcurrentHashMap<>();

  PointScenarios(ScenarioDocument document, SweepPlan plan, Grid grid) {
    this.document = document;
    this.axes = plan.axes();
    this.grid = grid;
    seedAxis =
        IntStream.range(0, axes.size())
            .filter(axis -> axes.get(axis).paths().contains("seed"))
            .findFirst()
            .orElse(-1);
  }

  /** Repeat r has the point's seed plus r, and so draws its own background pairs. */
  ScenarioDocument document(int run) {
    ScenarioDocument point = atPoint(run);
    if (grid.repeat(run) == 0) {
      return point;
    }
    long firstSeed =
        firstSeeds.computeIfAbsent(
            seedAxis < 0 ? 0 : grid.value(run, seedAxis), unused -> point.resolve().seed());
    return point.with("seed", Long.toString(firstSeed + grid.repeat(run)));
  }

  private ScenarioDocument atPoint(int run) {
    ScenarioDocument point = document;
    for (int index = 0; index < axes.size(); index++) {
      SweepPlan.Axis axis = axes.get(index);
      List<String> settings = axis.values().get(grid.value(run, index)).settings();
      for (int path = 0; path < settings.size(); path++) {
        point = point.with(axis.paths().get(path), settings.get(path));
      }
    }
    return point;
  }
}
