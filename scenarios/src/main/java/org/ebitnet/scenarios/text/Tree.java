package org.ebitnet.scenarios.text;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;

/**
 * A parsed document. Scalars stay text, so that a node called {@code no} or {@code 007} does.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public sealed interface Tree {
  /** Where this was written. The value of a key has the line of that key. */
  Origin origin();

  /** The levels of nesting below this value. */
  default int height() {
    return children().stream().mapToInt(child -> 1 + child.height()).max().orElse(0);
  }

  /** The length of all the text in it, counting a shared part each time that it appears. */
  default long characters() {
    long own =
        this instanceof Scalar scalar
            ? scalar.text().length()
            : this instanceof Mapping mapping
                ? mapping.entries().keySet().stream().mapToLong(String::length).sum()
                : 0;
    return own + children().stream().mapToLong(Tree::characters).sum();
  }

  private Collection<Tree> children() {
    if (this instanceof Sequence list) {
      return list.items();
    }
    return this instanceof Mapping mapping ? mapping.entries().values() : List.of();
  }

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
