package org.ebitnet.scenarios.topology;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A graph or subgraph of a DOT file. A subgraph that is opened again, by its name and in the same
 * parent, still has its nodes and its defaults.
 */
final class DotScope {
  final Map<String, String> ownNodeDefaults = new LinkedHashMap<>();
  final Map<String, String> ownEdgeDefaults = new LinkedHashMap<>();
  final Map<String, DotScope> subgraphs = new HashMap<>();

  /** The ids of its nodes and of its subgraphs' nodes. */
  final Set<String> members = new LinkedHashSet<>();

  private final @Nullable DotScope parent;

  DotScope(@Nullable DotScope parent) {
    this.parent = parent;
  }

  int depth() {
    return parent == null ? 0 : parent.depth() + 1;
  }

  void add(String id) {
    if (members.add(id) && parent != null) {
      parent.add(id);
    }
  }

  /** A copy of what a node gets that is first named here and now. */
  Map<String, String> nodeDefaults() {
    return inherited(scope -> scope.ownNodeDefaults);
  }

  Map<String, String> edgeDefaults() {
    return inherited(scope -> scope.ownEdgeDefaults);
  }

  private Map<String, String> inherited(Function<DotScope, Map<String, String>> own) {
    Map<String, String> defaults = parent == null ? new LinkedHashMap<>() : parent.inherited(own);
    defaults.putAll(own.apply(this));
    return defaults;
  }
}
