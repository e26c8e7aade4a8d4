package org.ebitnet.scenarios;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.text.WordUtils;
import org.ebitnet.scenarios.routing.Pair;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.YamlText;
import org.ebitnet.scenarios.topology.Topology;

/**
 * Writes a first scenario for a topology file. Its step, duration, memory and demand all follow
 * from the slowest link that its pairs depend on.
 */
public final class StarterScenario {
  private static final int STEPS = 10_000;
  private static final int LIFETIME_STEPS = 100;

  /** Two pairs may share the slowest link, and then they ask for under half of its ebits. */
  private static final double LOAD = 0.2;

  private static final String TEMPLATE =
      """
      %s
      %s
      %s
      seed: 1
      %s

      network:
        file: %s
      %s
      %s
        # fidelity: 0.98           # of a new ebit
        # coherence: %s

      # Well-connected nodes a few hops apart. Any two nodes that a path joins will do.
      demands:
      %s
      routing: %s
      staleness:
        rounding: nearest          # an ebit that is probably still there counts as one
        # delay: %s
      """;

  private StarterScenario() {}

  /** Commented YAML. It names the file by its absolute path, so it runs from any folder. */
  public static String of(Path file) {
    Topology topology = TopologyFile.read(file);
    StarterLinks links = StarterLinks.choose(topology);
    StarterPairs chosen = links.pairs();
    BigDecimal step = roundDown(1 / chosen.slowestHz());
    String demandRate = Quantities.formatRate(oneDigit(LOAD * chosen.slowestHz()).doubleValue());
    StringBuilder demands = new StringBuilder();
    for (Pair pair : chosen.pairs()) {
      demands.append(
          String.format(
              "  - {pair: [%s, %s], rate: %s}\n",
              YamlText.scalar(topology.nodes().get(pair.low()).name()),
              YamlText.scalar(topology.nodes().get(pair.high()).name()),
              demandRate));
    }
    return TEMPLATE.formatted(
        heading(topology, links),
        commented("step: " + time(step, 1), "the slowest link in use makes up to one ebit a step"),
        commented("duration: " + time(step, STEPS), "the first tenth is left out of the means"),
        commented("policy: maxweight-li", "or greedy, maxweight-fi, accord, ..."),
        YamlText.scalar(file.toAbsolutePath().toString()),
        String.join("\n", links.settings()),
        commented(
            "  lifetime: " + time(step, LIFETIME_STEPS), "mean life of a stored ebit, or inf"),
        time(step, 10 * LIFETIME_STEPS),
        demands,
        chosen.oneRoute() ? "{by: rate, routes: 1}" : "{by: rate}",
        time(step, 2));
  }

  static String commented(String setting, String comment) {
    return String.format("%-28s # %s", setting, comment);
  }

  private static String time(BigDecimal step, int steps) {
    return Quantities.formatTime(step.multiply(BigDecimal.valueOf(steps)).doubleValue());
  }

  /** The largest of 1, 2 and 5 times a power of ten that does not exceed the value. */
  private static BigDecimal roundDown(double value) {
    BigDecimal rounded = oneDigit(value);
    int digit = rounded.unscaledValue().intValue();
    return BigDecimal.valueOf(digit >= 5 ? 5 : Math.min(digit, 2), rounded.scale());
  }

  private static BigDecimal oneDigit(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(1, RoundingMode.DOWN));
  }

  private static String heading(Topology topology, StarterLinks links) {
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            "A scenario on %s and %s. Save it, and give it to 'ebitnet run'.",
            Hints.count(topology.nodes().size(), "node"),
            Hints.count(topology.links().size(), "link")));
    lines.add(links.explanation());
    lines.addAll(topology.notes());
    lines.addAll(topology.warnings());
    StringBuilder comments = new StringBuilder();
    for (String line : lines) {
      // Notes quote names, and a line break in a name must not end the comment.
      String flat = line.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?");
      comments.append("# ").append(WordUtils.wrap(flat, 96, "\n#   ", false)).append('\n');
    }
    return comments.toString();
  }
}
