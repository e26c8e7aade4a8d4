package org.ebitnet.scenarios;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.text.WordUtils;
import org.ebitnet.scenarios.routing.HopGraph;
import org.ebitnet.scenarios.routing.Pair;
import org.ebitnet.scenarios.routing.Router;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.YamlText;
import org.ebitnet.scenarios.topology.Topology;

/** Writes a first scenario for a topology file. */
public final class StarterScenario {
  private static final int PAIRS = 2;
  private static final int WANTED_HOPS = 3;
  private static final int SOURCES_TRIED = 50;

  /** Transitions grow with the cube of a route's length, and a first run should be quick. */
  private static final int LONGEST_ROUTE_NODES = 9;

  private static final String TEMPLATE =
      """
      %s
      step: 1us
      steps: 1000             # the first tenth is left out of the means
      seed: 1
      policy: maxweight-li    # or greedy, maxweight-fi, maxweight-pi, quadratic-li, ...

      network:
        file: %s
        rate: 1MHz            # ebits that each link makes
        lifetime: 10us        # mean life of a stored qubit, or inf
        # attenuation: 0.2dB/km   # lowers each link's rate by its length; 50km leave a tenth
      %s
      # Well-connected nodes a few hops apart. Any two nodes that a path joins will do.
      demands:
      %s
      routing: {routes: %s}

      # background: {pairs: 4, rate: 20kHz}   # load from random pairs
      # staleness: {delay: 2}                 # statuses arrive two steps late
      """;

  private StarterScenario() {}

  /** Commented YAML. It names the file by its absolute path, so it runs from any folder. */
  public static String of(Path file) {
    Topology topology = TopologyFile.read(file);
    HopGraph graph = topology.hopGraph();
    StringBuilder demands = new StringBuilder();
    int routes = 2;
    for (Pair pair : pairs(graph)) {
      demands.append(
          String.format(
              "  - {pair: [%s, %s], rate: 100kHz}\n",
              YamlText.scalar(topology.nodes().get(pair.low()).name()),
              YamlText.scalar(topology.nodes().get(pair.high()).name())));
      if (Router.DEFAULT.route(graph, pair.low(), pair.high()).stream()
          .anyMatch(route -> route.size() > LONGEST_ROUTE_NODES)) {
        routes = 1;
      }
    }
    boolean measured = topology.links().stream().allMatch(it -> it.lengthMetres().isPresent());
    return TEMPLATE.formatted(
        heading(topology),
        YamlText.scalar(file.toAbsolutePath().toString()),
        measured
            ? ""
            : "  # length: 10km            # for links whose length the file does not give\n",
        demands,
        routes);
  }

  private static String heading(Topology topology) {
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            "A scenario on %s and %s. Save it, and give it to 'ebitnet run'.",
            Hints.count(topology.nodes().size(), "node"),
            Hints.count(topology.links().size(), "link")));
    lines.addAll(topology.notes());
    StringBuilder comments = new StringBuilder();
    for (String line : lines) {
      // Notes quote names, and a line break in a name must not end the comment.
      String flat = line.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?");
      comments.append("# ").append(WordUtils.wrap(flat, 96, "\n#   ", false)).append('\n');
    }
    return comments.toString();
  }

  private static List<Pair> pairs(HopGraph graph) {
    int[] largest =
        graph.components().stream().max(Comparator.comparingInt(it -> it.length)).orElseThrow();
    List<Integer> free = new ArrayList<>(Arrays.stream(largest).boxed().toList());
    free.sort(Comparator.comparingInt(node -> -graph.degree(node)));
    List<Pair> pairs = new ArrayList<>();
    for (int hops = WANTED_HOPS; hops > 0 && pairs.size() < PAIRS; ) {
      Optional<Pair> found = apart(graph, free, hops);
      if (found.isPresent()) {
        pairs.add(found.get());
        free.removeAll(List.of(found.get().low(), found.get().high()));
      } else {
        hops--;
      }
    }
    return pairs;
  }

  private static Optional<Pair> apart(HopGraph graph, List<Integer> candidates, int hops) {
    for (int source : candidates.subList(0, Math.min(candidates.size(), SOURCES_TRIED))) {
      int[] distances = graph.hopsFrom(source);
      for (int target : candidates) {
        if (distances[target] == hops) {
          return Optional.of(Pair.of(source, target));
        }
      }
    }
    return Optional.empty();
  }
}
