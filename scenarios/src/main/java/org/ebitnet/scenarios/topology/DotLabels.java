package org.ebitnet.scenarios.topology;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The text that Graphviz draws for a label, on one line. */
final class DotLabels {
  private static final Pattern ESCAPE = Pattern.compile("(?s)\\\\(.)");

  /** A record's ports and the marks between its fields, or an escape, which hides such a mark. */
  private static final Pattern RECORD_MARK = Pattern.compile("(?s)(\\\\.)|<[^<>]*+>|[{|}]");

  private static final Pattern LINE_TAG = Pattern.compile("(?i)</?(br|td)\\b[^<>]*+>");
  private static final Pattern TAG = Pattern.compile("<[^<>]*+>");

  /** What is plain text in HTML, and has a meaning in quotes. */
  private static final Pattern SPECIAL = Pattern.compile("\\\\(?![NG])|[{|}]");

  private DotLabels() {}

  /** The quoted label that has the same text as an HTML one. */
  static String ofHtml(String html) {
    String text = TAG.matcher(LINE_TAG.matcher(html).replaceAll("\n")).replaceAll("");
    return SPECIAL.matcher(text).replaceAll("\\\\$0");
  }

  /** A label may name its node as {@code \N}, and its graph as {@code \G}. */
  static String text(String label, String node, String graph) {
    String named =
        ESCAPE
            .matcher(label)
            .replaceAll(
                escape ->
                    Matcher.quoteReplacement(
                        switch (escape.group(1)) {
                          case "N" -> node;
                          case "G" -> graph;
                          default -> escape.group();
                        }));
    String lines =
        ESCAPE.matcher(named).replaceAll(it -> "nlr".contains(it.group(1)) ? "\n" : "$1");
    return Entities.decode(lines)
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty())
        .collect(Collectors.joining(" "));
  }

  /** The label of a node whose shape is a record, with a line for each field. */
  static String fields(String label) {
    return RECORD_MARK.matcher(label).replaceAll(mark -> mark.group(1) == null ? "\n" : "$1");
  }
}
