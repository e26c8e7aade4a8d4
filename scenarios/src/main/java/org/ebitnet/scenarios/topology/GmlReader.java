package org.ebitnet.scenarios.topology;

import java.util.ArrayList;
import java.util.List;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Limits;
import org.ebitnet.scenarios.text.Origin;
import org.ebitnet.scenarios.topology.Attributes.Role;
import org.jspecify.annotations.Nullable;

/**
 * Reads GML in one pass. JGraphT's importer builds a parse tree of the whole file before any limit
 * can apply, and takes only whole numbers as ids.
 */
final class GmlReader {
  private final String text;
  private final String source;
  private final TopologyBuilder builder;
  private final List<String> open = new ArrayList<>();
  private @Nullable Attributes element;
  private int at;
  private int line = 1;

  GmlReader(String text, String source, TopologyBuilder builder) {
    this.text = text;
    this.source = source;
    this.builder = builder;
  }

  void read() {
    while (skipBlanks()) {
      if (text.charAt(at) == ']') {
        at++;
        close();
        continue;
      }
      String key = word();
      if (key.isEmpty() || !(Character.isLetter(key.charAt(0)) || key.charAt(0) == '_')) {
        String found = Hints.quote(key.isEmpty() ? "[" : key);
        throw here().error("expected a GML key, not " + found + ". Check the quotes and brackets.");
      }
      if (!skipBlanks() || text.charAt(at) == ']') {
        throw here().error("the key " + Hints.quote(key) + " has no value. Add one.");
      }
      if (text.charAt(at) == '[') {
        at++;
        open(key);
      } else {
        attribute(key, text.charAt(at) == '"' ? string() : word());
      }
    }
    if (!open.isEmpty()) {
      throw here().error("the file ends with a [ still open. Was it cut short?");
    }
  }

  private void open(String key) {
    open.add(key);
    if (open.size() > Limits.NESTING) {
      throw here().error(Limits.exceeded(Limits.NESTING, "levels of nesting"));
    }
    if (open.size() == 2 && (key.equalsIgnoreCase("node") || key.equalsIgnoreCase("edge"))) {
      element = new Attributes(here());
    }
  }

  private void close() {
    if (open.isEmpty()) {
      throw here().error("this ] closes nothing. Remove it.");
    }
    String key = open.remove(open.size() - 1);
    if (open.size() == 1 && element != null) {
      if (key.equalsIgnoreCase("node")) {
        builder.node(element);
      } else {
        builder.edge(element);
      }
      element = null;
    }
  }

  private void attribute(String key, String value) {
    if (element == null) {
      return;
    }
    if (open.size() == 2 && key.equals("pos")) {
      // NetworkX writes a tuple as the same key twice.
      element.put(element.get(Role.X).isEmpty() ? Role.X : Role.Y, value);
    } else if (open.size() == 3 && open.get(2).equals("LabelGraphics") && key.equals("text")) {
      // yEd's own place for a label. A node keeps the name that its other attributes give it.
      if (open.get(1).equalsIgnoreCase("edge")) {
        element.put(Role.LABEL, value);
      }
    } else if (open.size() == 2 || (open.get(2).equals("graphics") && key.matches("[xy]"))) {
      element.put(key, value);
    }
  }

  private String word() {
    int start = at;
    while (!endsWord(at)) {
      at++;
    }
    return text.substring(start, at);
  }

  /** A quote inside a word is taken as text, since files written by hand do not escape it. */
  private String string() {
    Origin opened = here();
    int start = ++at;
    for (; at < text.length(); at++) {
      line += text.charAt(at) == '\n' ? 1 : 0;
      if (text.charAt(at) == '"' && endsWord(at + 1)) {
        return Entities.decode(text.substring(start, at++));
      }
    }
    throw opened.error("this quote is never closed. Close it.");
  }

  private boolean endsWord(int index) {
    return index >= text.length()
        || isBlank(text.charAt(index))
        || "[]".indexOf(text.charAt(index)) >= 0;
  }

  /** Passes white space and comments. False at the end of the text. */
  private boolean skipBlanks() {
    for (boolean comment = false; at < text.length(); at++) {
      char next = text.charAt(at);
      comment = next != '\n' && (comment || next == '#');
      if (!comment && !isBlank(next)) {
        return true;
      }
      line += next == '\n' ? 1 : 0;
    }
    return false;
  }

  private static boolean isBlank(char character) {
    return Character.isWhitespace(character) || Character.isSpaceChar(character);
  }

  private Origin here() {
    return new Origin(source, line);
  }
}
