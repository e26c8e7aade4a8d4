package org.ebitnet.study.sweep;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Network;
import org.ebitnet.model.Scenario;
import org.ebitnet.study.capacity.FluidBound;
import org.ebitnet.study.capacity.FluidBound.Corner;

/**
 * The content of bounds.json: the fluid bound of each repeat of each stability map.
 *
 * @param edges by the run that has the first value on both of the map's axes. A map has none if an
 *     axis gives its pairs unequal rates.
 */
public record Regions(int format, Map<Integer, List<Corner>> edges) {
  static final String FILE = "bounds.json";
  static final Regions NONE = new Regions(Manifest.FORMAT, Map.of());

  /** All that a bound depends on. Maps that differ only in policy or staleness share one. */
  private record Question(Network network, List<Demand> demands, Set<Integer> x, Set<Integer> y) {}

  static Regions of(Sweep sweep) {
    Grid grid = sweep.grid();
    List<Integer> axes = grid.mapAxes();
    if (axes.isEmpty()) {
      return NONE;
    }
    Map<Question, List<Corner>> answers = new HashMap<>();
    Map<Integer, List<Corner>> edges = new TreeMap<>();
    for (int map : grid.across(grid.axesBut(axes))) {
      for (int run = map; run < map + grid.repeats(); run++) {
        Scenario origin = sweep.scenario(run);
        Set<Integer> x = movedPairs(sweep, run, origin, axes.get(0));
        Set<Integer> y = movedPairs(sweep, run, origin, axes.get(1));
        if (!x.isEmpty() && !y.isEmpty() && Collections.disjoint(x, y)) {
          Question question = new Question(origin.network(), origin.demands(), x, y);
          edges.put(run, answers.computeIfAbsent(question, q -> FluidBound.region(origin, x, y)));
        }
      }
    }
    return new Regions(Manifest.FORMAT, edges);
  }

  /** The pairs whose rate is an axis's value; none if it is not that simple. */
  private static Set<Integer> movedPairs(Sweep sweep, int run, Scenario origin, int index) {
    SweepAxis axis = sweep.grid().axes().get(index);
    List<Demand> before = origin.demands();
    List<Demand> after = sweep.scenario(sweep.grid().with(run, index, axis.size() - 1)).demands();
    Set<Integer> moved =
        IntStream.range(0, before.size())
            .filter(pair -> !before.get(pair).equals(after.get(pair)))
            .boxed()
            .collect(Collectors.toSet());
    for (int value = 0; moved.size() > 1 && value < axis.size(); value++) {
      double rateHz = axis.numbers().get(value);
      List<Demand> demands = sweep.scenario(sweep.grid().with(run, index, value)).demands();
      if (moved.stream().anyMatch(pair -> demands.get(pair).traffic().rateHz() != rateHz)) {
        return Set.of();
      }
    }
    return moved;
  }
}
