package org.ebitnet.study.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Numbers the runs of a sweep in the order of results.csv: the first axis changes slowest and the
 * repeat fastest. A point goes by the number of its first run.
 */
public final class Grid {
  private final List<SweepAxis> axes;
  private final int repeats;
  private final int[] strides;
  private final int runs;

  Grid(List<SweepAxis> axes, int repeats) {
    this.axes = List.copyOf(axes);
    this.repeats = repeats;
    strides = new int[axes.size()];
    int stride = repeats;
    for (int axis = axes.size() - 1; axis >= 0; axis--) {
      strides[axis] = stride;
      stride = Math.multiplyExact(stride, axes.get(axis).size());
    }
    runs = stride;
  }

  public List<SweepAxis> axes() {
    return axes;
  }

  public int repeats() {
    return repeats;
  }

  public int runs() {
    return runs;
  }

  public int points() {
    return runs / repeats;
  }

  int repeat(int run) {
    return run % repeats;
  }

  /** Which of an axis's values a run has. */
  public int value(int run, int axis) {
    return run / strides[axis] % axes.get(axis).size();
  }

  /** The run that differs from this one only in having another value on one axis. */
  public int with(int run, int axis, int value) {
    return run + (value - value(run, axis)) * strides[axis];
  }

  /** The points that have every mix of values on these axes, and the first value on the others. */
  public List<Integer> across(List<Integer> varied) {
    List<Integer> points = List.of(0);
    for (int axis : varied) {
      List<Integer> extended = new ArrayList<>();
      for (int point : points) {
        for (int value = 0; value < axes.get(axis).size(); value++) {
          extended.add(with(point, axis, value));
        }
      }
      points = extended;
    }
    return points;
  }

  /** The axes with more than one value, except the given ones. */
  public List<Integer> axesBut(List<Integer> excluded) {
    return IntStream.range(0, axes.size())
        .filter(axis -> axes.get(axis).size() > 1 && !excluded.contains(axis))
        .boxed()
        .toList();
  }

  /** The load axes with more than one value. */
  List<Integer> loadAxes() {
    return axesBut(List.of()).stream().filter(axis -> axes.get(axis).load()).toList();
  }

  /**
   * The x and y of a stability map: the two load axes with most values. Empty if there are none.
   */
  public List<Integer> mapAxes() {
    List<Integer> loads =
        loadAxes().stream()
            .sorted(
                Comparator.<Integer>comparingInt(axis -> -axes.get(axis).size())
                    .thenComparing(axis -> axes.get(axis).paths().contains("background.rate")))
            .limit(2)
            .sorted()
            .toList();
    return loads.size() == 2 ? loads : List.of();
  }

  /** A run's values, for a message. */
  String describe(int run) {
    return IntStream.range(0, axes.size())
            .mapToObj(
                a -> axes.get(a).name() + "=" + axes.get(a).labels().get(value(run, a)) + ", ")
            .collect(Collectors.joining())
        + "repeat "
        + repeat(run);
  }
}
