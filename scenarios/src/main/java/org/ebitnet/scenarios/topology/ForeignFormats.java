package org.ebitnet.scenarios.topology;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.ebitnet.scenarios.text.Field;

/** Knows by sight the graph formats that cannot be read, so that a refusal can name them. */
final class ForeignFormats {
  private static final int SAMPLED_CHARACTERS = 4000;
  private static final String ADVICE =
      ", which cannot be read. Export the graph as GraphML, or as a table with the header"
          + " source,target,length_km.";

  private record Signature(String name, Pattern start) {
    Signature(String name, String start) {
      this(name, Pattern.compile(start));
    }
  }

  private static final List<Signature> SIGNATURES =
      List.of(
          new Signature("Pajek's format", "(?im)^\\*vertices"),
          new Signature("the Matrix Market format", "(?im)^%%MatrixMarket"),
          new Signature("the DIMACS format", "(?m)^p +(edges?|col|sp|max|min) +\\d+ +\\d+ *$"),
          new Signature("the LEDA format", "(?m)^LEDA\\.GRAPH"),
          new Signature("the TSPLIB format", "(?m)^(NODE_COORD_SECTION|EDGE_WEIGHT_TYPE)"),
          new Signature("Gephi's GDF format", "(?im)^nodedef>"),
          new Signature("UCINET's DL format", "(?i)\\Adl,?\\s+n ?= ?\\d"),
          new Signature("the graph6 format", "\\A>>(graph|sparse)6<<"),
          new Signature("a Mermaid diagram", "(?m)^(graph|flowchart) +(TD|TB|BT|LR|RL);? *$"),
          new Signature("Graphviz's plain output", "\\Agraph( [\\d.]++){3}\\nnode "),
          new Signature("BRITE's format", "\\ATopology: \\( *\\d+ Nodes"));

  private ForeignFormats() {}

  /** Why text cannot be read as a table, if it is in some other format. */
  static Optional<String> refusal(String text, String source) {
    String start = text.substring(0, Math.min(text.length(), SAMPLED_CHARACTERS));
    return SIGNATURES.stream()
        .filter(format -> format.start().matcher(start).find())
        .map(Signature::name)
        .findFirst()
        .or(
            () ->
                Optional.of("Cytoscape's SIF format").filter(it -> source.matches("(?is).*\\.sif")))
        .map(name -> "this is " + name + ADVICE);
  }

  /** Why JSON that holds a graph cannot be read, if it is in some other format. */
  static Optional<String> refusal(Field root) {
    if (!root.isMapping()) {
      return Optional.of("this is a bare JSON list" + ADVICE).filter(it -> root.isList());
    }
    Field type = root.get("type");
    if (type.isScalar()
        && type.present()
        && type.text().matches("Feature(Collection)?|GeometryCollection|(Multi)?LineString")) {
      return Optional.of("this is GeoJSON" + ADVICE + " A map's lines do not say where they meet.");
    }
    if (root.get("_subgraph_cnt").present()
        || (root.get("objects").isList() && root.get("edges").isList())) {
      return Optional.of(
          "this is Graphviz's JSON, which cannot be read. Give the DOT file that it was made from.");
    }
    if (root.get("arcs").isList() && root.get("objects").isMapping()) {
      return Optional.of("this is TopoJSON" + ADVICE);
    }
    if (root.get("children").isList() && root.get("id").isScalar()) {
      return Optional.of("this is a tree of nested children" + ADVICE);
    }
    Field elements = root.get("elements");
    if ((elements.isList() && !elements.items().isEmpty())
        || (elements.isMapping() && elements.get("nodes").present())) {
      return Optional.of("this is Cytoscape's JSON" + ADVICE);
    }
    if (root.get("nodes").present()) {
      return Optional.empty();
    }
    Field graph = root.get("graph");
    if (root.get("graphs").isList() || (graph.isMapping() && graph.get("edges").isList())) {
      return Optional.of("this is the JSON Graph Format" + ADVICE);
    }
    return Optional.of("this is JSON with edges but no list of nodes" + ADVICE)
        .filter(it -> root.get("edges").isList());
  }
}
