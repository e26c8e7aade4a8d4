package org.ebitnet.extension;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;
import org.ebitnet.model.BadInputException;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.QubitOrder;
import org.ebitnet.policy.QubitOrder.Kind;

/** The orders that name qubits, as JSON: a list for each kind, of ids or of pairs of ids. */
final class QubitOrderJson {
  static final List<String> KEYS = Stream.of(Kind.values()).map(QubitOrderJson::key).toList();

  private QubitOrderJson() {}

  /** Leaves out the kinds that have no order. */
  static void write(List<QubitOrder> orders, ObjectNode json) {
    for (QubitOrder order : orders) {
      ArrayNode list = json.withArrayProperty(key(order.kind()));
      if (takesTwo(order.kind())) {
        ArrayNode entry = list.addArray().add(order.qubit()).add(order.other());
        if (order.label() != 0) {
          entry.add(order.label());
        }
      } else {
        list.add(order.qubit());
      }
    }
  }

  static void read(JsonNode json, Decision.Builder decision) {
    for (Kind kind : Kind.values()) {
      for (JsonNode entry : ModelJson.list(json, key(kind))) {
        check(kind, entry);
        add(
            decision,
            takesTwo(kind)
                ? new QubitOrder(
                    kind,
                    entry.get(0).asLong(),
                    entry.get(1).asLong(),
                    entry.path(2).asLong(),
                    List.of())
                : new QubitOrder(kind, entry.asLong(), entry.asLong()));
      }
    }
  }

  static void add(Decision.Builder decision, QubitOrder order) {
    switch (order.kind()) {
      case SWAP ->
          decision.swapQubits(order.qubit(), order.other(), order.label(), order.transitions());
      case CONSUME -> decision.consumeQubit(order.qubit());
      case DISCARD -> decision.discard(order.qubit());
      case PURIFY -> decision.purify(order.qubit(), order.other());
    }
  }

  private static void check(Kind kind, JsonNode entry) {
    boolean fits =
        takesTwo(kind)
            ? entry.isArray()
                && (entry.size() == 2 || (entry.size() == 3 && kind == Kind.SWAP))
                && entry.valueStream().allMatch(ModelJson::isWhole)
            : ModelJson.isWhole(entry);
    if (!fits) {
      throw new BadInputException(
          "%s holds %s; each entry must be %s"
              .formatted(
                  key(kind),
                  ModelJson.quote(entry),
                  takesTwo(kind)
                      ? "a list of two qubit ids"
                          + (kind == Kind.SWAP ? ", and perhaps a label" : "")
                      : "a qubit id"));
    }
  }

  private static boolean takesTwo(Kind kind) {
    return kind == Kind.SWAP || kind == Kind.PURIFY;
  }

  private static String key(Kind kind) {
    return switch (kind) {
      case SWAP -> "swapQubits";
      case CONSUME -> "consumeQubits";
      case DISCARD -> "discard";
      case PURIFY -> "purify";
    };
  }
}
