package org.ebitnet.scenarios;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Limits;
import org.ebitnet.scenarios.topology.LookAlikeNames;
import org.ebitnet.scenarios.topology.Topology;
import org.jspecify.annotations.Nullable;

/** The graph of a network that lists its links. */
final class ListedTopology {
  private ListedTopology() {}

  static Topology read(Field network) {
    List<Field> links = network.get("links").items();
    if (links.size() > Limits.LINKS) {
      throw network.get("links").error(Limits.exceeded(Limits.LINKS, "links"));
    }
    Map<String, Integer> linked = new LinkedHashMap<>();
    for (Field link : links) {
      ends(link).forEach(end -> linked.putIfAbsent(end.text(), linked.size()));
    }
    Map<String, Integer> listed = new LinkedHashMap<>();
    for (Field node : network.get("nodes").items()) {
      listed.putIfAbsent(name(node).text(), listed.size());
      if (listed.size() > Limits.NODES) {
        throw node.error(Limits.exceeded(Limits.NODES, "nodes"));
      }
    }
    // A complete list of nodes fixes their order. A partial one only sets properties, so that
    // giving one node a lifetime renumbers nothing and changes no random draw.
    Map<String, Integer> order = listed.keySet().containsAll(linked.keySet()) ? listed : linked;
    List<Topology.Fibre> fibres = new ArrayList<>();
    for (Field link : links) {
      List<Field> ends = ends(link);
      int first = order.getOrDefault(ends.get(0).text(), -1);
      int second = order.getOrDefault(ends.get(1).text(), -1);
      if (first == second) {
        throw link.error(
            "this links " + Hints.quote(ends.get(0).text()) + " to itself. Name two nodes.");
      }
      fibres.add(new Topology.Fibre(first, second, OptionalDouble.empty()));
    }
    List<String> unlinked = order.keySet().stream().filter(it -> !linked.containsKey(it)).toList();
    return new Topology(
        order.keySet().stream().map(name -> new Topology.Site(name, null)).toList(),
        fibres,
        unlinked.isEmpty()
            ? List.of()
            : List.of("No link reaches " + Hints.list(unlinked, 5) + "."),
        LookAlikeNames.warnings(order.keySet()));
  }

  /** The ends of a link written as [A, B] or {between: [A, B]}. */
  static List<Field> ends(Field link) {
    return (link.isMapping() ? link.get("between") : link).two("[A, B]");
  }

  /** An entry's keys, or an absent field where there is no entry or it has the short form. */
  static Field properties(@Nullable Field entry, Field network) {
    return entry != null && entry.isMapping() ? entry : network.get("");
  }

  /** The name of a node written as A or {name: A}. */
  static Field name(Field node) {
    return node.isMapping() ? node.get("name") : node;
  }
}
