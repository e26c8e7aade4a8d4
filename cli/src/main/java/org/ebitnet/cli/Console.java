package org.ebitnet.cli;

import java.io.PrintWriter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A mixin that gives a command its streams: results go to one, and all else to the other. */
@Command
final class Console {
  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec spec;

  PrintWriter out() {
    return root().getOut();
  }

  PrintWriter err() {
    return root().getErr();
  }

  void note(String text) {
    err().println("note: " + text);
    err().flush();
  }

  CommandLine root() {
    return Objects.requireNonNull(spec).root().commandLine();
  }
}
