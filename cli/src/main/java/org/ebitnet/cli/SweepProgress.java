package org.ebitnet.cli;

import java.io.PrintWriter;
import java.time.Duration;
import org.ebitnet.study.sweep.Tally;

/**
 * A sweep's progress and time left: a bar on a terminal, and now and then a line in a log. Skipped
 * runs take no time, so they do not count as progress.
 */
final class SweepProgress implements AutoCloseable {
  private static final Duration FIRST_LINE = Duration.ofSeconds(2);
  private static final Duration LONGEST_SILENCE = Duration.ofMinutes(1);

  private final PrintWriter err;
  private final ProgressDisplay bar;
  private final int doneAtStart;
  private final long startNanos = System.nanoTime();
  private Duration nextLine = FIRST_LINE;

  SweepProgress(PrintWriter err, Tally stored) {
    this.err = err;
    doneAtStart = stored.done();
    bar = new ProgressDisplay(err, "Runs", stored.done(), stored.done() + stored.pending());
  }

  /** Called after each run that is stored. */
  void show(Tally tally) {
    bar.show(tally.done(), tally.done() + tally.pending());
    Duration elapsed = Duration.ofNanos(System.nanoTime() - startNanos);
    if (elapsed.compareTo(nextLine) > 0 && tally.pending() > 0 && !ProgressDisplay.onTerminal()) {
      nextLine = elapsed.plus(elapsed.compareTo(LONGEST_SILENCE) < 0 ? elapsed : LONGEST_SILENCE);
      Duration left =
          elapsed.multipliedBy(tally.pending()).dividedBy(Math.max(1, tally.done() - doneAtStart));
      err.printf(
          "%s; about %d:%02d:%02d left%n",
          SweepCommand.progress(tally), left.toHours(), left.toMinutesPart(), left.toSecondsPart());
    }
  }

  @Override
  public void close() {
    bar.close();
  }
}
