package org.ebitnet.scenarios.text;

import java.util.Collections;
import java.util.List;
import java.util.Map;

/** A parsed document. Scalars stay text, so that a node called {@code no} or {@code 007} does. */
public sealed interface Tree {
  /** For the value of a key, the line of the key. */
  Origin origin();

  record Scalar(String text, boolean quoted, Origin origin) implements Tree {
    /** Whether YAML would read this as "no value". */
    public boolean isNull() {
      return !quoted && (text.isEmpty() || text.equals("~") || text.equalsIgnoreCase("null"));
    }
  }

  record Sequence(List<Tree> items, Origin origin) implements Tree {
    public Sequence {
      items = List.copyOf(items);
    }
  }

  /** The entries keep the order in which they were written. */
  record Mapping(Map<String, Tree> entries, Origin origin) implements Tree {
    public Mapping {
      entries = Collections.unmodifiableMap(entries);
    }
  }
}
