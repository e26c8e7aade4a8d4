package org.ebitnet.report;

import static org.ebitnet.report.Unit.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ebitnet.emulator.warning.QuantityText;
import org.jspecify.annotations.Nullable;

/** The data of a bar chart. */
record Bars(String xTitle, String yTitle, List<String> labels, List<BarSeries> series) {
  private static final int MOST_BINS = 20;

  /** A value is null where there is no bar, and otherwise at least 0. */
  record BarSeries(String name, List<@Nullable Double> values) {
    private DoubleStream known() {
      return values.stream().filter(Objects::nonNull).mapToDouble(Double::doubleValue);
    }
  }

  boolean isCrowded() {
    return labels.size() > Excerpt.MOST_IN_FULL;
  }

  /** How many of its bars have a height in each range, which includes its lower edge. */
  Bars distribution(String countTitle) {
    double highest = series.stream().flatMapToDouble(BarSeries::known).max().orElse(0);
    double width = highest == 0 ? 1 : QuantityText.roundUp(highest / MOST_BINS);
    int bins = binOf(highest, width) + 1;
    List<BarSeries> counted = new ArrayList<>();
    for (BarSeries each : series) {
      double[] counts = new double[bins];
      each.known().forEach(value -> counts[binOf(value, width)]++);
      counted.add(
          new BarSeries(each.name, new ArrayList<>(DoubleStream.of(counts).boxed().toList())));
    }
    List<String> ranges =
        IntStream.range(0, bins)
            .mapToObj(bin -> number(bin * width) + "–" + number((bin + 1) * width))
            .toList();
    return new Bars(yTitle, countTitle, ranges, counted);
  }

  /** A value that is on an edge but for rounding error counts as on it. */
  private static int binOf(double value, double width) {
    return (int) (value / width + 1e-9);
  }
}
