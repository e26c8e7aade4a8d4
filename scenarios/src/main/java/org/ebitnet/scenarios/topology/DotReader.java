package org.ebitnet.scenarios.topology;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.ebitnet.scenarios.text.Limits;
import org.ebitnet.scenarios.text.Origin;
import org.ebitnet.scenarios.topology.Attributes.Role;

/**
 * Reads Graphviz's DOT language. Subgraphs are flattened. JGraphT's importer is not used, since it
 * gives no line for an edge, and parses the whole file before any limit can apply.
 */
final class DotReader {
  private record DotNode(Origin origin, Map<String, String> attributes) {}

  private final DotTokens tokens;
  private final TopologyBuilder builder;
  private final Map<String, DotNode> nodes = new LinkedHashMap<>();

  DotReader(String text, String source, TopologyBuilder builder) {
    tokens = new DotTokens(text, source);
    this.builder = builder;
  }

  void read() {
    tokens.takes("strict");
    if (!tokens.takes("digraph")) {
      tokens.expect("graph");
    }
    if (tokens.seesName()) {
      tokens.name();
    }
    block(Map.of(), 0);
    tokens.takes(";");
    if (!tokens.atEnd()) {
      throw tokens.here().error("text follows the end of the graph. Keep one graph in the file.");
    }
    nodes.forEach(this::addNode);
  }

  /** Reads statements in braces, and gives the nodes that they name. */
  private Set<String> block(Map<String, String> outerDefaults, int depth) {
    if (depth > Limits.NESTING) {
      throw tokens.here().error(Limits.exceeded(Limits.NESTING, "levels of nesting"));
    }
    Map<String, String> edgeDefaults = new LinkedHashMap<>(outerDefaults);
    Set<String> named = new LinkedHashSet<>();
    tokens.expect("{");
    while (!tokens.takes("}")) {
      if (tokens.takes("edge")) {
        edgeDefaults.putAll(attributes());
      } else if (tokens.takes("node") || tokens.takes("graph")) {
        attributes();
      } else if (!tokens.takes(";")) {
        statement(edgeDefaults, depth).forEach(named::addAll);
      }
    }
    return named;
  }

  /** Reads a node, a subgraph, or a chain of those such as A -- B -- {C D}. */
  private List<Set<String>> statement(Map<String, String> edgeDefaults, int depth) {
    Origin origin = tokens.here();
    List<Set<String>> chain = new ArrayList<>();
    do {
      chain.add(ends(edgeDefaults, depth));
    } while (tokens.takes("--") || tokens.takes("->"));
    Map<String, String> own = attributes();
    if (chain.size() == 1) {
      chain.get(0).forEach(id -> node(id).attributes().putAll(own));
    }
    for (int hop = 1; hop < chain.size(); hop++) {
      for (String source : chain.get(hop - 1)) {
        for (String target : chain.get(hop)) {
          Attributes edge = new Attributes(origin);
          edge.put(Role.SOURCE, source);
          edge.put(Role.TARGET, target);
          // The first value of a kind stands, so the edge's own come before the defaults.
          describe(edge, own);
          describe(edge, edgeDefaults);
          builder.edge(edge);
        }
      }
    }
    return chain;
  }

  /** The nodes at one end of an edge. There are none if the statement sets a graph's attribute. */
  private Set<String> ends(Map<String, String> edgeDefaults, int depth) {
    if (tokens.takes("subgraph") && tokens.seesName()) {
      tokens.name();
    }
    if (tokens.sees("{")) {
      return block(edgeDefaults, depth + 1);
    }
    Set<String> ids = new LinkedHashSet<>();
    do {
      Origin origin = tokens.here();
      String id = Attributes.canonical(tokens.name());
      if (tokens.takes("=")) {
        tokens.name();
        return Set.of();
      }
      while (tokens.takes(":")) {
        tokens.name();
      }
      nodes.putIfAbsent(id, new DotNode(origin, new LinkedHashMap<>()));
      if (nodes.size() > Limits.NODES) {
        throw origin.error(Limits.exceeded(Limits.NODES, "nodes"));
      }
      ids.add(id);
    } while (tokens.takes(","));
    return ids;
  }

  /** Reads any lists of attributes, and keeps those that have a use. */
  private Map<String, String> attributes() {
    Map<String, String> attributes = new LinkedHashMap<>();
    while (tokens.takes("[")) {
      while (!tokens.takes("]")) {
        String name = tokens.name();
        String value = tokens.takes("=") ? tokens.name() : "true";
        if (name.equals("pos")
            || Attributes.role(name).isPresent()
            || Attributes.setting(name).isPresent()) {
          attributes.put(name, value);
        }
        if (!tokens.takes(",")) {
          tokens.takes(";");
        }
      }
    }
    return attributes;
  }

  private static void describe(Attributes edge, Map<String, String> attributes) {
    // Graphviz's len is how long to draw an edge, so it counts only as a weight does.
    attributes.forEach((name, value) -> edge.put(name.equals("len") ? "weight" : name, value));
    TgfReader.putEdgeLabel(edge, attributes.getOrDefault("label", "").strip());
  }

  private DotNode node(String id) {
    return Objects.requireNonNull(nodes.get(id));
  }

  private void addNode(String id, DotNode node) {
    Attributes attributes = new Attributes(node.origin());
    attributes.put(Role.ID, id);
    String label = node.attributes().getOrDefault("label", "");
    attributes.put(Role.LABEL, label.replace("\\N", id).replaceAll("\\\\[nlr]", " "));
    node.attributes().forEach(attributes::put);
    String[] position = node.attributes().getOrDefault("pos", "").split("[,!]", -1);
    if (position.length > 1) {
      attributes.put(Role.X, position[0]);
      attributes.put(Role.Y, position[1]);
    }
    builder.node(attributes);
  }
}
