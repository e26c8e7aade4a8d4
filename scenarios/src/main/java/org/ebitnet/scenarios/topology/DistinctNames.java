package org.ebitnet.scenarios.topology;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.topology.Attributes.Role;

/** Names each node by its label, name or id, and adds "#id" where two would share a name. */
final class DistinctNames {
  private DistinctNames() {}

  static List<String> of(List<Attributes> nodes, Consumer<String> notes) {
    List<String> ids = nodes.stream().map(node -> node.require(Role.ID, "node")).toList();
    List<String> names = new ArrayList<>();
    Map<String, Integer> uses = new HashMap<>();
    for (Attributes node : nodes) {
      String label =
          node.get(Role.LABEL).or(() -> node.get(Role.NAME)).orElse(ids.get(names.size()));
      names.add(label);
      uses.merge(label, 1, Integer::sum);
    }
    Set<String> taken = new HashSet<>(names);
    List<String> renamed = new ArrayList<>();
    for (int node = 0; node < names.size(); node++) {
      if (uses.getOrDefault(names.get(node), 0) > 1) {
        String name = names.get(node) + "#" + ids.get(node);
        while (!taken.add(name)) {
          name += "#";
        }
        names.set(node, name);
        renamed.add(name);
      }
    }
    if (!renamed.isEmpty()) {
      Collections.sort(renamed);
      notes.accept(
          String.format(
              "Added the id to the names of %s with repeated labels: %s.",
              Hints.count(renamed.size(), "node"), Hints.list(renamed, 4)));
    }
    return names;
  }
}
