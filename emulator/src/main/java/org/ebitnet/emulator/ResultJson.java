package org.ebitnet.emulator;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.ebitnet.model.BadInputException;

/** A result as JSON, and back without loss. */
public final class ResultJson {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .defaultPropertyInclusion(
              JsonInclude.Value.construct(
                  JsonInclude.Include.NON_NULL, JsonInclude.Include.NON_NULL))
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  private ResultJson() {}

  /** On one line. */
  public static String write(RunResult result) {
    return toTree(result).toString();
  }

  public static ObjectNode toTree(RunResult result) {
    return MAPPER.valueToTree(result);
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
      return MAPPER.treeToValue(tree, RunResult.class);
    } catch (JsonProcessingException cause) {
      throw new BadInputException("the result is damaged: " + cause.getOriginalMessage(), cause);
    }
  }
}
