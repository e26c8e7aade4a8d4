package org.ebitnet.extension;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.threads.DaemonThreads;

/**
 * A program that answers in lines. Its pipes are worked by a thread of their own, since a read or a
 * write that is stuck on a pipe cannot be interrupted.
 */
final class PolicyProcess implements AutoCloseable {
  private static final int LONGEST_LINE = 16_000_000;

  /** How long a program that has closed a pipe, or had its input closed, may take to exit. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  private final Duration timeout;
  private final Process process;
  private final Writer input;
  private final BufferedReader output;
  private final ExecutorService pipes =
      Executors.newSingleThreadExecutor(DaemonThreads.factory("external-policy"));

  /** Whether an exchange is under way, or broke off. */
  private volatile boolean busy;

  PolicyProcess(List<String> command, Duration timeout) {
    this.timeout = timeout;
    try {
      process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    } catch (IOException cause) {
      throw new BadInputException("cannot start the external policy: " + cause.getMessage(), cause);
    }
    input = process.outputWriter(UTF_8);
    output = process.inputReader(UTF_8);
  }

  /** Writes text, which is whole lines or nothing, and reads one line. */
  String ask(String text) {
    busy = true;
    try {
      String answer =
          pipes.submit(() -> exchange(text)).get(timeout.toNanos(), TimeUnit.NANOSECONDS);
      busy = false;
      return answer;
    } catch (TimeoutException cause) {
      throw new RunFailedException(
          "the program gave no answer within "
              + timeout.toMillis() / 1000.0
              + " s; it must flush its output after each line, and --external-timeout allows longer",
          cause);
    } catch (ExecutionException cause) {
      if (cause.getCause() instanceof RunFailedException explained) {
        throw explained;
      }
      throw new RunFailedException(
          exitsSoon()
              ? "the program exited with code " + process.exitValue() + " without answering"
              : "the program closed its input or output without answering",
          cause);
    } catch (InterruptedException cause) {
      Thread.currentThread().interrupt();
      throw new RunFailedException("the wait for the program was interrupted", cause);
    }
  }

  /** Lets an idle program see the end of its input; then ends it and whatever it started. */
  @Override
  public synchronized void close() {
    List<ProcessHandle> descendants = process.descendants().toList();
    if (!busy && !pipes.isShutdown()) {
      pipes.execute(this::closeInput);
      exitsSoon();
    }
    process.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    pipes.shutdownNow();
    exitsSoon();
  }

  private String exchange(String text) throws IOException {
    if (!text.isEmpty()) {
      if (output.ready()) {
        throw new RunFailedException(
            "the program wrote "
                + ModelJson.quote(readLine())
                + " without being asked; it must write one line for each view, and anything else to standard error");
      }
      input.write(text);
      input.flush();
    }
    return readLine();
  }

  private String readLine() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = output.read(); next != '\n'; next = output.read()) {
      if (next < 0) {
        throw new IOException("the output ended");
      }
      if (line.length() == LONGEST_LINE) {
        throw new RunFailedException(
            "the program wrote a line of over " + LONGEST_LINE + " characters");
      }
      line.append((char) next);
    }
    return line.toString();
  }

  private void closeInput() {
    try {
      input.close();
    } catch (IOException gone) {
      // It has exited already, which is what closing its input asks for.
    }
  }

  private boolean exitsSoon() {
    try {
      return process.waitFor(GRACE.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
