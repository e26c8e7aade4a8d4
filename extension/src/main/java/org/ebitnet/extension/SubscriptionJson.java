package org.ebitnet.extension;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ebitnet.model.BadInputException;

/** A program's answer to the question of whose statuses each switch reads. */
final class SubscriptionJson {
  static final String QUESTION = "{\"type\":\"subscribe\"}";

  private SubscriptionJson() {}

  /** By node. One that the answer does not name reads every status. */
  static Map<Integer, List<Integer>> read(ModelJson names, String line) {
    JsonNode lists = ModelJson.object(line, List.of("subscriptions")).path("subscriptions");
    if (!lists.isObject()) {
      throw new BadInputException(
          "it must be like {\"subscriptions\": {\"B\": [\"A\", \"C\"]}}, not "
              + ModelJson.quote(line));
    }
    Map<Integer, List<Integer>> sources = new HashMap<>();
    lists
        .fieldNames()
        .forEachRemaining(
            node ->
                sources.put(
                    names.findNode(TextNode.valueOf(node)),
                    ModelJson.list(lists, node).valueStream().map(names::findNode).toList()));
    return sources;
  }
}
