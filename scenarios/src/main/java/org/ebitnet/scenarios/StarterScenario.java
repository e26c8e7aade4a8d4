package org.ebitnet.scenarios;

import static org.ebitnet.scenarios.StarterLinks.roundDown;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.text.WordUtils;
import org.ebitnet.scenarios.StarterLinks.Kind;
import org.ebitnet.scenarios.routing.Pair;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.YamlText;
import org.ebitnet.scenarios.topology.Topology;

/**
 * Writes a first scenario for a topology file. Its step, memories and demand all follow from the
 * links that its pairs depend on.
 */
public final class StarterScenario {
  private static final int STEPS = 15_000;
  private static final double ASSUMED_METRES = 20e3;

  /** Two pairs may share the slowest link, and then they ask for up to half of its ebits. */
  private static final double LOAD = 0.25;

  /** These two are in units of the time that the slowest link needs for an ebit. */
  private static final double CUTOFF = 30;

  private static final double COHERENCE = 2_000;

  private static final String TEMPLATE =
      """
      %s
      %s
      %s
      seed: 1
      policy: accord               # or swap-asap, nested, maxweight-li, ...

      network:
        file: %s
      %s

      # Well-connected nodes a few hops apart. Any two nodes that a path joins will do.
      demands:
      %s
      routing: {by: rate, routes: 1}
      staleness:
        heralding: fibre           # news of an ebit travels no faster than light
      %s
        rounding: nearest          # an ebit that is probably still there counts as one
      """;

  private StarterScenario() {}

  /** Commented YAML. It names the file by its absolute path, so it runs from any folder. */
  public static String of(Path file) {
    Topology topology = TopologyFile.read(file);
    double[] known =
        topology.links().stream()
            .flatMapToDouble(link -> link.lengthMetres().stream())
            .sorted()
            .toArray();
    double usualMetres = known.length == 0 ? ASSUMED_METRES : Math.rint(known[known.length / 2]);
    double[] metres =
        topology.links().stream()
            .mapToDouble(link -> link.lengthMetres().orElse(usualMetres))
            .toArray();
    StarterPairs.Choice choice = new StarterPairs(topology.hopGraph(), metres).choose();
    StarterLinks links = choice.links();
    List<String> network = new ArrayList<>();
    List<String> stated = FileAttributes.namesIn(topology);
    if (!stated.isEmpty()) {
      network.add(
          commented(
              "  attributes: []",
              "list here what to take from the file: " + String.join(", ", stated)));
    }
    if (known.length < metres.length) {
      network.add(
          commented(
              "  length: " + Quantities.formatLength(usualMetres),
              known.length == 0
                  ? "a guess, since the file gives no lengths"
                  : "where the file gives none: its median"));
    }
    network.addAll(hardware(links));
    return TEMPLATE.formatted(
        heading(topology, links.kind()),
        commented(
            "step: " + steps(links, 1), "short beside the time that a link needs for an ebit"),
        commented("duration: " + steps(links, STEPS), "the first tenth is left out of the means"),
        YamlText.scalar(file.toAbsolutePath().toString()),
        String.join("\n", network),
        demands(topology, choice),
        links.kind() == Kind.ONE_STEP_EACH
            ? commented("  perHop: " + steps(links, 1), "nor do the switches' statuses")
            : commented("  fibre: true", "nor do the switches' statuses"));
  }

  private static List<String> hardware(StarterLinks links) {
    String rate = "  rate: " + Quantities.formatRate(links.sourceHz());
    List<String> lines = new ArrayList<>();
    if (links.kind() == Kind.BARE_FIBRE) {
      lines.add(commented(rate, "ebits that a link makes, before loss"));
      lines.add(
          commented(
              "  attenuation: " + StarterLinks.FIBRE_DB_PER_KM + "dB/km",
              "50km of fibre leave a tenth of them"));
    } else {
      lines.add(commented(rate, "ebits that each link makes"));
    }
    lines.add(commented("  qubits: " + StarterLinks.QUBITS, "at each end of each link"));
    lines.add(commented("  fidelity: 0.99", "of a new ebit"));
    lines.add(
        commented(
            "  coherence: " + Quantities.formatTime(roundDown(COHERENCE / links.usableHz())),
            "how fast a stored qubit's quality fades"));
    lines.add(commented("  lifetime: inf", "or the mean time until an ebit is lost outright"));
    lines.add(
        commented(
            "  cutoff: " + Quantities.formatTime(roundDown(CUTOFF / links.usableHz())),
            "older ebits are discarded"));
    return lines;
  }

  private static String demands(Topology topology, StarterPairs.Choice choice) {
    String rate =
        Quantities.formatRate(
            StarterLinks.oneDigit(LOAD * choice.links().usableHz()).doubleValue());
    StringBuilder demands = new StringBuilder();
    for (Pair pair : choice.pairs()) {
      demands.append(
          String.format(
              "  - {pair: [%s, %s], rate: %s}\n",
              YamlText.scalar(topology.nodes().get(pair.low()).name()),
              YamlText.scalar(topology.nodes().get(pair.high()).name()),
              rate));
    }
    return demands.toString();
  }

  private static String commented(String setting, String comment) {
    return String.format("%-28s # %s", setting, comment);
  }

  private static String steps(StarterLinks links, int count) {
    BigDecimal step = BigDecimal.valueOf(links.stepSeconds());
    return Quantities.formatTime(step.multiply(BigDecimal.valueOf(count)).doubleValue());
  }

  private static String heading(Topology topology, Kind kind) {
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            "A scenario on %s and %s. Save it, and give it to 'ebitnet run'.",
            Hints.count(topology.nodes().size(), "node"),
            Hints.count(topology.links().size(), "link")));
    lines.add("The hardware is made up to suit the lengths. Put in your own figures.");
    if (kind != Kind.BARE_FIBRE) {
      lines.add(
          "The links are too long or too unequal for a quick run on bare fibre. So attenuation is"
              + " left out, and each link stands for a chain of repeaters. If the lengths are"
              + " metres, set network.lengthUnit: m.");
    }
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
