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
  }

  /** The values of the measured figures that the JSON has, for {@link RunResult#figures}. */
  static Map<String, List<Double>> read(JsonNode json, RunResult rest) {
    Map<String, List<Double>> values = new TreeMap<>();
    for (Figure figure : Figures.ALL) {
      if (figure.measurement() != null && !json.at(pointer(figure, 0)).isMissingNode()) {
        values.put(
            figure.key(),
            IntStream.range(0, figure.scope().rows(rest))
                .mapToObj(row -> json.at(pointer(figure, row)).asDouble(Double.NaN))
                .toList());
      }
    }
    return values;
  }

  private static JsonPointer pointer(Figure figure, int row) {
    return figure
        .scope()
        .pointer(row)
        .append(JsonPointer.compile("/" + figure.name().replace('.', '/')));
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
