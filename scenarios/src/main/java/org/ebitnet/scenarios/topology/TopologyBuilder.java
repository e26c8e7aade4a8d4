package org.ebitnet.scenarios.topology;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.ebitnet.model.Node.Position;
import org.ebitnet.scenarios.routing.Pair;
import org.ebitnet.scenarios.text.DecimalMarks;
import org.ebitnet.scenarios.text.DecimalMarks.Quantity;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Limits;
import org.ebitnet.scenarios.text.Origin;
import org.ebitnet.scenarios.text.Tree;
import org.ebitnet.scenarios.topology.Attributes.Role;
import org.ebitnet.scenarios.topology.Topology.Fibre;
import org.ebitnet.scenarios.topology.Topology.Site;
import org.jspecify.annotations.Nullable;

/** Makes a simple graph with distinct names of whatever a file holds, and notes what that took. */
final class TopologyBuilder {
  /** Before parallel edges are merged. */
  static final int MOST_EDGES = 4 * Limits.LINKS;

  final DecimalMarks marks = new DecimalMarks();
  final StatedLengths lengths;
  private final Origin file;
  private final Map<String, Integer> nodeById = new LinkedHashMap<>();
  private final List<Attributes> nodes = new ArrayList<>();
  private final List<Attributes> edges = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  TopologyBuilder(String source, String lengthUnit) {
    file = new Origin(source, 0);
    lengths = new StatedLengths(lengthUnit, marks);
  }

  void note(String note) {
    notes.add(note);
  }

  /** Records a guess that may have given the wrong graph, and how to settle it. */
  void warn(String warning) {
    warnings.add(warning);
  }

  /** Adds a node of which only the name is known, unless it is there. */
  void declare(String id, Origin origin) {
    if (!hasNode(id)) {
      Attributes node = new Attributes(origin);
      node.put(Role.ID, id);
      node(node);
    }
  }

  boolean hasNode(String id) {
    return nodeById.containsKey(Attributes.canonical(id));
  }

  void node(Attributes node) {
    String id = node.require(Role.ID, "node");
    if (nodeById.putIfAbsent(id, nodes.size()) != null) {
      throw node.origin.error("the node id " + Hints.quote(id) + " is repeated. Make it distinct.");
    }
    if (nodes.size() == Limits.NODES) {
      throw node.origin.error(Limits.exceeded(Limits.NODES, "nodes"));
    }
    nodes.add(node);
  }

  /** Its ends may be declared later. */
  void edge(Attributes edge) {
    if (edges.size() == MOST_EDGES) {
      throw edge.origin.error(Limits.exceeded(MOST_EDGES, "edges"));
    }
    edge.get(Role.LABEL).ifPresent(edge::putEdgeLabel);
    edge.settings()
        .forEach(
            (key, value) ->
                marks.see(
                    key.equals("rate") ? Quantity.RATE : Quantity.OTHER,
                    value.text(),
                    edge.origin));
    edges.add(edge);
  }

  Topology build() {
    List<String> names = DistinctNames.of(nodes, this::note);
    List<@Nullable Position> places = new ArrayList<>();
    nodes.forEach(node -> places.add(node.position(Role.LONGITUDE, Role.LATITUDE)));
    boolean geographic = places.stream().anyMatch(place -> place != null);
    List<Site> sites = new ArrayList<>();
    for (int node = 0; node < nodes.size(); node++) {
      Position place = geographic ? places.get(node) : nodes.get(node).position(Role.X, Role.Y);
      sites.add(new Site(names.get(node), place));
    }
    if (places.stream().anyMatch(place -> place != null && !Geography.onEarth(place))) {
      note("Some coordinates are not degrees, so none is used for a length.");
      geographic = false;
    }
    List<Fibre> links = measured(simpleLinks(), sites, geographic);

    List<int[]> components = new Topology(sites, links, List.of()).hopGraph().components();
    if (components.size() > 1) {
      int largest = components.stream().mapToInt(members -> members.length).max().orElseThrow();
      note(
          String.format(
              "Kept all %s components; the largest has %s nodes. A pair must lie within one.",
              components.size(), largest));
    }
    noteSettings(links);
    warnings.addAll(LookAlikeNames.amongSites(sites, this::note));
    Map<String, String> refusals = checkRates(links);
    return new Topology(sites, links, List.copyOf(notes), List.copyOf(warnings), refusals);
  }

