package org.ebitnet.scenarios.topology;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Limits;
import org.ebitnet.scenarios.text.Origin;

/**
 * Reads Graphviz's DOT language. Subgraphs are flattened. JGraphT's importer is not used, since it
 * gives no line for an edge, and parses the whole file before any limit can apply.
 */
final class DotReader {
  private static final int MOST_NAMED_SUBGRAPHS = Limits.NODES;
  private static final Set<String> GRAPHVIZ_ATTRIBUTES = Set.of("pos", "shape", "key");

  private final DotTokens tokens;
  private final DotGraph graph;
  private final TopologyBuilder builder;
  private int namedSubgraphs;
  private boolean warnedOfHyphen;

  private DotReader(DotTokens tokens, DotGraph graph, TopologyBuilder builder) {
    this.tokens = tokens;
    this.graph = graph;
    this.builder = builder;
  }

  static void read(String text, String source, TopologyBuilder builder) {
    DotTokens tokens = new DotTokens(text, source);
    boolean strict = tokens.takes("strict");
    boolean directed = tokens.takes("digraph");
    if (!directed) {
      tokens.expect("graph");
    }
    DotGraph graph = new DotGraph(tokens.seesName() ? tokens.name() : "", strict, directed);
    new DotReader(tokens, graph, builder).block(new DotScope(null));
    tokens.takes(";");
    if (!tokens.atEnd()) {
      throw tokens.here().error("text follows the end of the graph. Keep one graph in the file.");
    }
    graph.addTo(builder);
  }

  /** Reads statements in braces. */
  private void block(DotScope scope) {
    if (scope.depth() > Limits.NESTING) {
      throw tokens.here().error(Limits.exceeded(Limits.NESTING, "levels of nesting"));
    }
    tokens.expect("{");
    while (!tokens.takes("}")) {
      if (tokens.takes("edge")) {
        scope.ownEdgeDefaults.putAll(attributes());
      } else if (tokens.takes("node")) {
        scope.ownNodeDefaults.putAll(attributes());
      } else if (tokens.takes("graph")) {
        attributes();
      } else if (!tokens.takes(";")) {
        statement(scope);
      }
    }
  }

  /** Reads a node, a subgraph, or a chain of those such as A -- B -- {C D}. */
  private void statement(DotScope scope) {
    Origin origin = tokens.here();
    boolean startsWithSubgraph = seesSubgraph();
    List<Set<String>> chain = new ArrayList<>();
    do {
      chain.add(seesSubgraph() ? subgraph(scope).members : nodes(scope));
    } while (tokens.takes("--") || tokens.takes("->"));
    Map<String, String> own = attributes();
    if (chain.size() > 1) {
      connect(chain, new DotGraph.Description(origin, own, scope.edgeDefaults()));
    } else if (!startsWithSubgraph) {
      chain.get(0).forEach(id -> graph.describe(id, own));
    }
  }

  private void connect(List<Set<String>> chain, DotGraph.Description description) {
    for (int hop = 1; hop < chain.size(); hop++) {
      if (chain.get(hop).isEmpty()) {
        continue;
      }
      for (String source : chain.get(hop - 1)) {
        for (String target : chain.get(hop)) {
          graph.connect(source, target, description);
        }
      }
    }
  }

  private boolean seesSubgraph() {
    return tokens.sees("subgraph") || tokens.sees("{");
  }

  private DotScope subgraph(DotScope parent) {
    DotScope scope =
        tokens.takes("subgraph") && tokens.seesName()
            ? parent.subgraphs.computeIfAbsent(tokens.name(), name -> namedSubgraph(parent))
            : new DotScope(parent);
    block(scope);
    return scope;
  }

  private DotScope namedSubgraph(DotScope parent) {
    if (++namedSubgraphs > MOST_NAMED_SUBGRAPHS) {
      throw tokens.here().error(Limits.exceeded(MOST_NAMED_SUBGRAPHS, "named subgraphs"));
    }
    return new DotScope(parent);
  }

  /** Reads a list of nodes. There are none if the statement sets a graph's attribute. */
  private Set<String> nodes(DotScope scope) {
    Set<String> ids = new LinkedHashSet<>();
    do {
      Origin origin = tokens.here();
      String id = Attributes.canonical(tokens.name());
      if (tokens.takes("=")) {
        tokens.name();
        return Set.of();
      }
      warnOfHyphenAfter(id);
      while (tokens.takes(":")) {
        tokens.name();
      }
      graph.mention(id, origin, scope);
      ids.add(id);
    } while (tokens.takes(","));
    return ids;
  }

  private void warnOfHyphenAfter(String id) {
    if (!warnedOfHyphen && tokens.seesHyphenatedPart()) {
      warnedOfHyphen = true;
      builder.warn(
          "In DOT a hyphen ends a name, so "
              + Hints.quote(id)
              + " and what follows it are two nodes. Put double quotes round names with hyphens.");
    }
  }

  /** Reads any lists of attributes, and keeps those that have a use. */
  private Map<String, String> attributes() {
    Map<String, String> attributes = new LinkedHashMap<>();
    while (tokens.takes("[")) {
      while (!tokens.takes("]")) {
        String name = tokens.name();
        String value = tokens.takes("=") ? tokens.name() : "true";
        if (GRAPHVIZ_ATTRIBUTES.contains(name)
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
}
