package org.ebitnet.scenarios.topology;

import javax.xml.stream.XMLStreamReader;
import org.ebitnet.scenarios.text.Origin;
import org.ebitnet.scenarios.topology.Attributes.Role;
import org.jspecify.annotations.Nullable;

/** Reads the nodes and links of SNDlib's XML. Its demands have ends too, and are passed over. */
final class SndLibReader implements XmlReader.Dialect {
  private final TopologyBuilder builder;
  private boolean geographic;
  private @Nullable Attributes open;

  SndLibReader(TopologyBuilder builder) {
    this.builder = builder;
  }

  @Override
  public void start(XMLStreamReader element, Origin origin) {
    switch (element.getLocalName()) {
      case "nodes" ->
          geographic = "geographical".equals(element.getAttributeValue(null, "coordinatesType"));
      case "node", "link" -> {
        open = new Attributes(origin);
        open.put(Role.ID, element.getAttributeValue(null, "id"));
      }
      case "demand" -> builder.note("Ignored the file's demands: a scenario states its own.");
      default -> {}
    }
  }

  @Override
  public void end(String name, String text) {
    if (open == null) {
      return;
    }
    switch (name) {
      case "x" -> open.put(geographic ? Role.LONGITUDE : Role.X, text);
      case "y" -> open.put(geographic ? Role.LATITUDE : Role.Y, text);
      case "node" -> {
        builder.node(open);
        open = null;
      }
      case "link" -> {
        builder.edge(open);
        open = null;
      }
      default -> open.put(name, text);
    }
  }
}
