package org.ebitnet.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.ebitnet.model.Scenario;
import org.ebitnet.study.sweep.Grid;
import org.ebitnet.study.sweep.SweepAxis;

/** A sweep's axes as figures name and scale them. */
final class Axes {
  /** In place of an axis, where a figure has a role to spare. */
  static final int NONE = -1;

  /**
   * An axis along the edge of a plot.
   *
   * @param places where each value lies, rising: its number, or its rank if it has none
   */
  record Scale(
      String name, String title, boolean numeric, List<Double> places, List<String> labels) {}

  private final Grid grid;
  private final AxisNames names;

  Axes(Grid grid, Scenario firstPoint) {
    this.grid = grid;
    names = new AxisNames(grid, firstPoint);
  }

  /** The indices of an axis's values, in the order in which they are drawn. */
  List<Integer> order(int axis) {
    return axis == NONE ? List.of(0) : get(axis).rising();
  }

  int with(int point, int axis, int value) {
    return axis == NONE ? point : grid.with(point, axis, value);
  }

  Scale scale(int axis, List<Integer> values) {
    List<Double> places = new ArrayList<>();
    for (int value : values) {
      places.add(numeric(axis) ? unit(axis).of(get(axis).numbers().get(value)) : places.size());
    }
    List<String> labels = values.stream().map(value -> label(axis, value)).toList();
    return new Scale(name(axis), unit(axis).title(name(axis)), numeric(axis), places, labels);
  }

  /** Seeds and the names of nodes may look like numbers, but have no order. */
  boolean numeric(int axis) {
    List<String> paths = get(axis).paths();
    return !get(axis).numbers().isEmpty()
        && paths.stream().noneMatch(path -> path.endsWith("seed") || path.equals("controller.at"));
  }

  /** Whether it sets the policy, and at most its options besides. */
  boolean isPolicy(int axis) {
    List<String> paths = get(axis).paths();
    return paths.contains("policy") && paths.stream().allMatch(path -> path.startsWith("policy"));
  }

  Unit unit(int axis) {
    SweepAxis values = get(axis);
    return values.unit().isEmpty()
        ? new Unit(AxisNames.countedIn(values), 1)
        : Unit.fitting(values.numbers().stream().reduce(0.0, Math::max), values.unit());
  }

  /** Whether the points may differ in their pairs or links. */
  boolean itemsVary() {
    return names.itemsVary();
  }

  String name(int axis) {
    return names.of(get(axis));
  }

  String label(int axis, int value) {
    SweepAxis values = get(axis);
    return values.unit().isEmpty() || values.labels().get(value).contains(" / ")
        ? values.labels().get(value)
        : unit(axis).text(values.numbers().get(value));
  }

  /** A value with as much of its axis's name as it needs to stand alone. */
  String setting(int axis, int value) {
    if (axis == NONE) {
      return "";
    }
    return isPolicy(axis) ? label(axis, value) : name(axis) + ": " + label(axis, value);
  }

  String settings(int point, List<Integer> axes) {
    return axes.stream()
        .map(axis -> setting(axis, grid.value(point, axis)))
        .collect(Collectors.joining(", "));
  }

  /** Removes and gives the first axis by this order, or {@link #NONE}. */
  static int take(List<Integer> free, Comparator<Integer> order) {
    Integer axis = free.stream().min(order).orElse(NONE);
    free.remove(axis);
    return axis;
  }

  Comparator<Integer> policyFirst() {
    return Comparator.comparing(axis -> !isPolicy(axis));
  }

  private SweepAxis get(int axis) {
    return grid.axes().get(axis);
  }
}
