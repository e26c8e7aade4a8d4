package org.ebitnet.scenarios;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Link;
import org.ebitnet.scenarios.routing.HopGraph;
import org.ebitnet.scenarios.text.Dimension;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Limits;
import org.ebitnet.scenarios.text.Numbers;
import org.ebitnet.scenarios.topology.Topology;

/** Gives each link of a graph its rate, length, delay and outages. */
final class LinkReader {
  private static final double PAPER_RATE_HZ = 1e6;

  private final Field section;
  private final NodeNames names;
  private final HopGraph graph;
  private final Context context;

  LinkReader(Field section, NodeNames names, HopGraph graph, Context context) {
    this.section = section;
    this.names = names;
    this.graph = graph;
    this.context = context;
  }

  List<Link> read(Topology topology, Hardware hardware) {
    Map<Integer, Field> entries = linkEntries();
    Field common = section.get("rate");
    double commonRateHz = common.present() ? context.rateHz(common) : PAPER_RATE_HZ;
    OptionalDouble commonLength = length(section, OptionalDouble.empty());
    Field loss = section.get("attenuation");
    double decibelsPerKm = loss.present() ? attenuation(loss) : 0;
    List<Link> links = new ArrayList<>();
    for (Topology.Fibre fibre : topology.links()) {
      Field entry = ListedTopology.properties(entries.get(links.size()), section);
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

  /** A number of dB/km, with or without the unit. */
  static double attenuation(Field field) {
    double value = field.parse(text -> Numbers.real(text.replaceFirst("(?i)dB ?/ ?km\\s*$", "")));
    if (value < 0) {
      throw field.error("a loss cannot be negative. Ordinary fibre has 0.2dB/km.");
    }
    return value;
  }

  private static OptionalDouble length(Field owner, OptionalDouble fallback) {
    Field length = owner.get("length");
    return length.present() ? OptionalDouble.of(length.quantity(Dimension.LENGTH)) : fallback;
  }
}
