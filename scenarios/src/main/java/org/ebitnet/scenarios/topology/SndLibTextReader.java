package org.ebitnet.scenarios.topology;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ebitnet.scenarios.text.Origin;
import org.ebitnet.scenarios.topology.Attributes.Role;

/** Reads the NODES and LINKS sections of SNDlib's native text format. */
final class SndLibTextReader {
  private static final Pattern SECTION = Pattern.compile("([A-Z_]++)\\s*+\\(");

  /** An id, perhaps two values in brackets, and for a link its capacities and costs. */
  private static final Pattern ENTRY =
      Pattern.compile("([^\\s()]++)(?:\\s*+\\(\\s*+([^\\s()]++)\\s++([^\\s()]++)\\s*+\\).*+)?");

  private SndLibTextReader() {}

  static void read(String text, String source, TopologyBuilder builder) {
    String section = "";
    long depth = 0;
    int number = 0;
    boolean placed = false;
    boolean fractions = false;
    for (String written : (Iterable<String>) text.lines()::iterator) {
      Origin origin = new Origin(source, ++number);
      String line = written.replaceFirst("#.*", "").strip();
      Matcher start = SECTION.matcher(line);
      if (line.isEmpty() || line.startsWith("?")) {
        continue;
      } else if (depth == 0) {
        if (!start.lookingAt()) {
          throw origin.error("expected a section of SNDlib's format here, such as 'NODES ('.");
        }
        section = start.group(1);
      } else if (section.equals("DEMANDS") && !line.equals(")")) {
        builder.note("Ignored the file's demands: a scenario states its own.");
      } else if (section.matches("NODES|LINKS") && !line.equals(")")) {
        Matcher entry = ENTRY.matcher(line);
        if (!entry.matches()) {
          throw origin.error(
              "expected 'NAME ( LONGITUDE LATITUDE )' or 'NAME ( SOURCE TARGET ) ...'.");
        }
        boolean node = section.equals("NODES");
        add(entry, node, origin, builder);
        placed |= node && entry.group(2) != null;
        fractions |= node && (entry.group(2) + " " + entry.group(3)).matches(".*\\.0*[1-9].*");
      }
      depth += line.chars().filter(it -> it == '(').count();
      depth -= line.chars().filter(it -> it == ')').count();
    }
    if (depth != 0) {
      throw new Origin(source, number)
          .error("the file ends with a ( still open. Was it cut short?");
    }
    if (placed && !fractions) {
      builder.note(
          "The coordinates are all whole numbers. If they are points of a drawing and not degrees,"
              + " use SNDlib's XML file, which says so.");
    }
  }

  private static void add(Matcher entry, boolean node, Origin origin, TopologyBuilder builder) {
    Attributes element = new Attributes(origin);
    element.put(Role.ID, entry.group(1));
    element.put(node ? Role.LONGITUDE : Role.SOURCE, entry.group(2));
    element.put(node ? Role.LATITUDE : Role.TARGET, entry.group(3));
    if (node) {
      builder.node(element);
    } else {
      builder.edge(element);
    }
  }
}
