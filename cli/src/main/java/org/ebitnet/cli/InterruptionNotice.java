package org.ebitnet.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.ebitnet.study.sweep.Tally;

/** Says how far a sweep got and how to carry on, if the JVM is told to stop while this is open. */
final class InterruptionNotice implements AutoCloseable {
  private final Thread hook;
  private volatile Tally tally;

  InterruptionNotice(PrintWriter err, Path dir, Tally stored) {
    tally = stored;
    hook = new Thread(() -> print(err, dir), "interruption-notice");
    Runtime.getRuntime().addShutdownHook(hook);
  }

  void update(Tally stored) {
    tally = stored;
  }

  private void print(PrintWriter err, Path dir) {
    Tally reached = tally;
    err.printf(
        "%nStopped: %s. The finished runs are stored in %s.%n",
        SweepCommand.progress(reached), dir);
    err.println(
        "The same command carries on. `ebitnet report` on that folder writes the tables and figures so far.");
    err.flush();
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException stopping) {
      // The JVM is already shutting down, and the notice is being printed.
    }
  }
}
