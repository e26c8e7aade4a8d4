package org.ebitnet.cli;

import java.io.PrintWriter;
import java.util.Objects;
import org.ebitnet.scenarios.text.Hints;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/**
 * A mixin that gives a command its streams: results go to one, and all else to the other. Both
 * escape what could steer a terminal.
 */
@Command
final class Console {
  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec spec;

  PrintWriter out() {
    return EscapingWriter.around(root().getOut());
  }

  PrintWriter err() {
    return EscapingWriter.around(root().getErr());
  }

  void note(String text) {
    err().println("note: " + Hints.escape(text));
    err().flush();
  }

  CommandLine root() {
    return Objects.requireNonNull(spec).root().commandLine();
  }
}
