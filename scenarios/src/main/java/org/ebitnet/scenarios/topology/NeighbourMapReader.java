package org.ebitnet.scenarios.topology;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.topology.Attributes.Role;

/**
 * Reads JSON that maps each node to its neighbours, as NetworkX's to_dict_of_dicts and
 * to_dict_of_lists give it.
 */
final class NeighbourMapReader {
  private record Listed(String source, String target, Map<String, String> values) {}

  private final TopologyBuilder builder;
  private final Set<Listed> listed = new HashSet<>();

  private NeighbourMapReader(TopologyBuilder builder) {
    this.builder = builder;
  }

  /** Much else has this shape, but only in a graph is a neighbour also one of the keys. */
  static boolean recognises(Field root) {
    return root.isMapping()
        && values(root).allMatch(NeighbourMapReader::holdsNeighbours)
        && values(root).flatMap(NeighbourMapReader::names).anyMatch(root.keys()::contains);
  }

  private static boolean holdsNeighbours(Field value) {
    if (value.isList()) {
      return value.items().stream().allMatch(item -> item.isScalar() && item.named());
    }
    return value.isMapping() ? values(value).noneMatch(Field::isList) : !value.present();
  }

  private static Stream<String> names(Field neighbours) {
    return neighbours.isList()
        ? neighbours.items().stream().map(Field::text)
        : neighbours.keys().stream();
  }

  private static Stream<Field> values(Field mapping) {
    return mapping.keys().stream().map(mapping::get);
  }

  static void read(Field root, TopologyBuilder builder) {
    root.keys().forEach(node -> builder.declare(node, root.get(node).origin()));
    NeighbourMapReader reader = new NeighbourMapReader(builder);
    for (String node : root.keys()) {
      Field neighbours = root.get(node);
      if (neighbours.isList()) {
        neighbours.items().forEach(item -> reader.add(node, item.text(), item, Map.of()));
      } else {
        neighbours.keys().forEach(other -> reader.readEdges(node, other, neighbours.get(other)));
      }
    }
  }

  private void readEdges(String source, String target, Field value) {
    if (value.isMapping()) {
      // A multigraph has one more level, with a key for each parallel edge.
      boolean keyed = !value.keys().isEmpty() && values(value).allMatch(Field::isMapping);
      for (Field edge : keyed ? values(value).toList() : List.of(value)) {
        add(source, target, edge, scalars(edge));
      }
    } else if (value.present() && !MatrixCells.isBlank(value.text())) {
      add(source, target, value, Map.of("label", value.text()));
    }
  }

  private static Map<String, String> scalars(Field edge) {
    Map<String, String> scalars = new LinkedHashMap<>();
    for (String key : edge.keys()) {
      if (edge.get(key).isScalar() && edge.get(key).present()) {
        scalars.put(key, edge.get(key).text());
      }
    }
    return scalars;
  }

  /** An undirected link shows at both its ends, with the same values. */
  private void add(String source, String target, Field edge, Map<String, String> values) {
    if (listed.contains(new Listed(target, source, values))) {
      return;
    }
    listed.add(new Listed(source, target, values));
    builder.declare(target, edge.origin());
    Attributes attributes = new Attributes(edge.origin());
    attributes.put(Role.SOURCE, source);
    attributes.put(Role.TARGET, target);
    values.forEach(attributes::put);
    builder.edge(attributes);
  }
}
