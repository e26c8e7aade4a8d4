package org.ebitnet.emulator;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Puts the declared figures into a result's JSON, and takes the measured ones out again. */
final class FigureJson {
  private FigureJson() {}

  /** Adds those that the result has and the JSON lacks. It must list every pair and link. */
  static void write(RunResult result, ObjectNode json) {
    for (Figure figure : Figures.ALL) {
      boolean known = figure.measurement() == null || result.figures().containsKey(figure.key());
      for (int row = 0; known && row < figure.scope().rows(result); row++) {
        JsonPointer field = pointer(figure, row);
        json.withObject(field.head())
            .putIfAbsent(
                field.last().getMatchingProperty(), number(figure, figure.of(result, row)));
      }
    }
    for (FigureList list : FigureList.values()) {
      if (!list.of(result).isEmpty()) {
        JsonPointer field = pointer(list.key);
        list.of(result)
            .forEach(
                json.withObject(field.head()).putArray(field.last().getMatchingProperty())::add);
      }
    }
    if (json.get("throughputSeries") instanceof ObjectNode series) {
      series.put("stepsPerPoint", FigureList.stepsPerSpan(result));
    }
    nullIfEmpty(json, "linkNews");
    nullIfEmpty(json, "requests");
    json.path("pairs").forEach(pair -> nullIfEmpty((ObjectNode) pair, "requests"));
  }

  /** A part in which no figure has a value is null as a whole. */
  private static void nullIfEmpty(ObjectNode json, String part) {
    if (json.has(part) && json.get(part).valueStream().allMatch(JsonNode::isNull)) {
      json.putNull(part);
    }
  }

  private static JsonPointer pointer(String name) {
    return JsonPointer.compile("/" + name.replace('.', '/'));
  }

  /** The values of the measured figures that the JSON has, for {@link RunResult#figures}. */
  static Map<String, List<Double>> read(JsonNode json, RunResult rest) {
    Map<String, List<Double>> values = new TreeMap<>();
    for (Figure figure : Figures.ALL) {
      JsonPointer first = pointer(figure, 0);
      if (figure.measurement() != null
          && (!json.at(first).isMissingNode() || json.at(first.head()).isNull())) {
        values.put(
            figure.key(),
            IntStream.range(0, figure.scope().rows(rest))
                .mapToObj(row -> json.at(pointer(figure, row)).asDouble(Double.NaN))
                .toList());
      }
    }
    for (FigureList list : FigureList.values()) {
      if (json.at(pointer(list.key)).isArray()) {
        values.put(
            list.key, json.at(pointer(list.key)).valueStream().map(JsonNode::asDouble).toList());
      }
    }
    return values;
  }

  private static JsonPointer pointer(Figure figure, int row) {
    return figure.scope().pointer(row).append(pointer(figure.name()));
  }

  private static JsonNode number(Figure figure, double value) {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    if (Double.isNaN(value)) {
      return nodes.nullNode();
    }
    boolean whole = figure.unit() == Figure.Unit.COUNT || figure.unit() == Figure.Unit.EVENTS;
    return whole ? nodes.numberNode((long) value) : nodes.numberNode(value);
  }
}
