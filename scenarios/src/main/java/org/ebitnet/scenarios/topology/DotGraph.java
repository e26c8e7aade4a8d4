package org.ebitnet.scenarios.topology;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Limits;
import org.ebitnet.scenarios.text.Origin;
import org.ebitnet.scenarios.topology.Attributes.Role;
import org.jspecify.annotations.Nullable;

/** The nodes and edges of a DOT file, whose attributes a later statement may still change. */
final class DotGraph {
  /** The edges of one statement share its maps, so neither is ever changed. */
  record Description(Origin origin, Map<String, String> own, Map<String, String> defaults) {
    Description with(Map<String, String> later) {
      Map<String, String> merged = new LinkedHashMap<>(own);
      merged.putAll(later);
      return new Description(origin, merged, defaults);
    }

    String get(String name) {
      return own.getOrDefault(name, defaults.getOrDefault(name, ""));
    }

    /** The own attributes come first, since the first value of a role stands. */
    List<Map<String, String>> byPrecedence() {
      Map<String, String> left = new LinkedHashMap<>(defaults);
      left.keySet().removeAll(own.keySet());
      return List.of(own, left);
    }
  }

  private record Edge(String source, String target, Description description) {}

  private final String name;
  private final boolean strict;
  private final boolean directed;
  private final Map<String, Description> nodes = new LinkedHashMap<>();
  private final List<Edge> edges = new ArrayList<>();

  /** By their ends and key, the places in {@link #edges} of those that can be named again. */
  private final Map<List<String>, Integer> places = new HashMap<>();

  private int restatedEdges;

  DotGraph(String name, boolean strict, boolean directed) {
    this.name = name;
    this.strict = strict;
    this.directed = directed;
  }

  /** A node takes the defaults of the place where it is first named. */
  void mention(String id, Origin origin, DotScope scope) {
    nodes.computeIfAbsent(id, unused -> new Description(origin, Map.of(), scope.nodeDefaults()));
    if (nodes.size() > Limits.NODES) {
      throw origin.error(Limits.exceeded(Limits.NODES, "nodes"));
    }
    scope.add(id);
  }

  void describe(String id, Map<String, String> attributes) {
    nodes.computeIfPresent(id, (unused, node) -> node.with(attributes));
  }

  /** In a strict graph, or under a key that it has, this changes the edge that is there. */
  void connect(String source, String target, Description description) {
    if (edges.size() + restatedEdges == TopologyBuilder.MOST_EDGES) {
      throw description.origin().error(Limits.exceeded(TopologyBuilder.MOST_EDGES, "edges"));
    }
    Integer place = earlierPlace(source, target, strict ? "" : description.own().get("key"));
    if (place == null) {
      edges.add(new Edge(source, target, description));
    } else {
      Edge edge = edges.get(place);
      edges.set(
          place,
          new Edge(edge.source(), edge.target(), edge.description().with(description.own())));
      restatedEdges++;
    }
  }

  private @Nullable Integer earlierPlace(String source, String target, @Nullable String key) {
    if (key == null) {
      return null;
    }
    boolean inOrder = directed || source.compareTo(target) < 0;
    return places.putIfAbsent(
        inOrder ? List.of(source, target, key) : List.of(target, source, key), edges.size());
  }

  void addTo(TopologyBuilder builder) {
    Map<String, Integer> uses = new HashMap<>();
    nodes.forEach((id, node) -> uses.merge(label(id, node), 1, Integer::sum));
    nodes.forEach(
        (id, node) -> {
          String label = label(id, node);
          // A default such as node [label="R"] marks a kind of node, and names none. Graphviz
          // itself writes the default \N into every file.
          boolean isName =
              node.own().containsKey("label")
                  || (uses.getOrDefault(label, 0) == 1 && !node.get("label").equals("\\N"));
          builder.node(attributes(id, isName ? label : "", node));
        });
    edges.forEach(edge -> builder.edge(attributes(edge)));
    if (restatedEdges > 0) {
      builder.note(
          String.format(
              "Took %s to restate an earlier one, as Graphviz does. The later attributes count.",
              Hints.count(restatedEdges, "edge")));
    }
  }

  private String label(String id, Description node) {
    String label = node.get("label");
    return DotLabels.text(
        node.get("shape").matches("M?record") ? DotLabels.fields(label) : label, id, name);
  }

  private Attributes attributes(String id, String label, Description node) {
    Attributes attributes = new Attributes(node.origin());
    attributes.put(Role.ID, id);
    attributes.put(Role.LABEL, label);
    node.byPrecedence().forEach(values -> copy(values, attributes));
    attributes.put(Role.NAME, DotLabels.text("\\N", id, name));
    String[] position = node.get("pos").split("[,!]", -1);
    if (position.length > 1) {
      attributes.put(Role.X, position[0]);
      attributes.put(Role.Y, position[1]);
    }
    return attributes;
  }

  private Attributes attributes(Edge edge) {
    Attributes attributes = new Attributes(edge.description().origin());
    attributes.put(Role.SOURCE, edge.source());
    attributes.put(Role.TARGET, edge.target());
    for (Map<String, String> values : edge.description().byPrecedence()) {
      copy(values, attributes);
      attributes.putEdgeLabel(DotLabels.text(values.getOrDefault("label", ""), "", name));
    }
    return attributes;
  }

  private static void copy(Map<String, String> values, Attributes attributes) {
    values.forEach(
        (name, value) -> {
          if (!name.equals("label")) {
            // Graphviz's len is how long to draw an edge, so it counts only as a weight does.
            attributes.put(name.equals("len") ? "weight" : name, Entities.decode(value));
          }
        });
  }
}
