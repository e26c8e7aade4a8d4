package org.ebitnet.scenarios.text;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.apiguardian.api.API;

/**
 * The parts of a helpful message.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Hints {
  private static final int LONGEST_QUOTE = 60;
  private static final int LONGEST_SENTENCE = 200;
  private static final int MOST_LISTED = 16;

  private Hints() {}

  /** A user's text in quotes: short, on one line, and unable to steer a terminal. */
  public static String quote(String text) {
    return "'" + cut(text, LONGEST_QUOTE) + "'";
  }

  /** A library's message or a path, which may hold a user's text of any length. */
  public static String shorten(String text) {
    return cut(text, LONGEST_SENTENCE);
  }

  /** "Did you mean …?" where a choice is close, else the choices. */
  public static String suggest(String typed, Collection<String> choices) {
    return closest(typed, choices)
        .map(choice -> "Did you mean " + quote(choice) + "?")
        .orElseGet(() -> "Choose from " + list(choices, MOST_LISTED) + ".");
  }

  public static Optional<String> closest(String typed, Collection<String> choices) {
    if (typed.length() > LONGEST_SENTENCE) {
      return Optional.empty();
    }
    String wanted = fold(typed);
    int allowedEdits =
        wanted.length() < 3 ? 0 : wanted.length() == 3 ? 1 : wanted.length() < 10 ? 2 : 4;
    int best = allowedEdits + 1;
    LevenshteinDistance bounded = new LevenshteinDistance(allowedEdits);
    String found = null;
    for (String choice : choices) {
      int distance = bounded.apply(wanted, fold(choice));
      if (distance >= 0 && distance < best) {
        best = distance;
        found = choice;
      }
    }
    return Optional.ofNullable(found);
  }

  /** The first few names, and how many more there are. */
  public static String list(Collection<String> names, int most) {
    String shown =
        names.stream().limit(most).map(name -> cut(name, LONGEST_QUOTE)).collect(joining(", "));
    return names.size() > most ? shown + " and " + (names.size() - most) + " more" : shown;
  }

  /** "1 link" or "2 links". */
  public static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  /** A word without its case and separators, so that "MaxWeight_LI" is "maxweight-li". */
  public static String fold(String word) {
    StringBuilder folded = new StringBuilder();
    for (char letter : word.toLowerCase(Locale.ROOT).toCharArray()) {
      if ("-_ –\u00A0".indexOf(letter) < 0) {
        folded.append(letter);
      }
    }
    return folded.toString();
  }

  private static String cut(String text, int most) {
    String head = text.length() > most ? text.substring(0, most) + "..." : text;
    return escape(head.replaceAll("[\\t\\n\\r]", " "));
  }

  /** The text with each character that {@link #steersTerminal} written as its code. */
  public static String escape(String text) {
    StringBuilder shown = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      shown.append(steersTerminal(next) ? String.format("\\u%04x", (int) next) : next);
    }
    return shown.toString();
  }

  /** Control characters, line and paragraph separators, and the marks that reorder text. */
  public static boolean steersTerminal(char character) {
    return Character.isISOControl(character)
        || character == 0x061C
        || character == 0x200E
        || character == 0x200F
        || (character >= 0x2028 && character <= 0x202E)
        || (character >= 0x2066 && character <= 0x2069);
  }
}
