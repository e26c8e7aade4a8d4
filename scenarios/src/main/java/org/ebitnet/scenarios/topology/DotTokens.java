package org.ebitnet.scenarios.topology;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ebitnet.model.BadInputException;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Origin;

/** Splits Graphviz's DOT language into names and punctuation, with one token of look-ahead. */
final class DotTokens {
  private static final Pattern BLANK =
      Pattern.compile("[\\s\\p{Z}]++|(?://|#)[^\\n]*+|/\\*(?s:.*?)\\*/");
  private static final Pattern MARK = Pattern.compile("--|->|[{}\\[\\];,=:+]");
  private static final Pattern BARE_NAME = Pattern.compile("-?[\\w.[^\\x00-\\xA0]]++");
  private static final Pattern ESCAPE = Pattern.compile("(?s)\\\\(.)");

  private enum Kind {
    MARK,
    BARE_NAME,
    QUOTED_NAME,
    END
  }

  private final String text;
  private final String source;
  private final Matcher matcher;
  private int at;
  private int line = 1;
  private Kind kind = Kind.END;
  private String token = "";
  private int tokenLine;

  DotTokens(String text, String source) {
    this.text = text;
    this.source = source;
    matcher = BLANK.matcher(text);
    advance();
  }

  Origin here() {
    return new Origin(source, tokenLine);
  }

  boolean atEnd() {
    return kind == Kind.END;
  }

  /** Whether the next token is this mark or keyword. A name in quotes is never a keyword. */
  boolean sees(String word) {
    return kind != Kind.QUOTED_NAME && token.equalsIgnoreCase(word);
  }

  boolean seesName() {
    return kind == Kind.BARE_NAME || kind == Kind.QUOTED_NAME;
  }

  /** Whether the next token is the second half of R-1 or Den-Haag. */
  boolean seesHyphenatedPart() {
    return kind == Kind.BARE_NAME
        && token.startsWith("-")
        && Character.isLetterOrDigit(text.charAt(at - token.length() - 1));
  }

  boolean takes(String word) {
    boolean seen = sees(word);
    if (seen) {
      advance();
    }
    return seen;
  }

  void expect(String word) {
    if (!takes(word)) {
      throw unexpected(Hints.quote(word));
    }
  }

  /** A name, which may be several quoted strings joined by +. */
  String name() {
    StringBuilder name = new StringBuilder();
    do {
      if (!seesName()) {
        throw unexpected("a name");
      }
      name.append(token);
      advance();
    } while (takes("+"));
    return name.toString();
  }

  private BadInputException unexpected(String wanted) {
    return here()
        .error(
            atEnd()
                ? "the DOT file ends where " + wanted + " should come. Was it cut short?"
                : "expected " + wanted + " in this DOT file, not " + Hints.quote(token) + ".");
  }

  private void advance() {
    while (matches(BLANK)) {
      moveTo(matcher.end());
    }
    tokenLine = line;
    if (at == text.length()) {
      kind = Kind.END;
      token = "";
    } else if (text.charAt(at) == '"' || text.charAt(at) == '<') {
      kind = Kind.QUOTED_NAME;
      token = text.charAt(at) == '"' ? quoted() : html();
    } else {
      kind = matches(MARK) ? Kind.MARK : Kind.BARE_NAME;
      if (kind == Kind.BARE_NAME && !matches(BARE_NAME)) {
        throw here()
            .error(
                Hints.quote(text.substring(at, at + 1))
                    + " has no meaning in DOT. Put double quotes round a name that holds it.");
      }
      token = matcher.group();
      moveTo(matcher.end());
    }
  }

  private String quoted() {
    for (int end = at + 1; end < text.length(); end += text.charAt(end) == '\\' ? 2 : 1) {
      if (text.charAt(end) == '"') {
        String inner = text.substring(at + 1, end);
        moveTo(end + 1);
        return ESCAPE
            .matcher(inner)
            .replaceAll(
                escape ->
                    switch (escape.group(1)) {
                      case "\n" -> "";
                      case "\"" -> "\"";
                      default -> "$0";
                    });
      }
    }
    throw here().error("this quote is never closed. Close it.");
  }

  /** A name in angle brackets, as it would be written in quotes. */
  private String html() {
    int depth = 0;
    for (int end = at; end < text.length(); end++) {
      char next = text.charAt(end);
      if (next == '<') {
        depth++;
      } else if (next == '>' && --depth == 0) {
        String inner = text.substring(at + 1, end);
        moveTo(end + 1);
        return DotLabels.ofHtml(inner);
      }
    }
    throw here().error("this < is never closed. Close it.");
  }

  private boolean matches(Pattern pattern) {
    return matcher.usePattern(pattern).region(at, text.length()).lookingAt();
  }

  private void moveTo(int end) {
    for (; at < end; at++) {
      line += text.charAt(at) == '\n' ? 1 : 0;
    }
  }
}
