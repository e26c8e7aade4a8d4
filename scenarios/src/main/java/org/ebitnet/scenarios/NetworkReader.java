package org.ebitnet.scenarios;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Network;
import org.ebitnet.model.Node;
import org.ebitnet.model.Purification;
import org.ebitnet.scenarios.StepSpan.Round;
import org.ebitnet.scenarios.routing.HopGraph;
import org.ebitnet.scenarios.text.Dimension;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Limits;
import org.ebitnet.scenarios.text.Numbers;
import org.ebitnet.scenarios.topology.Generator;
import org.ebitnet.scenarios.topology.Topology;

/** Reads the {@code network} section: a graph from one of three sources, and its hardware. */
final class NetworkReader {
  private static final double PAPER_LIFETIME_SECONDS = 1e-5;

  final NodeNames names;
  final HopGraph graph;
  private final Field section;
  private final ReaderContext context;
  private final Topology topology;

  NetworkReader(Field section, ReaderContext context) {
    this.section = section;
    this.context = context;
    topology = topology();
    topology.notes().forEach(context::note);
    topology.warnings().forEach(context::warn);
    checkSize();
    names = new NodeNames(topology.nodes().stream().map(Topology.Site::name).toList());
    graph = topology.hopGraph();
  }

  /** The links take their heralding delay from {@code heralding} unless they have their own. */
  Network read(Field heralding) {

    Hardware hardware =
        new Hardware(
                section.get("arrivals").choiceOr(Hardware.Arrivals.POISSON),
                section.get("swapSuccess").probabilityOr(1),
                section.get("shortfall").choiceOr(Hardware.Shortfall.KEEP),
                section.get("buffer").boundOr(Hardware.UNLIMITED, Hardware.UNLIMITED),
                context.spanOrUnlimited(section.get("cutoff")),
                section.get("pick").choiceOr(Hardware.Pick.OLDEST),
                context.spans.wholeOr(section.get("reset"), 0, Round.UP, 0, Limits.DELAY_STEPS))
            .withPurification(section.get("purification").choiceOr(Purification.BBPSSW));
    LinkReader links = new LinkReader(section, heralding, names, graph, context);
    return new Network(nodes(), links.read(topology, hardware), hardware);
  }

  private Topology topology() {
    Field generate = section.get("generate");
    Field file = section.get("file");
    Field unit = section.get("lengthUnit");
    if (unit.present() && !file.present()) {
      throw unit.error(
          "this is the unit of lengths in network.file, and there is none. Remove it.");
    }
    if (!generate.present() && !file.present()) {
      if (section.get("links").items().isEmpty()) {
        throw section.error("the network has no links. Give one of links, generate and file.");
      }
      return ListedTopology.read(section);
    }
    if (generate.present() && file.present()) {
      throw file.error("give one of generate and file, not both.");
    }
    for (Field link : section.get("links").items()) {
      if (!link.isMapping()) {
        throw link.error(
            "give one of links, generate and file. Beside the other two, links can only change a"
                + " link, as in {between: [A, B], rate: 2MHz}.");
      }
    }
    return generate.present()
        ? context.sources.generate(Generator.read(generate))
        : context.sources.topology(
            file, unit.present() ? unit.choice(List.of("m", "km"), "unit") : "");
  }

  private void checkSize() {
    if (topology.links().isEmpty()) {
      throw section.error("the network has no links. Choose another file or probability.");
    }
    if (topology.nodes().size() > Limits.NODES) {
      throw section.error(Limits.exceeded(Limits.NODES, "nodes"));
    }
    if (topology.links().size() > Limits.LINKS) {
      throw section.error(Limits.exceeded(Limits.LINKS, "links"));
    }
    long characters = topology.nodes().stream().mapToLong(it -> it.name().length()).sum();
    if (characters > Limits.NAME_CHARACTERS) {
      throw section.error(Limits.exceeded(Limits.NAME_CHARACTERS, "characters in all node names"));
    }
  }

  private List<Node> nodes() {
    Map<Integer, Field> entries = new HashMap<>();
    for (Field entry : section.get("nodes").items()) {
      int node = names.node(ListedTopology.name(entry));
      if (entries.put(node, entry) != null) {
        throw entry.error("the node " + names.quote(node) + " is repeated. Keep one entry.");
      }
    }
    Field common = section.get("lifetime");
    double commonLifetime = decayTimeOr(common, "lifetime", PAPER_LIFETIME_SECONDS);
    double coherence = decayTimeOr(section.get("coherence"), "coherence", Double.POSITIVE_INFINITY);
    double dephasing =
        decayTimeOr(section.get("dephasing"), "dephasing time", Double.POSITIVE_INFINITY);
    double swapNoise = section.get("swapNoise").probabilityOr(0);
    long slots = section.get("slots").boundOr(Hardware.UNLIMITED, Hardware.UNLIMITED);
    List<Node> nodes = new ArrayList<>();
    for (Topology.Site site : topology.nodes()) {
      Field entry = ListedTopology.properties(entries.get(nodes.size()), section);
      Field own = entry.get("lifetime");
      if (!own.present() && !common.present()) {
        context.note("network.lifetime is not given, so it is the paper's 10us.");
      }
      Field position = entry.get("position");
      Node node =
          new Node(
                  site.name(),
                  decayTimeOr(own, "lifetime", commonLifetime),
                  entry.get("slots").boundOr(slots, Hardware.UNLIMITED),
                  position.present() ? position(position.two("[4.9, 52.4]")) : site.position(),
                  decayTimeOr(entry.get("coherence"), "coherence", coherence),
                  entry.get("swapNoise").probabilityOr(swapNoise))
              .withDephasingSeconds(
                  decayTimeOr(entry.get("dephasing"), "dephasing time", dephasing));
      nodes.add(withOwnDecider(node, entry));
    }
    return nodes;
  }

  private Node withOwnDecider(Node node, Field entry) {
    Field policy = entry.get("policy");
    Field decision = entry.get("decision");
    Node named = policy.present() ? node.withPolicy(context.policyName(policy)) : node;
    return decision.present() ? named.withDecisionSteps(context.decisionSteps(decision)) : named;
  }

  private static Node.Position position(List<Field> coordinates) {
    return new Node.Position(coordinates.get(0).real(), coordinates.get(1).real());
  }

  private static double decayTimeOr(Field field, String noun, double fallback) {
    if (!field.present()) {
      return fallback;
    }
    if (Numbers.isInfinity(field.text())) {
      return Double.POSITIVE_INFINITY;
    }
    double seconds = field.quantity(Dimension.TIME);
    if (seconds == 0) {
      throw field.error("a " + noun + " must be more than 0. For no decay, write inf.");
    }
    return seconds;
  }
}
