package org.ebitnet.extension;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.ebitnet.model.BadInputException;
import org.ebitnet.policy.Counts;
import org.ebitnet.policy.Decision;

/**
 * A decision as one line of JSON. The count of an order without limit is {@code "all"}.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class DecisionJson {
  private static final String ALL = "all";
  static final List<String> KEYS =
      Stream.concat(
              Stream.of("swaps", "consume", "memory", "note", "sleepUntil"),
              QubitOrderJson.KEYS.stream())
          .toList();

  private DecisionJson() {}

  /** Holds {@code "unproven": true} only where the solver's work limit was reached. */
  public static String write(ModelJson names, Decision decision) {
    ObjectNode json = orders(names, decision);
    if (decision.proof() == Decision.Proof.UNPROVEN) {
      json.put("unproven", true);
    }
    return json.toString();
  }

  static ObjectNode orders(ModelJson names, Decision decision) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    addOrders(json.putArray("swaps"), decision.swaps(), names::transition);
    addOrders(json.putArray("consume"), decision.consumptions(), names::pair);
    QubitOrderJson.write(decision.qubitOrders(), json);
    return json;
  }

  static Decision read(ModelJson names, JsonNode json) {
    Decision.Builder decision = Decision.builder();
    for (JsonNode entry : ModelJson.entries(json, "swaps", 3)) {
      decision.swap(names.findTransition(entry), count(entry));
    }
    for (JsonNode entry : ModelJson.entries(json, "consume", 2)) {
      decision.consume(names.findPair(entry), count(entry));
    }
    QubitOrderJson.read(json, decision);
    return decision
        .sleepUntil(wakeStep(json.path("sleepUntil")))
        .remember(
            items(json, "memory", JsonNode::isNumber, "numbers")
                .mapToDouble(JsonNode::asDouble)
                .toArray())
        .note(
            items(json, "note", ModelJson::isWhole, "whole numbers")
                .mapToLong(JsonNode::asLong)
                .toArray())
        .build();
  }

  private static int wakeStep(JsonNode step) {
    if (step.isMissingNode() || step.isNull()) {
      return 0;
    }
    if ("forever".equals(step.textValue())) {
      return Decision.FOREVER;
    }
    if (!ModelJson.isWhole(step) || step.asLong() < 0) {
      throw new BadInputException(
          "sleepUntil must be a step or \"forever\", not " + ModelJson.quote(step));
    }
    return (int) Math.min(step.asLong(), Decision.FOREVER);
  }

  private static void addOrders(ArrayNode json, Counts orders, IntFunction<ArrayNode> namer) {
    for (int entry = 0; entry < orders.size(); entry++) {
      ArrayNode order = namer.apply(orders.keyAt(entry));
      json.add(
          orders.countAt(entry) == Decision.UNLIMITED
              ? order.add(ALL)
              : order.add(orders.countAt(entry)));
    }
  }

  private static long count(JsonNode entry) {
    JsonNode count = entry.get(entry.size() - 1);
    if (ALL.equals(count.textValue())) {
      return Decision.UNLIMITED;
    }
    if (!ModelJson.isWhole(count) || count.asLong() < 0) {
      throw new BadInputException(
          ModelJson.quote(entry) + ": the count must be a whole number from 0 up, or \"all\"");
    }
    return count.asLong();
  }

  private static Stream<JsonNode> items(
      JsonNode json, String key, Predicate<JsonNode> allowed, String kind) {
    JsonNode list = ModelJson.list(json, key);
    if (!list.valueStream().allMatch(allowed)) {
      throw new BadInputException(
          key + " must hold only " + kind + ", not " + ModelJson.quote(list));
    }
    return list.valueStream();
  }
}
