package org.ebitnet.extension;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Link;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Queue;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Transition;

/**
 * Names a model's queues, pairs and transitions in JSON, as lists of node names, and finds them
 * again.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class ModelJson {
  private static final int LONGEST_QUOTE = 200;
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .build();

  final NetworkModel model;
  final SwapGraph graph;
  private final Map<String, Integer> nodesByName = new HashMap<>();

  public ModelJson(NetworkModel model) {
    this.model = model;
    graph = model.graph();
    for (int node = 0; node < graph.nodeCount(); node++) {
      nodesByName.put(model.network().name(node), node);
    }
  }

  /** Adds {@code queues}, {@code transitions} and {@code demands}: all that is fixed in a run. */
  public ObjectNode describe(ObjectNode json) {
    graph.requireStoredTransitions(
        "the network's description in JSON", "a policy in Java, and inspect without --json");
    ArrayNode queues = json.putArray("queues");
    for (int index = 0; index < graph.queueCount(); index++) {
      Queue queue = graph.queue(index);
      queues
          .addObject()
          .<ObjectNode>set("pair", queue(index))
          .put("physical", queue.physical())
          .put("rank", queue.rank())
          .put("ebitsPerStep", model.ebitRate(index))
          .put("survival", model.survivalProbability(index));
    }
    ArrayNode transitions = json.putArray("transitions");
    for (int index = 0; index < graph.transitionCount(); index++) {
      Transition swap = graph.transition(index);
      transitions
          .addObject()
          .<ObjectNode>set("swap", transition(index))
          .put("rank", swap.rank())
          .put("late", swap.late());
    }
    ArrayNode demands = json.putArray("demands");
    for (int pair = 0; pair < graph.pairCount(); pair++) {
      ObjectNode demand =
          demands
              .addObject()
              .<ObjectNode>set("pair", pair(pair))
              .put("demandPerStep", model.demandRate(pair));
      ArrayNode routes = demand.putArray("routes");
      model.routes(pair).forEach(route -> routes.add(nodes(route)));
    }
    return json;
  }

  /** The same, with what protocol 2 adds about the hardware. */
  public ObjectNode describeWithHardware() {
    ObjectNode json = describe(JsonNodeFactory.instance.objectNode());
    HardwareJson.addTo(json, this);
    return json;
  }

  ArrayNode queue(int queue) {
    return nodes(List.of(graph.queue(queue).first(), graph.queue(queue).second()));
  }

  /** With its ends as the scenario gives them. */
  ArrayNode pair(int pair) {
    List<Integer> route = model.routes(pair).get(0);
    return nodes(List.of(route.get(0), route.get(route.size() - 1)));
  }

  ArrayNode transition(int transition) {
    Transition swap = graph.transition(transition);
    return nodes(List.of(swap.left(), swap.via(), swap.right()));
  }

  ArrayNode link(int link) {
    Link ends = model.network().links().get(link);
    return nodes(List.of(ends.first(), ends.second()));
  }

  int findNode(JsonNode name) {
    Integer node = nodesByName.get(name.asText());
    if (node == null) {
      throw new BadInputException("there is no node " + quote(name));
    }
    return node;
  }

  int findQueue(JsonNode entry) {
    int queue = graph.queueBetween(node(entry, 0), node(entry, 1));
    if (queue < 0) {
      throw new BadInputException(
          quote(entry) + ": these nodes share no queue, since no route passes both");
    }
    return queue;
  }

  int findPair(JsonNode entry) {
    int pair = graph.queue(findQueue(entry)).pair();
    if (pair < 0) {
      throw new BadInputException(
          quote(entry) + ": these nodes are not one of the scenario's pairs");
    }
    return pair;
  }

  int findTransition(JsonNode entry) {
    int transition = graph.transitionOf(node(entry, 0), node(entry, 1), node(entry, 2));
    if (transition < 0) {
      throw new BadInputException(
          quote(entry) + ": no route passes these three nodes in this order");
    }
    return transition;
  }

  /** Parses one line, which must be an object with none but the given keys. */
  static JsonNode object(String line, List<String> keys) {
    JsonNode json;
    try {
      json = MAPPER.readTree(line);
    } catch (JsonProcessingException cause) {
      throw new BadInputException(
          quote(line)
              + " is not JSON: "
              + cause.getOriginalMessage().lines().findFirst().orElse(""),
          cause);
    }
    if (!json.isObject()) {
      throw new BadInputException(quote(line) + " is not a JSON object");
    }
    requireKnownKeys(json, keys);
    return json;
  }

  static void requireKnownKeys(JsonNode json, List<String> keys) {
    for (Map.Entry<String, JsonNode> field : json.properties()) {
      if (!keys.contains(field.getKey())) {
        throw new BadInputException(
            "unknown key " + quote(field.getKey()) + "; the keys are " + String.join(", ", keys));
      }
    }
  }

  static boolean isWhole(JsonNode number) {
    return number.canConvertToExactIntegral() && number.canConvertToLong();
  }

  /** The list under a key, which may be absent. */
  static JsonNode list(JsonNode json, String key) {
    if (json.hasNonNull(key) && !json.get(key).isArray()) {
      throw new BadInputException(key + " must be a list, not " + quote(json.get(key)));
    }
    return json.path(key);
  }

  /** The list under a key, each of whose entries must be so many names and then a count. */
  static JsonNode entries(JsonNode json, String key, int names) {
    for (JsonNode entry : list(json, key)) {
      if (!entry.isArray() || entry.size() != names + 1) {
        throw new BadInputException(
            key
                + " holds "
                + quote(entry)
                + "; each entry must be a list of "
                + names
                + " node names and a count");
      }
    }
    return json.path(key);
  }

  /** Short, on one line, and with no control character. */
  static String quote(Object value) {
    String text =
        value instanceof JsonNode
            ? value.toString()
            : JsonNodeFactory.instance.textNode(value.toString()).toString();
    return text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE) + "...";
  }

  private ArrayNode nodes(List<Integer> nodes) {
    ArrayNode names = JsonNodeFactory.instance.arrayNode();
    nodes.forEach(node -> names.add(model.network().name(node)));
    return names;
  }

  private int node(JsonNode entry, int position) {
    Integer node = nodesByName.get(entry.get(position).asText());
    if (node == null) {
      throw new BadInputException(
          quote(entry) + ": there is no node " + quote(entry.get(position)));
    }
    return node;
  }
}
