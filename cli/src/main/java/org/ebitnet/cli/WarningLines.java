package org.ebitnet.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** Shows what makes a result doubtful. */
final class WarningLines {
  private WarningLines() {}

  /** On standard error, so that they are seen when the result goes to a file. */
  static void print(Console console, List<String> warnings) {
    console.out().flush();
    warnings.forEach(text -> console.err().println("warning: " + TextTable.safe(text)));
    console.err().flush();
  }

  static ObjectNode addTo(ObjectNode json, List<String> warnings) {
    warnings.forEach(json.putArray("warnings")::add);
    return json;
  }
}
