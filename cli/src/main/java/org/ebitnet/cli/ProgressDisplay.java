package org.ebitnet.cli;

import java.io.PrintWriter;
import java.time.Duration;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * A progress bar with the time left, drawn only if standard error is a terminal, and wiped at the
 * end.
 */
final class ProgressDisplay implements AutoCloseable {
  private static final int WIDTH = 79;
  private static final int REDRAW_MILLIS = 200;

  private record Line(PrintWriter err) implements ProgressBarConsumer {
    @Override
    public int getMaxRenderedLength() {
      return WIDTH;
    }

    @Override
    public void accept(String bar) {
      err.print("\r" + bar);
      err.flush();
    }

    @Override
    public void close() {
      accept(" ".repeat(WIDTH) + "\r");
    }
  }

  private final @Nullable ProgressBar bar;

  /** Starts at {@code done}, which does not count towards the estimate of the time left. */
  ProgressDisplay(PrintWriter err, String what, long done, long total) {
    bar =
        onTerminal()
            ? new ProgressBarBuilder()
                .setTaskName(what)
                .setInitialMax(total)
                .startsFrom(done, Duration.ZERO)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(REDRAW_MILLIS)
                .continuousUpdate()
                .setConsumer(new Line(err))
                .build()
            : null;
  }

  /**
   * The launcher knows; Java alone can tell only whether standard input and output are terminals.
   */
  @SuppressWarnings("SystemConsoleNull") // Only the fallback, for a start without the launcher.
  static boolean onTerminal() {
    String told = System.getProperty("ebitnet.terminal");
    return told == null ? System.console() != null : Boolean.parseBoolean(told);
  }

  void show(long done) {
    if (bar != null) {
      bar.stepTo(done);
    }
  }

  /** For work whose total shrinks as it goes. */
  void show(long done, long total) {
    if (bar != null) {
      bar.maxHint(total).stepTo(done);
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
    }
  }
}
