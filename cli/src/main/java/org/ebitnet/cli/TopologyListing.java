package org.ebitnet.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.ebitnet.model.Network;
import org.ebitnet.model.Node;
import org.ebitnet.scenarios.Quantities;
import org.ebitnet.scenarios.topology.Topology;

/** The nodes and links of a scenario or of a bare topology, as {@code inspect} shows them. */
record TopologyListing(List<String> names, List<Row> links) {
  record Row(int first, int second, OptionalDouble lengthMetres, OptionalDouble rateHz) {}

  static TopologyListing of(Topology topology) {
    return new TopologyListing(
        topology.nodes().stream().map(Topology.Site::name).toList(),
        topology.links().stream()
            .map(
                link ->
                    new Row(
                        link.first(), link.second(), link.lengthMetres(), OptionalDouble.empty()))
            .toList());
  }

  static TopologyListing of(Network network) {
    return new TopologyListing(
        network.nodes().stream().map(Node::name).toList(),
        network.links().stream()
            .map(
                link ->
                    new Row(
                        link.first(),
                        link.second(),
                        link.lengthMetres(),
                        OptionalDouble.of(link.rateHz())))
            .toList());
  }

  ObjectNode toJson() {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    ObjectNode topology =
        json.putObject("topology").put("nodes", names.size()).put("links", links.size());
    names.forEach(topology.putArray("nodeNames")::add);
    ArrayNode list = topology.putArray("linkList");
    for (Row link : links) {
      ObjectNode entry = list.addObject();
      entry.putArray("between").add(names.get(link.first())).add(names.get(link.second()));
      link.lengthMetres().ifPresent(metres -> entry.put("lengthMetres", metres));
      link.rateHz().ifPresent(hertz -> entry.put("rateHz", hertz));
    }
    return json;
  }

  void print(PrintWriter out) {
    printSize(out);
    printLinks(out, link -> true);
  }

  void printSize(PrintWriter out) {
    out.printf(
        "Topology: %s nodes, %s links%n%n",
        TextTable.count(names.size()), TextTable.count(links.size()));
  }

  void printLinks(PrintWriter out, Predicate<Row> shown) {
    TextTable table =
        new TextTable(
            "Link",
            links.stream().anyMatch(link -> link.rateHz().isPresent()) ? "Rate" : "",
            links.stream().anyMatch(link -> link.lengthMetres().isPresent()) ? "Length" : "");
    for (Row link : links.stream().filter(shown).toList()) {
      table.add(
          names.get(link.first()) + " - " + names.get(link.second()),
          link.rateHz().isPresent()
              ? Quantities.formatRate(TextTable.rounded(link.rateHz().getAsDouble()))
              : "",
          link.lengthMetres().isPresent()
              ? Quantities.formatLength(TextTable.rounded(link.lengthMetres().getAsDouble()))
              : "");
    }
    table.print(out);
  }
}
