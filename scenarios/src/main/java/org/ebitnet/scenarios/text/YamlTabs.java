package org.ebitnet.scenarios.text;

/** YAML allows tabs between the words of a line, as before a comment, but the library does not. */
final class YamlTabs {
  private YamlTabs() {}

  /** Replaces every tab but those inside quotes and those that indent, which stay an error. */
  static String toSpaces(String text) {
    if (text.indexOf('\t') < 0) {
      return text;
    }
    StringBuilder out = new StringBuilder(text);
    for (int start = 0; start < text.length(); ) {
      int newline = text.indexOf('\n', start);
      int end = newline < 0 ? text.length() : newline;
      int first = start;
      while (first < end && isBlank(text.charAt(first))) {
        first++;
      }
      boolean indents = first < end && text.charAt(first) != '#';
      replaceOutsideQuotes(out, indents ? first : start, end);
      start = end + 1;
    }
    return out.toString();
  }

  private static void replaceOutsideQuotes(StringBuilder text, int start, int end) {
    char quote = 0;
    char previous = ':';
    for (int at = start; at < end; at++) {
      char next = text.charAt(at);
      if (quote == '"' && next == '\\') {
        at++;
      } else if (quote != 0) {
        quote = next == quote ? 0 : quote;
      } else if (next == '\t') {
        text.setCharAt(at, ' ');
      } else if ((next == '"' || next == '\'') && ":,-[{'".indexOf(previous) >= 0) {
        quote = next;
      }
      previous = isBlank(next) ? previous : next;
    }
  }

  private static boolean isBlank(char character) {
    return character == ' ' || character == '\t';
  }
}
