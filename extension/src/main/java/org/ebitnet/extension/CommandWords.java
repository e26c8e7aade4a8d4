package org.ebitnet.extension;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.ebitnet.model.BadInputException;

/**
 * Splits a command at white space outside quotes. No shell sees it, so nothing in it is expanded.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class CommandWords {
  private static final Pattern PIECE = Pattern.compile("'([^']*)'|\"([^\"]*)\"|([^\\s'\"]+)");
  private static final Pattern WORD = Pattern.compile("\\G\\s*((?:" + PIECE.pattern() + ")++)");

  private CommandWords() {}

  public static List<String> of(String command) {
    List<String> words = new ArrayList<>();
    Matcher word = WORD.matcher(command);
    int end = 0;
    while (word.find()) {
      words.add(PIECE.matcher(word.group(1)).replaceAll("$1$2$3"));
      end = word.end();
    }
    if (!command.substring(end).isBlank()) {
      throw new BadInputException(
          "the command " + ModelJson.quote(command) + " has a quote that is never closed");
    }
    if (words.isEmpty()) {
      throw new BadInputException("the command of an external policy is empty");
    }
    return words;
  }
}
