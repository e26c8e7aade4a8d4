package org.ebitnet.scenarios.topology;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.topology.Attributes.Role;

/**
 * Reads NetworkX's node-link JSON, in its present form and its older ones, and its adjacency JSON.
 */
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
    if (root.get("adjacency").present()) {
      readAdjacency(root, ids, builder);
    } else {
      readLinks(root, ids, builder);
    }
  }

  /** Each node has a list of its neighbours, so an undirected link shows at both its ends. */
  private static void readAdjacency(Field root, List<String> ids, TopologyBuilder builder) {
    List<Field> lists = root.get("adjacency").items();
    if (lists.size() != ids.size()) {
      throw root.get("adjacency")
          .error("there must be one list of neighbours for each node. Was the file cut short?");
    }
    Set<List<String>> listed = new HashSet<>();
    for (int node = 0; node < ids.size(); node++) {
      for (Field neighbour : lists.get(node).items()) {
        String target = id(neighbour.isMapping() ? neighbour.get("id") : neighbour);
        boolean mirror = listed.contains(List.of(target, ids.get(node)));
        listed.add(List.of(ids.get(node), target));
        if (!mirror || root.get("directed").flag()) {
          addEdge(neighbour, ids.get(node), target, builder);
        }
      }
    }
  }

  private static void readLinks(Field root, List<String> ids, TopologyBuilder builder) {
    List<Field> edges = root.get(root.get("edges").present() ? "edges" : "links").items();
    List<String> ends =
        edges.stream()
            .flatMap(edge -> List.of(id(edge.get("source")), id(edge.get("target"))).stream())
            .toList();
    boolean byIndex = namesEndsByIndex(root, ids, ends, builder);
    for (int index = 0; index < edges.size(); index++) {
      String source = ends.get(2 * index);
      String target = ends.get(2 * index + 1);
      addEdge(
          edges.get(index),
          byIndex ? ids.get(Integer.parseInt(source)) : source,
          byIndex ? ids.get(Integer.parseInt(target)) : target,
          builder);
    }
  }

  /** NetworkX 1 and D3 name an end by its place in the list of nodes, and later tools by its id. */
  private static boolean namesEndsByIndex(
      Field root, List<String> ids, List<String> ends, TopologyBuilder builder) {
    if (!ends.stream().allMatch(it -> it.matches("\\d{1,5}") && Integer.parseInt(it) < ids.size())
        || ends.stream().allMatch(it -> ids.get(Integer.parseInt(it)).equals(it))) {
      return false;
    }
    if (ends.stream().noneMatch(builder::hasNode)) {
      return true;
    }
    // Only NetworkX 1 wrote the graph's own attributes as a list.
    if (root.get("graph").isList()) {
      builder.note("Read source and target as places in the list of nodes, as NetworkX 1 meant.");
      return true;
    }
    if (!root.get("edges").present() && !followsNodeOrder(ids, ends)) {
      builder.warn(
          "Read source and target as the nodes' ids, but NetworkX 1 and D3 mean places in the list"
              + " of nodes, which gives another graph. If they are ids, rename links to edges."
              + " Otherwise write the ids in their place.");
    }
    return false;
  }

  /** NetworkX writes the links node by node, which shows if their sources are taken for ids. */
  private static boolean followsNodeOrder(List<String> ids, List<String> ends) {
    Map<String, Integer> places = new HashMap<>();
    ids.forEach(id -> places.put(id, places.size()));
    int last = 0;
    for (int index = 0; index < ends.size(); index += 2) {
      int source = places.getOrDefault(ends.get(index), -1);
      if (source < last || places.getOrDefault(ends.get(index + 1), -1) < source) {
        return false;
      }
      last = source;
    }
    return true;
  }

  private static void addEdge(Field edge, String source, String target, TopologyBuilder builder) {
    Attributes attributes = new Attributes(edge.origin());
    attributes.put(Role.SOURCE, source);
    attributes.put(Role.TARGET, target);
    if (edge.isMapping()) {
      copy(edge, attributes);
    }
    builder.edge(attributes);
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
