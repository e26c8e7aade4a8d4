package org.ebitnet.cli;

import static org.ebitnet.emulator.warning.QuantityText.rate;
import static org.ebitnet.emulator.warning.QuantityText.time;

import java.io.PrintWriter;
import org.ebitnet.emulator.Monitor;
import org.ebitnet.extension.Pace;
import org.ebitnet.model.Scenario;
import org.ebitnet.threads.DaemonThreads;
import org.jspecify.annotations.Nullable;

/**
 * The progress line of a paced run, drawn only if standard error is a terminal, and wiped at the
 * end.
 */
final class PaceDisplay implements Monitor, AutoCloseable {
  private static final double SECONDS_BETWEEN_LINES = 0.25;
  private static final int WIDTH = 79;

  private record Totals(int steps, long delivered, long backlog) {}

  private final PrintWriter err;
  private final Scenario scenario;
  private final Pace pace;

  /** Draws the line, so that a slow terminal never holds the run up. Null where none is drawn. */
  private final @Nullable Thread drawer;

  private volatile Totals newest = new Totals(0, 0, 0);

  PaceDisplay(PrintWriter err, Scenario scenario, Pace pace) {
    this.err = err;
    this.scenario = scenario;
    this.pace = pace;
    drawer =
        ProgressDisplay.onTerminal()
            ? DaemonThreads.factory("progress").newThread(this::draw)
            : null;
    if (drawer != null) {
      drawer.start();
    }
  }

  static int stepsBetweenLines(Pace pace) {
    return (int) Math.max(1, SECONDS_BETWEEN_LINES / pace.stepSeconds());
  }

  @Override
  public int everySteps() {
    return stepsBetweenLines(pace);
  }

  @Override
  public void accept(int stepsDone) {
    // The line follows the totals.
  }

  /** Also holds back a run in which every switch sleeps, and its end. */
  @Override
  public void totals(int stepsDone, long delivered, long backlog) {
    pace.await(stepsDone);
    newest = new Totals(stepsDone, delivered, backlog);
  }

  @Override
  public void close() {
    if (drawer != null) {
      drawer.interrupt();
      try {
        drawer.join();
      } catch (InterruptedException interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void draw() {
    Totals before = newest;
    try {
      while (true) {
        Thread.sleep((long) (1000 * SECONDS_BETWEEN_LINES));
        Totals now = newest;
        if (now.steps > before.steps) {
          double hertz =
              (now.delivered - before.delivered)
                  / ((now.steps - before.steps) * scenario.stepSeconds());
          show(
              "%s of %s, throughput %s, backlog %s, lag %s"
                  .formatted(
                      time(now.steps * scenario.stepSeconds()),
                      time(scenario.steps() * scenario.stepSeconds()),
                      rate(hertz),
                      TextTable.count(now.backlog),
                      time(pace.lagSeconds())));
        }
        before = now;
      }
    } catch (InterruptedException closed) {
      show("");
      err.print("\r");
      err.flush();
    }
  }

  private void show(String line) {
    err.print("\r" + line + " ".repeat(Math.max(0, WIDTH - line.length())));
    err.flush();
  }
}
