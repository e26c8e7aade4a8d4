package org.ebitnet.scenarios.topology;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.xml.stream.XMLStreamReader;
import org.ebitnet.scenarios.text.Limits;
import org.ebitnet.scenarios.text.Origin;
import org.ebitnet.scenarios.topology.Attributes.Role;

/** Reads GraphML. Nested graphs are flattened. */
final class GraphMlReader implements XmlReader.Dialect {
  private static final int MOST_KEYS = 10_000;

  private final TopologyBuilder builder;
  private final Map<String, String> nameByKey = new HashMap<>();
  private final Map<String, String> edgeDefaults = new LinkedHashMap<>();
  private final Deque<Attributes> open = new ArrayDeque<>();

  /** The name of the attribute that the open key or data element describes. */
  private String described = "";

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
        described = nameOf(id);
      }
      case "data" -> described = nameOf(attribute(element, "key"));
      case "node", "edge" -> {
        Attributes attributes = new Attributes(origin);
        attributes.put(Role.ID, attribute(element, "id"));
        attributes.put(Role.SOURCE, attribute(element, "source"));
        attributes.put(Role.TARGET, attribute(element, "target"));
        open.push(attributes);
      }
      // yEd keeps positions and labels in elements of its own.
      case "Geometry" -> {
        put("x", attribute(element, "x"));
        put("y", attribute(element, "y"));
      }
      case "hyperedge" -> builder.note("Ignored the hyperedges: a link has two ends.");
      default -> {}
    }
  }

  @Override
  public void end(String name, String text) {
    switch (name) {
      case "default" -> {
        if (EdgeListHeadings.knownLength(described).isPresent()
            || Attributes.role(described).equals(Optional.of(Role.UNIT))
            || Attributes.setting(described).isPresent()) {
          edgeDefaults.put(described, text);
        }
      }
      case "data" -> put(described, text);
      case "NodeLabel", "EdgeLabel" -> put("label", text);
      case "node" -> builder.node(open.pop());
      case "edge" -> {
        edgeDefaults.forEach(this::put);
        builder.edge(open.pop());
      }
      default -> {}
    }
  }

  private void put(String name, String value) {
    if (!open.isEmpty()) {
      open.element().put(name, value);
    }
  }

  private String nameOf(String key) {
    return nameByKey.getOrDefault(key, key);
  }

  private static String attribute(XMLStreamReader element, String name) {
    return Objects.requireNonNullElse(element.getAttributeValue(null, name), "");
  }
}
