package org.ebitnet.emulator.trace;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.Message;
import java.util.List;
import java.util.Locale;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Queue;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Transition;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.wire.Applied;
import org.ebitnet.protocol.wire.ApplyRank;
import org.ebitnet.protocol.wire.Decided;
import org.ebitnet.protocol.wire.Delivery;
import org.ebitnet.protocol.wire.Discard;
import org.ebitnet.protocol.wire.Heralds;
import org.ebitnet.protocol.wire.Operation;
import org.ebitnet.protocol.wire.Orders;
import org.ebitnet.protocol.wire.Outcome;
import org.ebitnet.protocol.wire.Publish;
import org.ebitnet.protocol.wire.QubitEvent;
import org.ebitnet.protocol.wire.Status;

/** Writes messages and operations as JSON, with nodes by name. */
final class TraceText {
  private final NetworkModel model;
  private final SwapGraph graph;
  private final QubitText qubits;

  TraceText(NetworkModel model) {
    this.model = model;
    graph = model.graph();
    qubits = new QubitText(model.network());
  }

  String of(int node, Operation operation) {
    ObjectNode json =
        start(operation.getStep())
            .put("operation", operation.getKind().name().toLowerCase(Locale.ROOT));
    int subject = operation.getSubject();
    switch (operation.getKind()) {
      case SWAP, BURN -> {
        json.put("at", name(node))
            .put("sweep", operation.getSweep())
            .put("rank", graph.transition(subject).rank());
        json.set("swap", swap(subject));
      }
      case CONSUME ->
          json.put("sweep", operation.getSweep())
              .put("rank", graph.queue(subject).rank())
              .set("pair", queue(subject));
      default -> json.set("pair", queue(subject));
    }
    json.put("count", operation.getCount());
    if (operation.getKind() == Operation.Kind.SWAP
        || operation.getKind() == Operation.Kind.PURIFY) {
      json.put("successes", operation.getSuccesses());
    } else if (operation.getKind() == Operation.Kind.DISCARD) {
      json.put("cause", QubitText.word(operation.getCause()));
    } else if (operation.getFidelitiesCount() > 0) {
      operation.getFidelitiesList().forEach(json.putArray("fidelities")::add);
    }
    return json.toString();
  }

  String of(int node, QubitEvent event) {
    ObjectNode json = start(event.getStep());
    qubits.addEvent(json, node, event);
    return json.toString();
  }

  String of(int step, int sender, int receiver, Message message) {
    ObjectNode json = start(step).put("message", message.getDescriptorForType().getName());
    json.put("from", party(sender)).put("to", party(receiver));
    if (message instanceof Publish publish) {
      addStatus(json, publish.getStatus());
    } else if (message instanceof Delivery delivery) {
      ArrayNode statuses = json.putArray("statuses");
      delivery.getStatusesList().forEach(status -> addReference(statuses.addArray(), status));
    } else if (message instanceof Orders orders) {
      addOrders(json, orders);
      qubits.addOrders(json, receiver, orders);
    } else if (message instanceof Heralds heralds) {
      qubits.addHeralds(json, heralds);
    } else if (message instanceof Decided decided) {
      ArrayNode claimed = json.putArray("claimed");
      decided.getClaimedList().forEach(node -> claimed.add(name(node)));
    } else if (message instanceof ApplyRank release) {
      json.put("sweep", release.getSweep()).put("rank", release.getRank());
    } else if (message instanceof Outcome outcome) {
      json.put("sweep", outcome.getSweep()).set("swap", swap(outcome.getTransition()));
      json.put("count", outcome.getSwaps()).put("successes", outcome.getSuccesses());
    } else if (message instanceof Applied applied) {
      json.put("sweep", applied.getSweep())
          .put("fedLate", applied.getFedLate())
          .put("unfilled", applied.getUnfilled());
    } else if (message instanceof Discard discard) {
      json.put("kept", discard.getKept());
    }
    return json.toString();
  }

  private void addStatus(ObjectNode json, Status status) {
    ArrayNode ebits = json.putArray("ebits");
    for (int i = 0; i < status.getQueuesCount(); i++) {
      ebits.add(queue(status.getQueues(i)).add(status.getEbits(i)));
    }
    addPairs(json.putArray("demands"), status.getPairsList(), status.getDemandsList());
    for (int i = 0; i < status.getLinkQueuesCount(); i++) {
      json.withArrayProperty("linkFactors")
          .add(queue(status.getLinkQueues(i)).add(status.getFactors(i)));
    }
    if (status.getNoteCount() > 0) {
      status.getNoteList().forEach(json.putArray("note")::add);
    }
  }

  private void addReference(ArrayNode json, Status status) {
    json.add(name(status.getNode())).add(status.getStep());
    if (status.getOmitsEbits() || status.getOmitsDemands()) {
      json.add(status.getOmitsEbits() ? "demands" : "ebits");
    }
  }

  private void addOrders(ObjectNode json, Orders orders) {
    ArrayNode swaps = json.putArray("swaps");
    for (int i = 0; i < orders.getTransitionsCount(); i++) {
      swaps.add(withCount(swap(orders.getTransitions(i)), orders.getSwaps(i)));
    }
    addPairs(json.putArray("consume"), orders.getPairsList(), orders.getConsumptionsList());
  }

  private void addPairs(ArrayNode json, List<Integer> pairs, List<Long> counts) {
    for (int i = 0; i < pairs.size(); i++) {
      json.add(withCount(queue(graph.queueOfPair(pairs.get(i))), counts.get(i)));
    }
  }

  private static ArrayNode withCount(ArrayNode nodes, long count) {
    return count == 0 ? nodes.add("all") : nodes.add(count);
  }

  private static ObjectNode start(int step) {
    return JsonNodeFactory.instance.objectNode().put("step", step);
  }

  private ArrayNode queue(int index) {
    Queue queue = graph.queue(index);
    return JsonNodeFactory.instance.arrayNode().add(name(queue.first())).add(name(queue.second()));
  }

  private ArrayNode swap(int transition) {
    Transition swap = graph.transition(transition);
    return JsonNodeFactory.instance
        .arrayNode()
        .add(name(swap.left()))
        .add(name(swap.via()))
        .add(name(swap.right()));
  }

  /** Switches carry a prefix, since a node may be called "clock". */
  private String party(int address) {
    return switch (address) {
      case Address.CLOCK -> "clock";
      case Address.CHANNEL -> "channel";
      case Address.CONTROLLER -> "controller";
      default -> "switch " + name(address);
    };
  }

  private String name(int node) {
    return model.network().name(node);
  }
}
