package org.ebitnet.extension;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.PolicyOptions;
import org.jspecify.annotations.Nullable;

/**
 * An option that a program declares in its first line. ebitnet checks the values for it, so that a
 * bad one is refused before any run starts.
 *
 * @param fallback the default, as a scenario would give it
 * @param choices the words that it may be; empty for any
 */
record DeclaredOption(
    String name,
    Type type,
    @Nullable String fallback,
    double least,
    double most,
    List<String> choices) {
  private static final List<String> KEYS = List.of("default", "type", "min", "max", "choices");

  enum Type {
    NUMBER,
    WHOLE,
    SPAN,
    FLAG,
    TEXT
  }

  /** Reads the {@code options} of a first line, which may be absent. */
  static List<DeclaredOption> readAll(JsonNode options) {
    if (!options.isMissingNode() && !options.isObject()) {
      throw new BadInputException(
          "options must give a default or a description for each name, as in {\"giveUp\": 0.5}, not "
              + ModelJson.quote(options));
    }
    List<DeclaredOption> declared = new ArrayList<>();
    for (Map.Entry<String, JsonNode> option : options.properties()) {
      try {
        declared.add(read(option.getKey(), option.getValue()));
      } catch (BadInputException cause) {
        throw new BadInputException(
            "its option " + ModelJson.quote(option.getKey()) + ": " + cause.getMessage(), cause);
      }
    }
    return declared;
  }

  private static DeclaredOption read(String name, JsonNode given) {
    if (!PolicyOptions.isName(name)) {
      throw new BadInputException("a name is one word, such as giveUp");
    }
    JsonNode json =
        given.isObject() ? given : JsonNodeFactory.instance.objectNode().set("default", given);
    ModelJson.requireKnownKeys(json, KEYS);
    JsonNode fallback = json.path("default");
    if (fallback.isContainerNode()) {
      throw new BadInputException("a default is one value; give a list as {\"choices\": [...]}");
    }
    List<String> choices = new ArrayList<>();
    ModelJson.list(json, "choices").forEach(choice -> choices.add(choice.asText()));
    Type type = type(json);
    boolean ranged = json.has("min") || json.has("max");
    if (choices.isEmpty()
        ? ranged && (type == Type.TEXT || type == Type.FLAG)
        : type != Type.TEXT || ranged) {
      throw new BadInputException("only text has choices, and only a number or span a min or max");
    }
    return new DeclaredOption(
        name,
        type,
        json.hasNonNull("default") ? fallback.asText() : null,
        limit(json, "min", type == Type.SPAN ? 0 : Double.NEGATIVE_INFINITY),
        limit(json, "max", Double.POSITIVE_INFINITY),
        choices);
  }

  private static Type type(JsonNode json) {
    if (!json.has("type")) {
      JsonNode fallback = json.path("default");
      boolean numeric = fallback.isNumber() || json.has("min") || json.has("max");
      return fallback.isBoolean() ? Type.FLAG : numeric ? Type.NUMBER : Type.TEXT;
    }
    for (Type type : Type.values()) {
      if (type.name().toLowerCase(Locale.ROOT).equals(json.get("type").asText())) {
        return type;
      }
    }
    throw new BadInputException(
        "the type must be number, whole, span, flag or text, not "
            + ModelJson.quote(json.get("type")));
  }

  private static double limit(JsonNode json, String key, double none) {
    if (json.has(key) && !json.get(key).isNumber()) {
      throw new BadInputException(key + " must be a number, not " + ModelJson.quote(json.get(key)));
    }
    return json.path(key).asDouble(none);
  }

  /** Adds the value that the program is told, unless there is neither one given nor a default. */
  void addTo(ObjectNode values, PolicyOptions given) {
    PolicyOptions options = fallback == null ? given : given.withDefault(name, fallback);
    if (!options.given().contains(name)) {
      return;
    }
    int leastWhole = (int) Math.ceil(least);
    int mostWhole = (int) Math.floor(most);
    switch (type) {
      case NUMBER -> {
        double number = options.number(name, 0, least, most);
        values.put(name, Double.isInfinite(number) ? null : Double.valueOf(number));
      }
      case WHOLE -> values.put(name, limited(options.whole(name, 0, leastWhole, mostWhole)));
      case SPAN -> values.put(name, limited(options.steps(name, 0, leastWhole, mostWhole)));
      case FLAG -> values.put(name, options.flag(name, false));
      case TEXT ->
          values.put(
              name, choices.isEmpty() ? options.text(name, "") : options.word(name, "", choices));
    }
  }

  /** As elsewhere in the protocol, null means no limit. */
  private static @Nullable Integer limited(int count) {
    return count == PolicyOptions.UNLIMITED ? null : count;
  }
}
