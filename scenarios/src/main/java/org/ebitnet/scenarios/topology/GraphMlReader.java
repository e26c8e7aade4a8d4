package org.ebitnet.scenarios.topology;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLStreamReader;
import org.ebitnet.scenarios.text.Limits;
import org.ebitnet.scenarios.text.Origin;
import org.ebitnet.scenarios.topology.Attributes.Role;
import org.jspecify.annotations.Nullable;

/** Reads GraphML. Nested graphs are flattened. */
final class GraphMlReader implements XmlReader.Dialect {
  private static final int MOST_KEYS = 10_000;

  private final TopologyBuilder builder;
  private final Map<String, String> nameByKey = new HashMap<>();
  private final Map<Role, String> defaults = new EnumMap<>(Role.class);
  private final Deque<Attributes> open = new ArrayDeque<>();

  /** What the key or data element that is open describes. */
  private @Nullable Role role;

  GraphMlReader(TopologyBuilder builder) {
    this.builder = builder;
  }

  @Override
  public void start(XMLStreamReader element, Origin origin) {
    switch (element.getLocalName()) {
      case "key" -> {
        String id = attribute(element, "id");
        String name = attribute(element, "attr.name");
        nameByKey.put(id, name.isEmpty() ? id : name);
        if (nameByKey.size() > MOST_KEYS) {
          throw origin.error(Limits.exceeded(MOST_KEYS, "GraphML keys"));
        }
        role = roleOf(id);
      }
      case "data" -> role = roleOf(attribute(element, "key"));
      case "node", "edge" -> {
        Attributes attributes = new Attributes(origin);
        attributes.put(Role.ID, attribute(element, "id"));
        attributes.put(Role.SOURCE, attribute(element, "source"));
        attributes.put(Role.TARGET, attribute(element, "target"));
        open.push(attributes);
      }
      // yEd keeps positions and labels in elements of its own.
      case "Geometry" -> {
        put(Role.X, attribute(element, "x"));
        put(Role.Y, attribute(element, "y"));
      }
      case "hyperedge" -> builder.note("Ignored the hyperedges: a link has two ends.");
      default -> {}
    }
  }

  @Override
  public void end(String name, String text) {
    switch (name) {
      case "default" -> {
        if (role != null && role.isLength()) {
          defaults.put(role, text);
        }
      }
      case "data" -> put(role, text);
      case "NodeLabel" -> put(Role.LABEL, text);
      case "node" -> builder.node(open.pop());
      case "edge" -> {
        defaults.forEach(this::put);
        builder.edge(open.pop());
      }
      default -> {}
    }
  }

  private void put(@Nullable Role described, String value) {
    if (described != null && !open.isEmpty()) {
      open.element().put(described, value);
    }
  }

  private @Nullable Role roleOf(String key) {
    return Attributes.role(nameByKey.getOrDefault(key, key)).orElse(null);
  }

  private static String attribute(XMLStreamReader element, String name) {
    return Objects.requireNonNullElse(element.getAttributeValue(null, name), "");
  }
}
