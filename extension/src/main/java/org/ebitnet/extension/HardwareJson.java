package org.ebitnet.extension;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Link;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Node;
import org.ebitnet.model.PauliErrors;
import org.jspecify.annotations.Nullable;

/**
 * What protocol 2 adds to the description of a network. Times are in steps, and a limit that is not
 * set is null. It reads only the model, which holds no event of the run.
 */
final class HardwareJson {
  private HardwareJson() {}

  /** Adds to what {@link ModelJson#describe} wrote. */
  static void addTo(ObjectNode network, ModelJson names) {
    NetworkModel model = names.model;
    Hardware hardware = model.network().hardware();
    network
        .put("stepSeconds", model.stepSeconds())
        .put("arrivals", word(hardware.arrivals()))
        .put("swapSuccess", hardware.swapSuccess())
        .put("shortfall", word(hardware.shortfall()))
        .put("buffer", limit(hardware.buffer(), Hardware.UNLIMITED))
        .put("cutoffSteps", limit(hardware.cutoffSteps(), Hardware.NO_CUTOFF))
        .put("pick", word(hardware.pick()))
        .put("resetSteps", hardware.resetSteps());
    addNodes(network.putArray("nodes"), model);
    addLinks(network.putArray("links"), names);
    for (int queue = 0; queue < names.graph.queueCount(); queue++) {
      network.withObject("/queues/" + queue).put("floorFidelity", model.floorFidelity(queue));
    }
    for (int pair = 0; pair < names.graph.pairCount(); pair++) {
      network
          .withObject("/demands/" + pair)
          .put("saturated", model.saturated(pair))
          .put("minFidelity", model.minFidelity(pair))
          .put("purify", model.purifyRounds(pair));
    }
  }

  /** Adds what protocol 3 says of noise to what {@link #addTo} wrote. */
  static void addNoiseTo(ObjectNode network, NetworkModel model) {
    network.put("purification", word(model.network().hardware().purification()));
    List<Node> nodes = model.network().nodes();
    for (int node = 0; node < nodes.size(); node++) {
      network
          .withObject("/nodes/" + node)
          .put("dephasingSteps", steps(nodes.get(node).dephasingSeconds(), model));
    }
    List<Link> links = model.network().links();
    for (int index = 0; index < links.size(); index++) {
      Link link = links.get(index);
      PauliErrors errors = link.errors().orElseGet(() -> PauliErrors.white(link.fidelity()));
      network
          .withObject("/links/" + index)
          .putObject("errors")
          .put("x", errors.x())
          .put("y", errors.y())
          .put("z", errors.z());
    }
  }

  private static void addNodes(ArrayNode nodes, NetworkModel model) {
    for (Node node : model.network().nodes()) {
      nodes
          .addObject()
          .put("name", node.name())
          .put("lifetimeSteps", steps(node.lifetimeSeconds(), model))
          .put("coherenceSteps", steps(node.coherenceSeconds(), model))
          .put("swapNoise", node.swapNoise())
          .put("slots", limit(node.slots(), Hardware.UNLIMITED));
    }
  }

  private static void addLinks(ArrayNode links, ModelJson names) {
    List<Link> all = names.model.network().links();
    for (int index = 0; index < all.size(); index++) {
      Link link = all.get(index);
      links
          .addObject()
          .<ObjectNode>set("between", names.link(index))
          .put("fidelity", link.fidelity())
          .put("qubits", limit(link.qubits(), Link.UNLIMITED_QUBITS))
          .put("purify", link.purifyRounds())
          .put("heraldingSteps", link.heraldingSteps());
    }
  }

  private static @Nullable Long limit(long value, long unlimited) {
    return value == unlimited ? null : value;
  }

  private static @Nullable Double steps(double seconds, NetworkModel model) {
    return Double.isInfinite(seconds) ? null : seconds / model.stepSeconds();
  }

  private static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }
}
