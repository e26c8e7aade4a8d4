package org.ebitnet.scenarios;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Hints;

/** Finds nodes by name. */
final class NodeNames {
  private final List<String> names;
  private final Map<String, Integer> indices = new HashMap<>();
  private final Map<String, Integer> composedIndices = new HashMap<>();

  NodeNames(List<String> names) {
    this.names = new ArrayList<>(names);
    for (int node = 0; node < names.size(); node++) {
      indices.put(names.get(node), node);
      composedIndices.putIfAbsent(composed(names.get(node)), node);
    }
  }

  /** The node's index, or -1. An accent matches whether it is one character or two. */
  int find(String name) {
    Integer node = indices.get(name);
    return node != null ? node : composedIndices.getOrDefault(composed(name), -1);
  }

  int node(Field field) {
    String name = field.text();
    int node = find(name);
    if (node < 0) {
      throw field.error(unknown(name));
    }
    return node;
  }

  String unknown(String name) {
    return "the network has no node " + Hints.quote(name) + ". " + Hints.suggest(name, names);
  }

  String quote(int node) {
    return Hints.quote(names.get(node));
  }

  /** "'A' and 'B'". */
  String quote(int first, int second) {
    return quote(first) + " and " + quote(second);
  }

  private static String composed(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC);
  }
}