  /** Rates that may be misread do no harm to a scenario that leaves them out. */
  private Map<String, String> checkRates(List<Fibre> links) {
    Optional<String> refusal = marks.ambiguity(Quantity.RATE).map(Throwable::getMessage);
    if (refusal.isPresent()) {
      warn("The file's rates cannot be used: " + refusal.get());
      return Map.of("rate", refusal.get());
    }
    links.stream()
        .flatMap(link -> Stream.ofNullable(link.attributes().get("rate")))
        .map(Tree.Scalar::text)
        .filter(rate -> DecimalMarks.mayBeThousands(rate) && rate.matches("(?i)[^a-z]*+hz"))
        .findFirst()
        .flatMap(rate -> marks.warning(Quantity.RATE, rate))
        .ifPresent(this::warn);
    return Map.of();
  }

  private void noteSettings(List<Fibre> links) {
    List<String> keys =
        links.stream()
            .flatMap(it -> it.attributes().keySet().stream())
            .distinct()
            .sorted()
            .toList();
    if (!keys.isEmpty()) {
      note(
          "Links state their "
              + String.join(", ", keys)
              + ". A scenario takes from the file only what network.attributes lists.");
    }
  }

  private List<Fibre> simpleLinks() {
    Map<Pair, Fibre> links = new LinkedHashMap<>();
    int loops = 0;
    for (Attributes edge : edges) {
      Fibre fibre =
          new Fibre(
              end(edge, Role.SOURCE),
              end(edge, Role.TARGET),
              lengths.metres(edge),
              edge.settings());
      if (fibre.first() == fibre.second()) {
        loops++;
      } else {
        links.merge(Pair.of(fibre.first(), fibre.second()), fibre, TopologyBuilder::shorter);
      }
      if (links.size() > Limits.LINKS) {
        throw edge.origin.error(Limits.exceeded(Limits.LINKS, "links"));
      }
    }
    if (links.isEmpty()) {
      throw file.error("found no link between two different nodes. Is this a topology file?");
    }
    if (loops > 0) {
      note("Dropped " + Hints.count(loops, "self-loop") + ".");
    }
    int parallel = edges.size() - loops - links.size();
    if (parallel > 0) {
      note("Merged " + Hints.count(parallel, "parallel edge") + "; two nodes keep one link.");
    }
    lengths.report(this::note, this::warn);
    return new ArrayList<>(links.values());
  }

  private List<Fibre> measured(List<Fibre> links, List<Site> sites, boolean geographic) {
    int measured = 0;
    int unknown = 0;
    for (int index = 0; index < links.size(); index++) {
      Fibre link = links.get(index);
      if (link.lengthMetres().isPresent()) {
        continue;
      }
      Position from = sites.get(link.first()).position();
      Position to = sites.get(link.second()).position();
      if (geographic && from != null && to != null) {
        OptionalDouble metres = OptionalDouble.of(Geography.metres(from, to));
        links.set(index, new Fibre(link.first(), link.second(), metres, link.attributes()));
        measured++;
      } else {
        unknown++;
      }
    }
    if (measured > 0) {
      note("Took the length of " + Hints.count(measured, "link") + " from coordinates.");
    }
    if (unknown > 0) {
      note(
          String.format(
              "Found neither a length nor both ends' coordinates for %s. Attenuation and fibre"
                  + " delay then need network.length.",
              Hints.count(unknown, "link")));
    }
    return links;
  }

  private int end(Attributes edge, Role role) {
    String id = edge.require(role, "edge");
    Integer node = nodeById.get(id);
    if (node == null) {
      throw edge.origin.error(
          "this edge ends at " + Hints.quote(id) + ", and no node has that id. Add the node.");
    }
    return node;
  }

  private static Fibre shorter(Fibre first, Fibre later) {
    double unknown = Double.POSITIVE_INFINITY;
    return later.lengthMetres().orElse(unknown) < first.lengthMetres().orElse(unknown)
        ? new Fibre(first.first(), first.second(), later.lengthMetres(), later.attributes())
        : first;
  }
}
