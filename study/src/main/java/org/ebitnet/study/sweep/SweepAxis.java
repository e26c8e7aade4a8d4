package org.ebitnet.study.sweep;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ebitnet.scenarios.SweepPlan;
import org.ebitnet.study.files.Csv;

/**
 * An axis as a sweep's folder records it.
 *
 * @param numbers each value in SI units; empty unless every value is a finite number
 * @param unit the SI unit of the numbers, or empty
 * @param load whether it sets only demand rates, none of which falls as its number rises
 */
public record SweepAxis(
    String name,
    List<String> paths,
    List<String> labels,
    List<Double> numbers,
    String unit,
    boolean load) {

  static SweepAxis of(SweepPlan.Axis axis) {
    List<SweepPlan.Value> values = axis.values();
    String unit = values.get(0).unit();
    boolean numeric =
        values.stream().allMatch(v -> v.number().isPresent() && v.unit().equals(unit));
    return new SweepAxis(
        axis.name(),
        axis.paths(),
        values.stream().map(SweepPlan.Value::label).toList(),
        numeric ? values.stream().map(value -> value.number().orElseThrow()).toList() : List.of(),
        numeric ? unit : "",
        axis.load());
  }

  public int size() {
    return labels.size();
  }

  /** The indices of the values by rising number, or in the file's order if they have none. */
  public List<Integer> rising() {
    Comparator<Integer> order =
        numbers.isEmpty() ? Comparator.naturalOrder() : Comparator.comparing(numbers::get);
    return IntStream.range(0, size()).boxed().sorted(order).toList();
  }

  /** A quantity as a plain number in SI units, and anything else, such as node 007, as typed. */
  String cell(int value) {
    return unit.isEmpty() ? Csv.text(labels.get(value)) : Csv.number(numbers.get(value));
  }
}
