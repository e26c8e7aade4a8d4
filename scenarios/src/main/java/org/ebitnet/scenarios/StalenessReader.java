package org.ebitnet.scenarios;

import java.util.List;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.ebitnet.model.Staleness;
import org.ebitnet.scenarios.StepSpan.Round;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Limits;

/** Reads the {@code staleness} section. */
final class StalenessReader {
  private StalenessReader() {}

  static Staleness read(Field section, Network network, NodeNames names, ReaderContext context) {
    List<Staleness.Outage> outages =
        section.get("outages").items().stream()
            .map(outage -> new Staleness.Outage(silent(outage, names), context.window(outage)))
            .toList();
    int everywhere = Staleness.UNLIMITED_RADIUS;
    Staleness staleness =
        new Staleness(
                context.delay(section.get("delay")),
                context.delay(section.get("perHop")),
                section.get("fibre").flag(),
                context.spans.wholeOr(
                    section.get("jitter"), 0, Round.NEAREST, 0, Limits.JITTER_STEPS),
                section.get("loss").probabilityOr(0),
                context.spans.wholeOr(section.get("period"), 1, Round.NEAREST, 1, Limits.STEPS),
                section.get("estimate").choiceOr(Staleness.Estimate.PROJECT),
                context.delay(section.get("ebitDelay")),
                context.delay(section.get("demandDelay")),
                (int) section.get("radius").boundOr(everywhere, everywhere),
                outages,
                section.get("rounding").choiceOr(Staleness.Rounding.DOWN))
            .withDecisionSteps(context.decisionSteps(section.get("decision")));
    // No path is slower than the slowest links together, one fewer than there are nodes. The
    // delays are negated so that sorting puts the slowest first.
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

  private static double lightSteps(
      Field section, Link link, NodeNames names, ReaderContext context) {
    return LinkLength.of(link, names).lightSteps(section.get("fibre"), context.stepSeconds);
  }

  private static int silent(Field outage, NodeNames names) {
    Field node = outage.get("switch");
    if (node.named() == outage.get("controller").flag()) {
      throw outage.error("say who is silent: give either 'switch: NAME' or 'controller: true'.");
    }
    return node.named() ? names.node(node) : Staleness.Outage.CONTROLLER;
  }
}
