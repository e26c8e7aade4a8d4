package org.ebitnet.scenarios;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ebitnet.model.BadInputException;
import org.ebitnet.scenarios.SweepPlan.Axis;
import org.ebitnet.scenarios.SweepPlan.Value;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Limits;

/** Reads one axis of a sweep. */
final class AxisReader {
  static final List<String> KEYS = List.of("keys", "values", "from", "to", "points", "scale");

  private static final Pattern LOAD = Pattern.compile("(demands\\.(\\d+|\\*)|background)\\.rate");

  private final String name;
  private final Field axis;
  private final List<String> paths = new ArrayList<>();
  private final List<SweptKey> keys = new ArrayList<>();

  AxisReader(String name, Field axis, List<String> policyNames) {
    this.name = name;
    this.axis = axis;
    if (axis.isScalar()) {
      throw axis.error("expected a list of values, or {from, to, points}.");
    }
    for (String key : axis.isMapping() ? axis.keys() : Set.<String>of()) {
      if (!KEYS.contains(key)) {
        throw axis.get(key)
            .error("unknown key " + Hints.quote(key) + ". " + Hints.suggest(key, KEYS));
      }
    }
    boolean named = axis.isMapping() && axis.get("keys").present();
    List<String> written =
        named
            ? axis.get("keys").items().stream().map(Field::text).toList()
            : Arrays.asList(name.split(",", Limits.AXIS_KEYS + 1));
    if (written.isEmpty() || written.size() > Limits.AXIS_KEYS) {
      throw axis.error(
          "an axis moves from 1 to " + Limits.AXIS_KEYS + " keys. * stands for all items.");
    }
    for (String each : written) {
      String path = each.strip();
      if (path.matches("(sweep|format)(\\..*)?")) {
        throw axis.error(Hints.quote(path) + " cannot be swept. Remove it.");
      }
      paths.add(path);
      try {
        keys.add(new SweptKey(path, FormatKey.at(path), policyNames));
      } catch (BadInputException e) {
        throw (named ? axis.get("keys") : axis).error(String.valueOf(e.getMessage()));
      }
    }
  }

  Axis read() {
    if (axis.isMapping() && axis.get("values").isMapping()) {
      return new Axis(name, paths, namedValues(axis.get("values")), false);
    }
    List<List<SweptKey.Setting>> rows = rows();
    long distinctFirsts = rows.stream().map(row -> row.get(0).label()).distinct().count();
    // Steps and times share no scale until the step is known. Zero is the same on both.
    List<String> units =
        rows.stream()
            .map(row -> row.get(0))
            .filter(first -> first.number().orElse(0) != 0)
            .map(SweptKey.Setting::unit)
            .distinct()
            .toList();
    boolean numbered = distinctFirsts == rows.size() && units.size() <= 1;
    String unit = units.size() == 1 ? units.get(0) : keys.get(0).unit();
    List<Value> values = new ArrayList<>();
    for (List<SweptKey.Setting> row : rows) {
      values.add(
          new Value(
              label(row),
              row.stream().map(SweptKey.Setting::text).toList(),
              numbered ? row.get(0).number() : OptionalDouble.empty(),
              unit));
    }
    boolean load = paths.stream().allMatch(LOAD.asMatchPredicate()) && numbered && rising(rows);
    return new Axis(name, paths, values, load);
  }

  /** Values that the file names, and that tables and figures show by those names alone. */
  private List<Value> namedValues(Field mapping) {
    checkValues(mapping, mapping.keys().size());
    List<Value> values = new ArrayList<>();
    for (String label : mapping.keys()) {
      if (label.isBlank()) {
        throw mapping.error("a value has an empty name. Give it one.");
      }
      List<String> settings = row(mapping.get(label)).stream().map(SweptKey.Setting::text).toList();
      values.add(new Value(label, settings, OptionalDouble.empty(), ""));
    }
    return values;
  }

  private void checkValues(Field values, int count) {
    if (axis.isMapping() && axis.keys().stream().anyMatch(KEYS.subList(2, KEYS.size())::contains)) {
      throw values.error("give either values or {from, to, points}, not both.");
    }
    if (count == 0) {
      throw values.error("the axis has no values. List at least one.");
    }
    if (count > Limits.AXIS_VALUES) {
      throw values.error(Limits.exceeded(Limits.AXIS_VALUES, "values on an axis"));
    }
  }

  private List<List<SweptKey.Setting>> rows() {
    if (axis.isMapping() && !axis.get("values").present()) {
      if (keys.stream().map(key -> key.rangeKind(axis)).distinct().count() > 1) {
        throw axis.error("these keys cannot share a range. Give rows under values.");
      }
      return keys.get(0).range(axis).stream()
          .map(setting -> Collections.nCopies(keys.size(), setting))
          .toList();
    }
    Field list = axis.isMapping() ? axis.get("values") : axis;
    checkValues(list, list.items().size());
    List<List<SweptKey.Setting>> rows = new ArrayList<>();
    Set<String> labels = new HashSet<>();
    for (Field item : list.items()) {
      List<SweptKey.Setting> row = row(item);
      if (!labels.add(label(row))) {
        throw item.error("the value " + Hints.quote(label(row)) + " is repeated. Keep one.");
      }
      rows.add(row);
    }
    return rows;
  }

  private List<SweptKey.Setting> row(Field item) {
    boolean listValued = keys.size() == 1 && keys.get(0).key().kind() == FormatKey.Kind.COMPOUND;
    List<Field> cells =
        item.isList() && !listValued ? item.items() : Collections.nCopies(keys.size(), item);
    if (cells.size() != keys.size()) {
      throw item.error(
          "this row has " + Hints.count(cells.size(), "value") + ". Give one for each key.");
    }
    return IntStream.range(0, keys.size()).mapToObj(i -> keys.get(i).read(cells.get(i))).toList();
  }

  private static String label(List<SweptKey.Setting> row) {
    List<String> labels = row.stream().map(SweptKey.Setting::label).toList();
    return labels.stream().distinct().count() == 1 ? labels.get(0) : String.join(" / ", labels);
  }

  /**
   * Whether all the rates rise together. A sweep may skip the loads above an overloaded one only if
   * none of them is lighter for any pair.
   */
  private static boolean rising(List<List<SweptKey.Setting>> rows) {
    if (rows.stream().flatMap(List::stream).anyMatch(it -> it.number().isEmpty())) {
      return false;
    }
    List<double[]> sorted =
        rows.stream()
            .map(row -> row.stream().mapToDouble(it -> it.number().getAsDouble()).toArray())
            .sorted(Comparator.comparingDouble(rates -> rates[0]))
            .toList();
    for (int row = 1; row < sorted.size(); row++) {
      for (int key = 0; key < sorted.get(row).length; key++) {
        if (sorted.get(row)[key] < sorted.get(row - 1)[key]) {
          return false;
        }
      }
    }
    return true;
  }
}
