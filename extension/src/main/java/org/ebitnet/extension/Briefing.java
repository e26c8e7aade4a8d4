package org.ebitnet.extension;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Supplier;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.QubitOrder;
import org.ebitnet.policy.View;
import org.jspecify.annotations.Nullable;

/** What a program is told of one run, and how its answers are read there. */
final class Briefing {
  final ModelJson names;
  private final PolicyDeclaration declaration;

  /** The values of the program's options in this run. */
  private final ObjectNode options = JsonNodeFactory.instance.objectNode();

  Briefing(PolicyDeclaration declaration, NetworkModel model) {
    this.declaration = declaration;
    names = new ModelJson(model);
    declaration.options().forEach(option -> option.addTo(options, model.options()));
  }

  /** The line that describes the network. */
  String network() {
    ObjectNode json = names.describe(JsonNodeFactory.instance.objectNode().put("type", "network"));
    if (declaration.wantsHardware()) {
      HardwareJson.addTo(json, names);
    }
    if (declaration.wantsCorrelations()) {
      HardwareJson.addNoiseTo(json, names.model);
    }
    if (declaration.wantsTiming()) {
      TimingJson.addToNetwork(json, names);
    }
    if (!declaration.options().isEmpty()) {
      json.set("options", options);
    }
    return json + "\n";
  }

  /** The line of a view. Takes the nodes that its decider subscribes to, or null for all. */
  String view(View view, @Nullable List<Integer> sources) {
    return ViewJson.write(names, declaration, view, sources) + "\n";
  }

  /** Refuses orders that the program has not said that it gives. */
  Decision decision(JsonNode answer) {
    Decision decision = DecisionJson.read(names, answer);
    for (QubitOrder order : decision.qubitOrders()) {
      boolean purification = order.kind() == QubitOrder.Kind.PURIFY;
      if (purification ? !declaration.purifies() : !declaration.usesQubits()) {
        throw new BadInputException(
            "it names qubits, for which its first line must say \"protocol\": 2 and \"%s\": true"
                .formatted(purification ? "purifies" : "usesQubits"));
      }
    }
    return decision;
  }

  /** Reads an answer, and makes any complaint a failure of the run. */
  static <T> T understood(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (BadInputException malformed) {
      throw new RunFailedException(
          "the program's answer is malformed: " + malformed.getMessage(), malformed);
    }
  }
}
