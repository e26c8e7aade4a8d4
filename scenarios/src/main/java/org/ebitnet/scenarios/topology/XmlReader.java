package org.ebitnet.scenarios.topology;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Limits;
import org.ebitnet.scenarios.text.Origin;

/** Streams XML to the reader of its dialect. No DTD is read, so no entity is loaded or expanded. */
final class XmlReader {
  interface Dialect {
    /** The reader stands on the element's start tag. */
    void start(XMLStreamReader element, Origin origin);

    /** {@code text} is what the element holds outside its children. */
    void end(String name, String text);
  }

  private XmlReader() {}

  static void read(String text, String source, TopologyBuilder builder) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // The text is decoded already, and a parser refuses a declaration after blank lines.
    String body = text.replaceFirst("\\A(\\s*+)<\\?xml\\s[^>]*+>", "$1");
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(body));
      while (!xml.isStartElement()) {
        xml.next();
      }
      walk(xml, source, dialect(xml.getLocalName(), source, builder));
    } catch (XMLStreamException e) {
      String problem = String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: ", "");
      throw new Origin(source, e.getLocation() == null ? 0 : e.getLocation().getLineNumber())
          .error(
              "this is not valid XML: "
                  + Hints.shorten(problem)
                  + (text.contains("<!ENTITY")
                      ? " Entities are never loaded: write the text."
                      : ""));
    }
  }

  private static Dialect dialect(String root, String source, TopologyBuilder builder) {
    return switch (root) {
      case "graphml" -> new GraphMlReader(builder);
      case "network" -> new SndLibReader(builder);
      default ->
          throw new Origin(source, 0)
              .error(
                  "XML that starts with "
                      + Hints.quote(root)
                      + " is neither GraphML nor SNDlib. Export it as GraphML.");
    };
  }

  private static void walk(XMLStreamReader xml, String source, Dialect dialect)
      throws XMLStreamException {
    Deque<StringBuilder> contents = new ArrayDeque<>();
    contents.push(new StringBuilder());
    while (xml.hasNext()) {
      switch (xml.next()) {
        case XMLStreamConstants.START_ELEMENT -> {
          Origin origin = new Origin(source, xml.getLocation().getLineNumber());
          if (contents.size() >= Limits.NESTING) {
            throw origin.error(Limits.exceeded(Limits.NESTING, "levels of nesting"));
          }
          contents.push(new StringBuilder());
          dialect.start(xml, origin);
        }
        case XMLStreamConstants.END_ELEMENT ->
            dialect.end(xml.getLocalName(), contents.pop().toString());
        case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
            contents.element().append(xml.getText());
        default -> {}
      }
    }
  }
}
