package org.ebitnet.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.policy.GivenView;
import org.ebitnet.policy.View;
import org.ebitnet.policy.solver.Objective;

/** A reference state under one objective, with its proven optimum. */
record Case(String network, Objective objective, View view, double optimum) {
  /** Names every network that has states. */
  static final String ALL = "all";

  /** The cases of one state in every {@code stride}, under both objectives. */
  static List<Case> read(String networks, int stride) {
    List<Case> cases = new ArrayList<>();
    for (String network : networks.equals(ALL) ? Networks.withStates() : List.of(networks)) {
      NetworkModel model = NetworkModel.of(Networks.scenario(network));
      List<JsonNode> states = lines(Networks.file(network, "states", ".jsonl"));
      List<JsonNode> expected = lines(Networks.file(network, "states", ".expected.jsonl"));
      for (int line = stride / 2; line < states.size(); line += stride) {
        View view = view(model, states.get(line));
        for (Objective objective : Objective.values()) {
          double optimum = expected.get(line).get(key(objective)).get("gain").asDouble();
          cases.add(new Case(network, objective, view, optimum));
        }
      }
    }
    return cases;
  }

  /** How the reference files and the names of policies spell an objective. */
  static String key(Objective objective) {
    return objective == Objective.MAX_WEIGHT ? "maxweight" : "quadratic";
  }

  /** Throws unless these consumptions, by pair, reach the optimum. */
  void check(IntToLongFunction consumed) {
    double gain = 0;
    for (int pair = 0; pair < view.model().graph().pairCount(); pair++) {
      gain += objective.gain(view.demands(pair), consumed.applyAsLong(pair));
    }
    if (Math.abs(gain - optimum) > 1e-6) {
      throw new IllegalStateException("gain " + gain + ", not " + optimum + ", on " + network);
    }
  }

  private static View view(NetworkModel model, JsonNode state) {
    double[] ebits = new double[model.graph().queueCount()];
    double[] demands = new double[model.graph().pairCount()];
    for (JsonNode entry : state.get("ebits")) {
      ebits[queue(model, entry)] = entry.get(2).asDouble();
    }
    for (JsonNode entry : state.get("demands")) {
      demands[model.graph().queue(queue(model, entry)).pair()] = entry.get(2).asDouble();
    }
    return new GivenView(model, View.CONTROLLER, ebits, demands);
  }

  private static int queue(NetworkModel model, JsonNode entry) {
    int first = model.network().indexOf(entry.get(0).asText());
    return model.graph().queueBetween(first, model.network().indexOf(entry.get(1).asText()));
  }

  private static List<JsonNode> lines(Path file) {
    try {
      ObjectMapper mapper = new ObjectMapper();
      List<JsonNode> lines = new ArrayList<>();
      for (String line : Files.readAllLines(file)) {
        lines.add(mapper.readTree(line));
      }
      return lines;
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }
}
