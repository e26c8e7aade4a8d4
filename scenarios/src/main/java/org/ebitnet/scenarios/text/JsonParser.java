package org.ebitnet.scenarios.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.ebitnet.model.BadInputException;

/** Builds a tree from JSON, which a YAML parser refuses when it is indented with tabs. */
final class JsonParser {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .build();

  private final com.fasterxml.jackson.core.JsonParser tokens;
  private final TreeBudget budget;

  private JsonParser(com.fasterxml.jackson.core.JsonParser tokens, String source) {
    this.tokens = tokens;
    budget = new TreeBudget(source);
  }

  /**
   * Reads text that starts as JSON does.
   *
   * @param asYaml tried when the text is not JSON after all, unless its name says that it is
   */
  static Tree parse(String text, String source, Supplier<Tree> asYaml) {
    try (var tokens = FACTORY.createParser(text)) {
      JsonParser parser = new JsonParser(tokens, source);
      if (tokens.nextToken() == null) {
        return new Tree.Scalar("", false, new Origin(source, 1));
      }
      Tree root = parser.read(parser.here(), 0);
      if (tokens.nextToken() != null) {
        throw parser.here().error("text follows the end of the JSON. Check the brackets.");
      }
      return root;
    } catch (JsonProcessingException e) {
      if (!source.endsWith(".json")) {
        return asYaml.get();
      }
      throw invalid(e, source);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static BadInputException invalid(JsonProcessingException e, String source) {
    int line = e.getLocation() == null ? 0 : e.getLocation().getLineNr();
    String problem = e.getOriginalMessage().replaceAll("(?s) \\((start marker|for \\w+ st).*", "");
    return new Origin(source, line)
        .error(
            "this is not valid JSON: "
                + Hints.shorten(problem)
                + ". Check the commas, quotes and brackets.");
  }

  private Tree read(Origin origin, int depth) throws IOException {
    budget.spend(1, depth, origin);
    JsonToken token = tokens.currentToken();
    if (token == JsonToken.START_ARRAY) {
      List<Tree> items = new ArrayList<>();
      while (tokens.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(here(), depth + 1));
      }
      return new Tree.Sequence(items, origin);
    }
    if (token == JsonToken.START_OBJECT) {
      budget.spend(TreeBudget.MAPPING_COST, depth, origin);
      Map<String, Tree> entries = new LinkedHashMap<>();
      while (tokens.nextToken() != JsonToken.END_OBJECT) {
        String key = tokens.currentName();
        Origin ofKey = here();
        budget.spend(1, depth, ofKey);
        tokens.nextToken();
        TreeBudget.putOnce(entries, key, read(ofKey, depth + 1), ofKey);
      }
      return new Tree.Mapping(entries, origin);
    }
    return new Tree.Scalar(tokens.getText(), token == JsonToken.VALUE_STRING, origin);
  }

  private Origin here() {
    return budget.at(tokens.currentTokenLocation().getLineNr());
  }
}
