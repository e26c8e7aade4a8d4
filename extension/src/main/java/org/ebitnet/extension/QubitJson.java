package org.ebitnet.extension;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Correlations;
import org.ebitnet.model.Link;
import org.ebitnet.model.Werner;
import org.ebitnet.policy.Qubit;

/** The qubits of a switch's view as JSON, an object for each. */
final class QubitJson {
  private static final List<String> KEYS =
      List.of(
          "id",
          "farEnd",
          "ageSteps",
          "fidelity",
          "link",
          "farQubit",
          "channel",
          "label",
          "correlations");

  /** Allows for a view whose numbers were rounded to six places. */
  private static final double ROUNDING = 2e-6;

  private QubitJson() {}

  static void write(ModelJson names, PolicyDeclaration policy, List<Qubit> qubits, ArrayNode json) {
    for (Qubit qubit : qubits) {
      ObjectNode entry =
          json.addObject()
              .put("id", qubit.id())
              .put("farEnd", names.model.network().name(qubit.farEnd()))
              .put("ageSteps", qubit.ageSteps())
              .put("fidelity", qubit.fidelity())
              .<ObjectNode>set("link", names.link(qubit.link()))
              .put("farQubit", qubit.farQubit());
      if (policy.wantsChannelsAndLabels()) {
        entry
            .put(
                "channel",
                qubit.channel() == Qubit.NO_CHANNEL ? null : Integer.valueOf(qubit.channel()))
            .put("label", qubit.label());
      }
      if (policy.wantsCorrelations()) {
        Correlations state = qubit.correlations();
        entry.putObject("correlations").put("x", state.x()).put("y", state.y()).put("z", state.z());
      }
    }
  }

  /** Reads the qubits of one switch, and sorts them as a run's view would. */
  static List<Qubit> read(ModelJson names, int node, JsonNode list) {
    List<Qubit> qubits = new ArrayList<>();
    Set<Long> ids = new HashSet<>();
    for (JsonNode entry : list) {
      Qubit qubit = readOne(names, node, entry);
      if (!ids.add(qubit.id())) {
        throw new BadInputException("two qubits have the id " + qubit.id());
      }
      qubits.add(qubit);
    }
    qubits.sort(
        Comparator.comparingInt(Qubit::farEnd)
            .thenComparingInt(qubit -> -qubit.ageSteps())
            .thenComparingLong(Qubit::id));
    return qubits;
  }

  private static Qubit readOne(ModelJson names, int node, JsonNode entry) {
    if (!entry.has("id") || !entry.has("farEnd")) {
      throw problem(entry, "a qubit must be an object with an id and a farEnd");
    }
    ModelJson.requireKnownKeys(entry, KEYS);
    int farEnd = names.findNode(entry.get("farEnd"));
    int queue = farEnd == node ? -1 : names.graph.queueBetween(node, farEnd);
    if (queue < 0) {
      throw problem(entry, "the switch shares no queue with this far end");
    }
    long id = whole(entry, "id", 0, Long.MAX_VALUE);
    int link = entry.has("link") ? givenLink(names, node, entry) : linkTowards(names, node, farEnd);
    Correlations given = entry.has("correlations") ? correlations(entry) : null;
    double fidelity = given == null ? fidelity(entry) : given.fidelity();
    return new Qubit(
        id,
        link,
        queue,
        farEnd,
        whole(entry, "farQubit", id, Long.MAX_VALUE),
        (int) whole(entry, "ageSteps", 0, Integer.MAX_VALUE),
        fidelity,
        channel(entry, names.model.network().links().get(link).qubits()),
        label(entry),
        given == null ? Correlations.werner(Werner.parameter(fidelity)) : given);
  }

  private static Correlations correlations(JsonNode entry) {
    JsonNode given = entry.get("correlations");
    if (given.size() != 3
        || !Stream.of("x", "y", "z").allMatch(key -> given.path(key).isNumber())) {
      throw problem(entry, "correlations must be an object with the numbers x, y and z");
    }
    double x = given.get("x").asDouble();
    double y = given.get("y").asDouble();
    double z = given.get("z").asDouble();
    if (!(Math.abs(x + y) <= 1 + z + ROUNDING && Math.abs(x - y) <= 1 - z + ROUNDING)) {
      throw problem(
          entry, "no ebit has these correlations, since they make a probability negative");
    }
    Correlations state = new Correlations(x, y, z);
    if (entry.has("fidelity")
        && !(Math.abs(entry.get("fidelity").asDouble(Double.NaN) - state.fidelity()) <= ROUNDING)) {
      throw problem(entry, "its correlations give another fidelity; leave the fidelity out");
    }
    return state;
  }

  private static int channel(JsonNode entry, int channels) {
    if (channels != Link.UNLIMITED_QUBITS) {
      return (int) whole(entry, "channel", 0, channels - 1);
    }
    if (entry.hasNonNull("channel")) {
      throw problem(entry, "its link has no limit on its qubits, and so no channels");
    }
    return Qubit.NO_CHANNEL;
  }

  private static long label(JsonNode entry) {
    if (entry.has("label") && !ModelJson.isWhole(entry.get("label"))) {
      throw problem(entry, "label must be a whole number");
    }
    return entry.path("label").asLong();
  }

  private static int givenLink(ModelJson names, int node, JsonNode entry) {
    JsonNode ends = entry.get("link");
    if (ends.isArray() && ends.size() == 2) {
      var queue = names.graph.queue(names.findQueue(ends));
      if (queue.physical() && queue.hasEnd(node)) {
        return queue.link();
      }
    }
    throw problem(entry, "link must list the two ends of one of the switch's own links");
  }

  /** The link to the far end if there is one, and otherwise the first hop of a route to it. */
  private static int linkTowards(ModelJson names, int node, int farEnd) {
    int direct = linkBetween(names, node, farEnd);
    if (direct >= 0) {
      return direct;
    }
    for (int pair = 0; pair < names.graph.pairCount(); pair++) {
      for (List<Integer> route : names.model.routes(pair)) {
        int from = route.indexOf(node);
        int to = route.indexOf(farEnd);
        if (from >= 0 && to >= 0) {
          return linkBetween(names, node, route.get(from + Integer.signum(to - from)));
        }
      }
    }
    throw new IllegalStateException("a virtual queue lies on no route");
  }

  private static int linkBetween(ModelJson names, int first, int second) {
    return names.graph.queue(names.graph.queueBetween(first, second)).link();
  }

  private static long whole(JsonNode entry, String key, long usual, long most) {
    JsonNode value = entry.get(key);
    if (value == null) {
      return usual;
    }
    if (!ModelJson.isWhole(value) || value.asLong() < 0 || value.asLong() > most) {
      throw problem(entry, key + " must be a whole number from 0 to " + most);
    }
    return value.asLong();
  }

  private static double fidelity(JsonNode entry) {
    JsonNode value = entry.get("fidelity");
    if (value == null) {
      return 1;
    }
    if (!value.isNumber() || value.asDouble() < Werner.LOWEST_FIDELITY || value.asDouble() > 1) {
      throw problem(entry, "fidelity must be a number from 0.25 to 1");
    }
    return value.asDouble();
  }

  private static BadInputException problem(JsonNode entry, String reason) {
    return new BadInputException(ModelJson.quote(entry) + ": " + reason);
  }
}
