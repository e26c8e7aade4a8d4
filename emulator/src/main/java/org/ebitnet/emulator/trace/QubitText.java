package org.ebitnet.emulator.trace;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import org.apiguardian.api.API;
import org.ebitnet.model.Network;
import org.ebitnet.protocol.wire.Herald;
import org.ebitnet.protocol.wire.Heralds;
import org.ebitnet.protocol.wire.NamedOrder;
import org.ebitnet.protocol.wire.Orders;
import org.ebitnet.protocol.wire.ParallelSwap;
import org.ebitnet.protocol.wire.QubitEvent;

/**
 * Writes what happens to single qubits, and the heralds that tell of it, as JSON.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class QubitText {
  private final Network network;

  QubitText(Network network) {
    this.network = network;
  }

  /** Such as {@code farEndGone} for {@code FAR_END_GONE}. */
  public static String word(Enum<?> constant) {
    String[] parts = constant.name().toLowerCase(Locale.ROOT).split("_", -1);
    StringBuilder word = new StringBuilder(parts[0]);
    for (int i = 1; i < parts.length; i++) {
      word.append(Character.toUpperCase(parts[i].charAt(0))).append(parts[i].substring(1));
    }
    return word.toString();
  }

  void addEvent(ObjectNode json, int node, QubitEvent event) {
    boolean freed = event.getKind() == QubitEvent.Kind.FREED;
    json.put("qubitEvent", word(event.getKind())).put("at", network.name(node));
    json.put("qubit", event.getQubit());
    if (freed) {
      json.put("fate", word(event.getFate()));
    }
    switch (event.getKind()) {
      case DEAD_SWAP -> json.put("otherQubit", event.getOtherQubit());
      case VOID, DEAD_CONSUMPTION -> json.put("farEnd", network.name(event.getFarEnd()));
      case DELIVERED ->
          json.put("farEnd", network.name(event.getFarEnd())).put("fidelity", event.getFidelity());
      case SWAP ->
          json.put("farEnd", network.name(event.getFarEnd()))
              .put("otherQubit", event.getOtherQubit())
              .put("otherFarEnd", network.name(event.getOtherFarEnd()))
              .put("success", event.getSuccess());
      case PURIFY -> addBelief(json, event).put("otherQubit", event.getOtherQubit());
      default -> addBelief(json, event);
    }
  }

  void addHeralds(ObjectNode json, Heralds message) {
    ArrayNode heralds = json.putArray("heralds");
    for (Herald herald : message.getHeraldsList()) {
      ObjectNode entry =
          heralds
              .addObject()
              .put("news", word(herald.getKind()))
              .put("qubit", herald.getQubit())
              .put("since", herald.getEventStep());
      if (herald.getKind() == Herald.Kind.SWAPPED) {
        entry.put("farEnd", network.name(herald.getFarEnd()));
      }
    }
    if (message.getFreedCount() > 0) {
      message.getFreedList().forEach(json.putArray("freed")::add);
    }
  }

  /** Adds the orders that name ebits, and the parts of trees that are carried out in parallel. */
  void addOrders(ObjectNode json, int receiver, Orders orders) {
    for (NamedOrder named : orders.getNamedList()) {
      ArrayNode entry = json.withArray("named").addArray().add(word(named.getKind()));
      named.getQubitsList().forEach(entry::add);
      if (named.hasEbit()) {
        entry.add(named.getEbit().getLowerQubit());
      }
      if (named.hasOther()) {
        entry.add(named.getOther().getLowerQubit());
      }
    }
    for (ParallelSwap swap : orders.getParallelList()) {
      json.withArray("parallel")
          .addArray()
          .add(network.name(swap.getLeft()))
          .add(network.name(receiver))
          .add(network.name(swap.getRight()))
          .add(swap.getLeftPlacesCount());
    }
  }

  private ObjectNode addBelief(ObjectNode json, QubitEvent event) {
    return json.put("farEnd", network.name(event.getFarEnd()))
        .put("age", event.getAgeSteps())
        .put("fidelity", event.getFidelity());
  }
}
