package org.ebitnet.scenarios;

import java.util.List;
import java.util.OptionalDouble;

/**
 * The points of a sweep: every combination of one value from each axis.
 *
 * @param repeats runs at each point; repeat r adds r to the seed
 * @param skipAbove the backlog per pair past which higher loads are skipped
 */
public record SweepPlan(List<Axis> axes, int repeats, OptionalDouble skipAbove) {
  public SweepPlan {
    axes = List.copyOf(axes);
  }

  /**
   * One or more keys that move together.
   *
   * @param name as written in the file, which for a plain axis is its path
   * @param values in the file's order, with distinct labels
   * @param load whether it sets only demand and background rates. Each value then has a number, and
   *     a higher number lowers none of the rates.
   */
  public record Axis(String name, List<String> paths, List<Value> values, boolean load) {
    public Axis {
      paths = List.copyOf(paths);
      values = List.copyOf(values);
    }
  }

  /**
   * One position on an axis.
   *
   * @param settings the text to give {@link ScenarioDocument#with}, for each path of the axis
   * @param number the first setting in SI units, where it is finite and tells the values apart
   * @param unit "Hz", "s", "m" or ""
   */
  public record Value(String label, List<String> settings, OptionalDouble number, String unit) {
    public Value {
      settings = List.copyOf(settings);
    }
  }
}
