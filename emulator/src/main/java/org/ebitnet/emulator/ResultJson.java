package org.ebitnet.emulator;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.ebitnet.model.BadInputException;

/** A result as JSON, and back without loss. */
public final class ResultJson {
  /** The component whose entries stand among the other fields, and not under its own name. */
  private static final String FIGURES = "figures";

  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .defaultPropertyInclusion(
              JsonInclude.Value.construct(
                  JsonInclude.Include.NON_NULL, JsonInclude.Include.NON_NULL))
          .withConfigOverride(
              List.class,
              type -> type.setSetterInfo(JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY)))
          .addModule(
              new SimpleModule()
                  .addDeserializer(double.class, new NullAs<>(Double.class, Double.NaN))
                  .addDeserializer(long.class, new NullAs<>(Long.class, RunResult.NONE)))
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  /** Reads a number that is null or absent as the value that stands for none. */
  private static final class NullAs<T> extends JsonDeserializer<T> {
    private final Class<T> type;
    private final T none;

    NullAs(Class<T> type, T none) {
      this.type = type;
      this.none = none;
    }

    @Override
    public T deserialize(JsonParser parser, DeserializationContext context) throws IOException {
      return context.readValue(parser, type);
    }

    @Override
    public T getNullValue(DeserializationContext context) {
      return none;
    }
  }

  private ResultJson() {}

  /** On one line. */
  public static String write(RunResult result) {
    return toTree(result).toString();
  }

  public static ObjectNode toTree(RunResult result) {
    ObjectNode tree = MAPPER.valueToTree(result);
    tree.remove(FIGURES);
    nullWhereNoValue(tree);

    FigureJson.write(result, tree);
    return tree;
  }

  /** Reads what {@link #write} wrote, and passes over fields that were added to it. */
  public static RunResult read(String json) {
    try {
      JsonNode tree = MAPPER.readTree(json);
      int format = tree.path("format").asInt();
      if (format != RunResult.FORMAT) {
        throw new BadInputException(
            format > RunResult.FORMAT
                ? "the result has format " + format + ", which needs a newer ebitnet"
                : "this is not an ebitnet result: it has no format number");
      }
      addRatesInHertz(tree);
      ((ObjectNode) tree).putObject(FIGURES);
      RunResult result = MAPPER.treeToValue(tree, RunResult.class);
      return result.withFigures(FigureJson.read(tree, result));
    } catch (JsonProcessingException cause) {
      throw new BadInputException("the result is damaged: " + cause.getOriginalMessage(), cause);
    }
  }

  /** The seed is the only whole number that may be negative. */
  private static void nullWhereNoValue(JsonNode node) {
    for (Map.Entry<String, JsonNode> field : node.properties()) {
      JsonNode value = field.getValue();
      boolean none =
          value.isDouble()
              ? Double.isNaN(value.doubleValue())
              : value.isLong()
                  && value.longValue() == RunResult.NONE
                  && !field.getKey().equals("seed");
      if (none) {
        field.setValue(NullNode.getInstance());
      }
    }
    node.forEach(ResultJson::nullWhereNoValue);
  }

  /** Results of the first release give throughput by the step alone. */
  private static void addRatesInHertz(JsonNode result) {
    double stepSeconds = result.path("stepSeconds").asDouble();
    addRateInHertz(result, stepSeconds);
    result.path("pairs").forEach(pair -> addRateInHertz(pair, stepSeconds));
  }

  private static void addRateInHertz(JsonNode part, double stepSeconds) {
    if (part instanceof ObjectNode fields && !fields.has("throughputHz")) {
      fields.put("throughputHz", fields.path("throughputPerStep").asDouble() / stepSeconds);
    }
  }
}
