package org.ebitnet.scenarios.text;

import static java.util.stream.Collectors.joining;

import java.util.regex.Pattern;
import org.apiguardian.api.API;

/**
 * Writes text that any YAML reader takes back unchanged.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class YamlText {
  private static final Pattern PLAIN =
      Pattern.compile("(?!(?i:y|n|yes|no|on|off|true|false|null)$)[A-Za-z][A-Za-z0-9_.-]*");
  private static final Pattern BARE_VALUE = Pattern.compile("~|-?[\\w.+µμ][\\w.+µμ/ -]*");

  private YamlText() {}

  /** The text as a scalar on one line, in quotes unless it is a simple word. */
  public static String scalar(String text) {
    if (PLAIN.matcher(text).matches()) {
      return text;
    }
    StringBuilder quoted = new StringBuilder("\"");
    text.codePoints().forEach(character -> quoted.append(escape(character)));
    return quoted.append('"').toString();
  }

  /** The tree on one line. */
  public static String flow(Tree tree) {
    if (tree instanceof Tree.Sequence list) {
      return list.items().stream().map(YamlText::flow).collect(joining(", ", "[", "]"));
    }
    if (tree instanceof Tree.Mapping mapping) {
      return mapping.entries().entrySet().stream()
          .map(entry -> scalar(entry.getKey()) + ": " + flow(entry.getValue()))
          .collect(joining(", ", "{", "}"));
    }
    Tree.Scalar value = (Tree.Scalar) tree;
    if (!value.quoted() && value.text().isEmpty()) {
      return "null";
    }
    return !value.quoted() && BARE_VALUE.matcher(value.text()).matches()
        ? value.text()
        : scalar(value.text());
  }

  private static String escape(int character) {
    if (character == '"' || character == '\\') {
      return "\\" + (char) character;
    }
    boolean safe =
        (character >= ' ' && character <= '~')
            || (Character.isBmpCodePoint(character) && Character.isLetterOrDigit(character));
    if (safe) {
      return Character.toString(character);
    }
    return Character.isBmpCodePoint(character)
        ? String.format("\\u%04X", character)
        : String.format("\\U%08X", character);
  }
}
