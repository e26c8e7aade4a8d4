package org.ebitnet.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ebitnet.emulator.warning.QuantityText;
import org.ebitnet.model.BestFidelity;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.SwapGraph;

/** A model's routes, each with its shortcuts and the highest fidelity that it can deliver. */
final class RouteListing {
  /** A smaller difference between two fidelities is rounding error. */
  private static final double NOTABLE = 1e-12;

  private record Route(List<Integer> nodes, double bestFidelity) {}

  private final NetworkModel model;
  private final SwapGraph graph;
  private final List<Route> routes = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  /** A policy that purifies has no bound below a perfect ebit, so the figures leave that out. */
  private final boolean policyPurifies;

  RouteListing(NetworkModel model, boolean policyPurifies) {
    this.model = model;
    this.policyPurifies = policyPurifies;
    graph = model.graph();
    BestFidelity best = new BestFidelity(model);
    for (int pair = 0; pair < graph.pairCount(); pair++) {
      add(pair, best);
    }
    if (policyPurifies) {
      notes.add("The policy purifies ebits itself, and may beat these fidelities.");
    }
  }

  void addTo(ObjectNode json) {
    ArrayNode entries = json.putArray("routes");
    for (Route route : routes) {
      ObjectNode entry = entries.addObject();
      names(route.nodes).forEach(entry.putArray("nodes")::add);
      entry.put("bestFidelity", route.bestFidelity);
      ArrayNode shortcuts = entry.putArray("shortcuts");
      model.shortcuts(route.nodes).forEach(ends -> names(ends).forEach(shortcuts.addArray()::add));
    }
    json.put("policyPurifies", policyPurifies);
  }

  void print(PrintWriter out) {
    TextTable table = new TextTable("Routes", "Slowest link", "Best fidelity");
    for (Route route : routes) {
      table.add(
          "  " + text(route.nodes),
          slowestLink(route.nodes),
          TextTable.fixed(route.bestFidelity, 4));
      for (List<Integer> ends : model.shortcuts(route.nodes)) {
        table.add("    shortcut " + text(ends), slowestLink(ends));
      }
    }
    table.print(out);
    notes.forEach(note -> out.println(TextTable.safe(note)));
  }

  /** If ebits from beyond a route can beat all the pair's routes, each gets the pair's figure. */
  private void add(int pair, BestFidelity best) {
    List<List<Integer>> own = model.routes(pair);
    String ends = text(List.of(own.get(0).get(0), own.get(0).get(own.get(0).size() - 1)));
    double[] fidelities =
        own.stream().mapToDouble(nodes -> best.withShortcuts(pair, nodes)).toArray();
    double ofPair = best.ofPair(pair);
    if (Arrays.stream(fidelities).allMatch(fidelity -> fidelity < ofPair - NOTABLE)) {
      Arrays.fill(fidelities, ofPair);
      notes.add(
          "The figure for %s allows for ebits that are joined from parts of routes."
              .formatted(ends));
    }
    if (best.mayPurifyAgain(pair)) {
      double once =
          own.stream().mapToDouble(nodes -> best.ofRoute(pair, nodes)).max().orElseThrow();
      notes.add(
          "%s gets at most %s hop by hop, unless it purifies a spare ebit again, which is rare."
              .formatted(ends, TextTable.fixed(once, 4)));
    }
    for (int route = 0; route < fidelities.length; route++) {
      routes.add(new Route(own.get(route), fidelities[route]));
    }
  }

  private String slowestLink(List<Integer> nodes) {
    double ebitsPerStep =
        IntStream.range(1, nodes.size())
            .map(hop -> graph.queueBetween(nodes.get(hop - 1), nodes.get(hop)))
            .mapToDouble(model::ebitRate)
            .min()
            .orElseThrow();
    return QuantityText.rate(ebitsPerStep / model.stepSeconds());
  }

  private String text(List<Integer> nodes) {
    return String.join(" - ", names(nodes));
  }

  private List<String> names(List<Integer> nodes) {
    return nodes.stream().map(model.network()::name).toList();
  }
}
