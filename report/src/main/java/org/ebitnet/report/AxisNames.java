package org.ebitnet.report;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ebitnet.model.Scenario;
import org.ebitnet.study.sweep.Grid;
import org.ebitnet.study.sweep.SweepAxis;

/** Names a sweep's axes in words, in place of the scenario's keys. */
final class AxisNames {
  private static final Pattern OF_ITEM =
      Pattern.compile("(demands|network\\.links|network\\.nodes)\\.(\\d{1,9}|\\*)\\.(\\w+).*");
  private static final Pattern PICKS_ITEMS =
      Pattern.compile(
          "demands(\\.[^.]+(\\.pair.*)?)?|network(\\.(file|generate|links$|nodes$).*)?");
  private static final String OPTION = "policyOptions.";
  private static final Pattern COUNT = Pattern.compile("\\d+|inf");

  private static final Map<String, String> NAMES =
      Map.ofEntries(
          Map.entry("policy", "Policy"),
          Map.entry("policyOptions", "Options"),
          Map.entry("seed", "Seed"),
          Map.entry("demands.*.rate", "Demand of each pair"),
          Map.entry("demands.0.rate,demands.1.rate", "Demand of each main pair"),
          Map.entry("step", "Step length"),
          Map.entry("background.rate", "Background load"),
          Map.entry("background.pairs", "Background pairs"),
          Map.entry("network.rate", "Link rate"),
          Map.entry("network.lifetime", "Memory lifetime"),
          Map.entry("network.swapSuccess", "Swap success probability"),
          Map.entry("network.length", "Link length"),
          Map.entry("network.fidelity", "Link fidelity"),
          Map.entry("network.coherence", "Coherence time"),
          Map.entry("network.dephasing", "Dephasing time"),
          Map.entry("network.errors", "Link errors"),
          Map.entry("network.purification", "Purification protocol"),
          Map.entry("network.swapNoise", "Swap noise"),
          Map.entry("network.cutoff", "Cut-off"),
          Map.entry("network.qubits", "Qubits at each end of a link"),
          Map.entry("network.purify", "Purification rounds on a link"),
          Map.entry("staleness.heralding", "Heralding delay"),
          Map.entry("duration", "Duration"),
          Map.entry("controller.at", "Controller's node"),
          Map.entry("staleness.delay", "Status delay"),
          Map.entry("staleness.perHop", "Delay per hop"),
          Map.entry("staleness.jitter", "Status jitter"),
          Map.entry("staleness.period", "Status period"),
          Map.entry("staleness.radius", "Information radius"),
          Map.entry("staleness.loss", "Status loss probability"),
          Map.entry("steps", "Length of the run"),
          Map.entry("warmup", "Warm-up"),
          Map.entry("execution", "Execution of swaps"),
          Map.entry("network.buffer", "Buffer of each queue"),
          Map.entry("network.slots", "Slots at each switch"),
          Map.entry("network.reset", "Reset time"),
          Map.entry("network.pick", "Ebit taken first"),
          Map.entry("network.arrivals", "Arrival process"),
          Map.entry("network.shortfall", "Unpartnered ebits"),
          Map.entry("network.file", "Topology"),
          Map.entry("network.generate", "Topology"),
          Map.entry("network.generate.kind", "Topology"),
          Map.entry("network.attenuation", "Fibre attenuation"),
          Map.entry("network.efficiency", "Link efficiency"),
          Map.entry("routing.routes", "Routes for each pair"),
          Map.entry("routing.by", "Routing metric"),
          Map.entry("staleness.estimate", "Estimator"),
          Map.entry("staleness.fibre", "Light delay of statuses"));

  /** For the last key of any other path, where that key is not already plain words. */
  private static final Map<String, String> KEY_NAMES =
      Map.of(
          "minFidelity",
          "least fidelity",
          "purify",
          "purification rounds",
          "batch",
          "batch size",
          "heralding",
          "heralding delay",
          "coherence",
          "coherence time",
          "dephasing",
          "dephasing time",
          "x",
          "X errors",
          "y",
          "Y errors",
          "z",
          "Z errors");

  private static final Set<String> IN_STEPS =
      Set.of(
          "steps",
          "warmup",
          "delay",
          "ebitDelay",
          "demandDelay",
          "perHop",
          "heralding",
          "cutoff",
          "reset",
          "jitter",
          "period");
  private static final Map<String, String> COUNTED_IN =
      Map.of("radius", "hops", "buffer", "ebits", "slots", "qubits", "batch", "demands");

  private final Scenario firstPoint;

  /** Whether the points may differ in their pairs or links, which then cannot be named. */
  private final boolean itemsVary;

  AxisNames(Grid grid, Scenario firstPoint) {
    this.firstPoint = firstPoint;
    itemsVary =
        grid.axes().stream()
            .flatMap(axis -> axis.paths().stream())
            .anyMatch(PICKS_ITEMS.asMatchPredicate());
  }

  boolean itemsVary() {
    return itemsVary;
  }

  /** What the plain numbers on an axis count; empty if they count nothing, or it has others. */
  static String countedIn(SweepAxis axis) {
    String path = axis.paths().get(0);
    String key = path.substring(path.lastIndexOf('.') + 1);
    if (path.startsWith(OPTION)
        || (axis.numbers().isEmpty()
            && !axis.labels().stream().allMatch(COUNT.asMatchPredicate()))) {
      return "";
    }
    return IN_STEPS.contains(key) ? "steps" : COUNTED_IN.getOrDefault(key, "");
  }

  /** An axis that the user has named keeps that name. */
  String of(SweepAxis axis) {
    if (!axis.name().replace(" ", "").equals(String.join(",", axis.paths()))) {
      return axis.name();
    }
    return NAMES.getOrDefault(
        String.join(",", axis.paths()),
        axis.paths().stream().map(this::ofPath).distinct().collect(Collectors.joining(" / ")));
  }

  private String ofPath(String path) {
    Matcher item = OF_ITEM.matcher(path);
    String words;
    if (NAMES.containsKey(path)) {
      return NAMES.get(path);
    } else if (path.startsWith(OPTION)) {
      return "Option " + path.substring(OPTION.length());
    } else if (item.matches()) {
      String owner = owner(item.group(1), item.group(2));
      words =
          path.startsWith("demands") && item.group(3).equals("rate")
              ? "demand " + owner
              : words(path) + " of " + owner;
    } else {
      words = (path.startsWith("background.") ? "background " : "") + words(path);
    }
    return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
  }

  private String owner(String list, String place) {
    String kind = list.equals("demands") ? "pair" : list.equals("network.links") ? "link" : "node";
    if (place.equals("*")) {
      return "each " + kind;
    }
    int index = Integer.parseInt(place);
    if (kind.equals("pair") && !itemsVary && index < firstPoint.demands().size()) {
      return TopologyFigure.name(firstPoint.network(), firstPoint.demands().get(index));
    }
    // An entry of links or nodes may change one that was generated, so its place does not name it.
    return "listed " + kind + " " + (index + 1);
  }

  private static String words(String path) {
    String key = path.substring(path.lastIndexOf('.') + 1);
    return KEY_NAMES.getOrDefault(key, key.replaceAll("([A-Z])", " $1").toLowerCase(Locale.ROOT));
  }
}
