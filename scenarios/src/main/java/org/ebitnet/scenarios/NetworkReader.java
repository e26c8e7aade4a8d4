package org.ebitnet.scenarios;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.ebitnet.model.Node;
import org.ebitnet.scenarios.routing.HopGraph;
import org.ebitnet.scenarios.text.Dimension;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Limits;
import org.ebitnet.scenarios.text.Numbers;
import org.ebitnet.scenarios.topology.Generator;
import org.ebitnet.scenarios.topology.Topology;

/** Reads the {@code network} section: a graph from one of three sources, and its hardware. */
final class NetworkReader {
  private static final double PAPER_RATE_HZ = 1e6;
  private static final double PAPER_LIFETIME_SECONDS = 1e-5;

  final NodeNames names;
  final HopGraph graph;
  private final Field section;
  private final Context context;
  private final Topology topology;

  NetworkReader(Field section, Context context) {
    this.section = section;
    this.context = context;
    topology = topology();
    topology.notes().forEach(context::note);
    checkSize();
    names = new NodeNames(topology.nodes().stream().map(Topology.Site::name).toList());
    graph = topology.hopGraph();
  }

  Network read() {
    Hardware hardware =
        new Hardware(
            section.get("arrivals").choiceOr(Hardware.Arrivals.POISSON),
            section.get("swapSuccess").probabilityOr(1),
            section.get("shortfall").choiceOr(Hardware.Shortfall.KEEP),
            section.get("buffer").boundOr(Hardware.UNLIMITED, Hardware.UNLIMITED));
    return new Network(nodes(), links(hardware), hardware);
  }

  /** A number of dB/km, with or without the unit. */
  static double attenuation(Field field) {
    double value = field.parse(text -> Numbers.real(text.replaceFirst("(?i)dB ?/ ?km\\s*$", "")));
    if (value < 0) {
      throw field.error("a loss cannot be negative. Ordinary fibre has 0.2dB/km.");
    }
    return value;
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
    double commonLifetime = common.present() ? lifetime(common) : PAPER_LIFETIME_SECONDS;
    long slots = section.get("slots").boundOr(Hardware.UNLIMITED, Hardware.UNLIMITED);
    List<Node> nodes = new ArrayList<>();
    for (Topology.Site site : topology.nodes()) {
      Field entry = properties(entries, nodes.size());
      Field own = entry.get("lifetime");
      if (!own.present() && !common.present()) {
        context.note("network.lifetime is not given, so it is the paper's 10us.");
      }
      Field position = entry.get("position");
      nodes.add(
          new Node(
              site.name(),
              own.present() ? lifetime(own) : commonLifetime,
              entry.get("slots").boundOr(slots, Hardware.UNLIMITED),
              position.present() ? position(position.two("[4.9, 52.4]")) : site.position()));
    }
    return nodes;
  }

  private List<Link> links(Hardware hardware) {
    Map<Integer, Field> entries = linkEntries();
    Field common = section.get("rate");
    double commonRateHz = common.present() ? context.rateHz(common) : PAPER_RATE_HZ;
    OptionalDouble commonLength = length(section, OptionalDouble.empty());
    Field loss = section.get("attenuation");
    double decibelsPerKm = loss.present() ? attenuation(loss) : 0;
    List<Link> links = new ArrayList<>();
    for (Topology.Fibre fibre : topology.links()) {
      Field entry = properties(entries, links.size());
      OptionalDouble length =
          length(entry, fibre.lengthMetres().isPresent() ? fibre.lengthMetres() : commonLength);
      Field own = entry.get("rate");
      double rateHz = own.present() ? context.rateHz(own) : commonRateHz;
      if (!own.present() && !common.present()) {
        context.checkRate(common, rateHz);
        context.note("network.rate is not given, so it is the paper's 1MHz.");
      }
      if (!own.present() && decibelsPerKm > 0) {
        if (length.isEmpty()) {
          throw loss.error(lengthNeeded(names, fibre.first(), fibre.second()));
        }
        rateHz *= StrictMath.pow(10, -decibelsPerKm * (length.getAsDouble() / 1000) / 10);
      }
      if (hardware.arrivals() == Hardware.Arrivals.BERNOULLI
          && rateHz * context.stepSeconds > 1 + Context.ROUNDING_SLACK) {
        throw (own.present() ? own : common)
            .error(
                "a bernoulli link makes at most one ebit a step. Lower the rate or shorten the"
                    + " step, so that rate x step is 1 or less.");
      }
      links.add(
          new Link(
              fibre.first(),
              fibre.second(),
              rateHz,
              length,
              entry.get("delay").wholeOr(0, 0, Limits.DELAY_STEPS),
              entry.get("outages").items().stream().map(context::window).toList()));
    }
    return links;
  }

  private Map<Integer, Field> linkEntries() {
    Map<Integer, Field> entries = new HashMap<>();
    for (Field entry : section.get("links").items()) {
      List<Field> ends = ListedTopology.ends(entry);
      int first = names.node(ends.get(0));
      int second = names.node(ends.get(1));
      int link = graph.link(first, second);
      if (link < 0) {
        throw entry.error(
            "no link joins "
                + names.quote(first, second)
                + ". Beside generate or file, links can only change a link that is there.");
      }
      if (entries.put(link, entry) != null) {
        throw entry.error(
            "the link between "
                + names.quote(first, second)
                + " is repeated. Keep one, with the sum of the rates.");
      }
    }
    return entries;
  }

  static String lengthNeeded(NodeNames names, int first, int second) {
    return "this needs the length of every link, and the one between "
        + names.quote(first, second)
        + " has none. Give it one, or set network.length for all such links.";
  }

  /** An entry's keys, or an absent field where there is no entry or it has the short form. */
  private Field properties(Map<Integer, Field> entries, int index) {
    Field entry = entries.get(index);
    return entry != null && entry.isMapping() ? entry : section.get("");
  }

  private static OptionalDouble length(Field owner, OptionalDouble fallback) {
    Field length = owner.get("length");
    return length.present() ? OptionalDouble.of(length.quantity(Dimension.LENGTH)) : fallback;
  }

  private static Node.Position position(List<Field> coordinates) {
    return new Node.Position(coordinates.get(0).real(), coordinates.get(1).real());
  }

  private static double lifetime(Field field) {
    if (Numbers.isInfinity(field.text())) {
      return Double.POSITIVE_INFINITY;
    }
    double seconds = field.quantity(Dimension.TIME);
    if (seconds == 0) {
      throw field.error("a lifetime must be more than 0. For no loss, write inf.");
    }
    return seconds;
  }
}
