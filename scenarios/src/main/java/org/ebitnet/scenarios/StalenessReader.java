package org.ebitnet.scenarios;

import java.util.List;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.ebitnet.model.Staleness;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Limits;

/** Reads the {@code staleness} section. */
final class StalenessReader {
  private static final double LIGHT_METRES_PER_SECOND = 2e8;

  private StalenessReader() {}

  static Staleness read(Field section, Network network, NodeNames names, Context context) {
    List<Staleness.Outage> outages =
        section.get("outages").items().stream()
            .map(outage -> new Staleness.Outage(silent(outage, names), context.window(outage)))
            .toList();
    int everywhere = Staleness.UNLIMITED_RADIUS;
    Staleness staleness =
        new Staleness(
            delay(section, "delay"),
            delay(section, "perHop"),
            section.get("fibre").flag(),
            section.get("jitter").wholeOr(0, 0, Limits.JITTER_STEPS),
            section.get("loss").probabilityOr(0),
            section.get("period").wholeOr(1, 1, Limits.STEPS),
            section.get("estimate").choiceOr(Staleness.Estimate.PROJECT),
            delay(section, "ebitDelay"),
            delay(section, "demandDelay"),
            (int) section.get("radius").boundOr(everywhere, everywhere),
            outages);
    // A path has at most nodes - 1 links. Negating sorts the slowest first.
    double slowest =
        -network.links().stream()
            .mapToDouble(
                link ->
                    staleness.perHop()
                        + link.delaySteps()
                        + (staleness.fibre() ? lightSteps(section, link, names, context) : 0))
            .map(steps -> -steps)
            .sorted()
            .limit(network.nodes().size() - 1)
            .sum();
    if (slowest > Limits.PATH_DELAY_STEPS) {
      throw section.error(
          "the delays of the links could add up along a path to "
              + Limits.exceeded(Limits.PATH_DELAY_STEPS, "steps"));
    }
    return staleness;
  }

  private static int delay(Field section, String key) {
    return section.get(key).wholeOr(0, 0, Limits.DELAY_STEPS);
  }

  private static double lightSteps(Field section, Link link, NodeNames names, Context context) {
    Field fibre = section.get("fibre");
    double metres =
        link.lengthMetres()
            .orElseThrow(
                () -> fibre.error(LinkReader.lengthNeeded(names, link.first(), link.second())));
    double steps = metres / LIGHT_METRES_PER_SECOND / context.stepSeconds;
    if (steps > Limits.DELAY_STEPS) {
      throw fibre.error(
          String.format(
              "between %s light takes %s. Lengthen the step.",
              names.quote(link.first(), link.second()),
              Limits.exceeded(Limits.DELAY_STEPS, "steps")));
    }
    return steps;
  }

  private static int silent(Field outage, NodeNames names) {
    Field node = outage.get("switch");
    if (node.named() == outage.get("controller").flag()) {
      throw outage.error("say who is silent: give either 'switch: NAME' or 'controller: true'.");
    }
    return node.named() ? names.node(node) : Staleness.Outage.CONTROLLER;
  }
}
