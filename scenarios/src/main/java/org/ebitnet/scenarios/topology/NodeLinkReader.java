package org.ebitnet.scenarios.topology;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.topology.Attributes.Role;

/** Reads NetworkX's node-link JSON, in its present form and its older ones. */
final class NodeLinkReader {
  private NodeLinkReader() {}

  static void read(Field root, TopologyBuilder builder) {
    List<String> ids = new ArrayList<>();
    for (Field node : root.get("nodes").items()) {
      Field id = !node.isMapping() ? node : node.get(node.get("id").named() ? "id" : "name");
      ids.add(id.named() ? id(id) : Integer.toString(ids.size()));
      Attributes attributes = new Attributes(node.origin());
      attributes.put(Role.ID, ids.get(ids.size() - 1));
      if (node.isMapping()) {
        copy(node, attributes);
        Field position = node.get("pos");
        if (position.isList() && position.items().size() >= 2) {
          attributes.put(Role.X, position.items().get(0).text());
          attributes.put(Role.Y, position.items().get(1).text());
        }
      }
      builder.node(attributes);
    }
    List<Field> edges = root.get(root.get("edges").present() ? "edges" : "links").items();
    List<String> ends =
        edges.stream()
            .flatMap(edge -> List.of(id(edge.get("source")), id(edge.get("target"))).stream())
            .toList();
    // NetworkX 1 and D3 name an end by its place in the list of nodes.
    boolean byIndex =
        ends.stream().noneMatch(builder::hasNode)
            && ends.stream()
                .allMatch(it -> it.matches("\\d{1,5}") && Integer.parseInt(it) < ids.size());
    for (int index = 0; index < edges.size(); index++) {
      String source = ends.get(2 * index);
      String target = ends.get(2 * index + 1);
      Attributes attributes = new Attributes(edges.get(index).origin());
      attributes.put(Role.SOURCE, byIndex ? ids.get(Integer.parseInt(source)) : source);
      attributes.put(Role.TARGET, byIndex ? ids.get(Integer.parseInt(target)) : target);
      copy(edges.get(index), attributes);
      builder.edge(attributes);
    }
  }

  /** A tuple, as in NetworkX's grids, becomes "2_3". */
  private static String id(Field id) {
    return id.isList()
        ? id.items().stream().map(NodeLinkReader::id).collect(joining("_"))
        : id.text().strip();
  }

  static void copy(Field element, Attributes attributes) {
    for (String key : element.keys()) {
      Field value = element.get(key);
      if (value.isScalar() && value.present()) {
        attributes.put(key, value.text());
      }
    }
  }
}
