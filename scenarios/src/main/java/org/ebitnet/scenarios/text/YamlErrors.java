package org.ebitnet.scenarios.text;

import java.util.Optional;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;

/** Puts the YAML library's complaints into one line with advice. */
final class YamlErrors {
  private YamlErrors() {}

  static String explain(MarkedYamlEngineException e, String text, boolean numberLines) {
    String problem = String.valueOf(e.getProblem()).strip();
    int opened = line(e.getContextMark());
    String context =
        numberLines && opened > 0 && opened != line(e.getProblemMark())
            ? " (" + e.getContext() + " from line " + opened + ")"
            : "";
    int line = line(e.getProblemMark());
    boolean hardSpace =
        text.lines().limit(line).skip(Math.max(0, line - 2)).anyMatch(it -> it.contains("\u00A0"));
    String advice =
        hardSpace
            ? "Replace the no-break spaces (U+00A0) near here with plain ones."
            : problem.contains("TAB")
                ? "Indent with spaces, not tabs."
                : "Check the indentation and brackets, and put quotes round text that holds : # , or"
                    + " a bracket.";
    return "this is not valid YAML: " + Hints.shorten(problem) + context + ". " + advice;
  }

  static int line(Optional<Mark> mark) {
    return mark.map(it -> it.getLine() + 1).orElse(0);
  }
}
