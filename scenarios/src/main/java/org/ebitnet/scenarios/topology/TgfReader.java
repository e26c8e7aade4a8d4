package org.ebitnet.scenarios.topology;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ebitnet.scenarios.text.Origin;
import org.ebitnet.scenarios.topology.Attributes.Role;

/** Reads the Trivial Graph Format: lines of "id label", a line "#", then lines of "id id label". */
final class TgfReader {
  private TgfReader() {}

  /** An edge list may have an empty comment too, but above it no ids are declared once each. */
  static boolean recognises(String text) {
    Set<String> ids = new HashSet<>();
    Set<String> labels = new HashSet<>();
    for (String line : (Iterable<String>) text.lines().map(String::strip)::iterator) {
      if (line.equals("#")) {
        return ids.size() > 1 && labels.stream().noneMatch(ids::contains) && linksAny(text, ids);
      }
      String[] words = line.split("\\s+", 3);
      if (line.startsWith("#") || (!line.isEmpty() && !ids.add(words[0]))) {
        return false;
      }
      if (words.length > 1 && !words[1].equals(words[0])) {
        labels.add(words[1]);
      }
    }
    return false;
  }

  private static boolean linksAny(String text, Set<String> ids) {
    return text.lines()
        .map(String::strip)
        .dropWhile(line -> !line.equals("#"))
        .map(line -> line.split("\\s+", 3))
        .anyMatch(words -> words.length > 1 && ids.containsAll(List.of(words[0], words[1])));
  }

  static void read(String text, String source, TopologyBuilder builder) {
    boolean edges = false;
    int number = 0;
    for (String line : (Iterable<String>) text.lines().map(String::strip)::iterator) {
      Attributes element = new Attributes(new Origin(source, ++number));
      String[] words = line.split("\\s+", edges ? 3 : 2);
      if (line.isEmpty() || line.startsWith("#")) {
        edges |= line.equals("#");
      } else if (edges) {
        element.put(Role.SOURCE, words[0]);
        element.put(Role.TARGET, words.length > 1 ? words[1] : null);
        element.put(Role.LABEL, words.length > 2 ? unquoted(words[2]) : null);
        builder.edge(element);
      } else {
        element.put(Role.ID, words[0]);
        element.put(Role.LABEL, words.length > 1 ? unquoted(words[1]) : null);
        builder.node(element);
      }
    }
  }

  private static String unquoted(String label) {
    return label.replaceFirst("^\"(.*)\"$", "$1");
  }
}
