package org.ebitnet.extension;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.threads.DaemonThreads;
import org.jspecify.annotations.Nullable;

/**
 * A program that answers in lines. Its pipes are worked by a thread of their own, since a read or a
 * write that is stuck on a pipe cannot be interrupted.
 */
final class PolicyProcess implements Conversation, AutoCloseable {
  private static final int LONGEST_LINE = 16_000_000;

  /** How long a program that has closed a pipe, or had its input closed, may take to exit. */
  static final Duration GRACE = Duration.ofSeconds(1);

  private final Duration timeout;
  private final Process process;
  private final Writer input;
  private final BufferedReader output;
  private final ExecutorService pipes =
      Executors.newSingleThreadExecutor(DaemonThreads.factory("external-policy"));

  /** Those that it had started at some time, which are no longer its own once it has died. */
  private volatile List<ProcessHandle> earlyDescendants = List.of();

  private Future<Reply> awaited = CompletableFuture.completedFuture(Reply.NONE_TO_COME);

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
    send(text);
    Reply reply = reply(timeout);
    if (reply == null && process.isAlive()) {
      throw new RunFailedException(
          "the program gave no answer within "
              + timeout.toMillis() / 1000.0
              + " s; it must flush its output after each line, and --external-timeout allows longer");
    }
    if (reply == null || reply.line() == null) {
      throw new RunFailedException(
          exitsSoon()
              ? "the program exited with code " + process.exitValue() + " without answering"
              : "the program closed its input or output without answering");
    }
    return reply.line();
  }

  void noteDescendants() {
    earlyDescendants = process.descendants().toList();
  }

  /** Writes whole lines that need no answer. If that fails, so will the next exchange. */
  void tell(String text) {
    var unused =
        pipes.submit(
            () -> {
              input.write(text);
              input.flush();
              return text;
            });
  }

  @Override
  public void send(String text) {
    busy = true;
    awaited =
        pipes.submit(
            () -> {
              try {
                String line = exchange(text);
                busy = false;
                return new Reply(line, System.nanoTime());
              } catch (IOException gone) {
                return Reply.NONE_TO_COME;
              }
            });
  }

  @Override
  public @Nullable Reply reply(Duration atMost) {
    try {
      return awaited.isDone() || !atMost.isZero()
          ? awaited.get(atMost.toNanos(), TimeUnit.NANOSECONDS)
          : null;
    } catch (TimeoutException notYet) {
      return null;
    } catch (ExecutionException cause) {
      throw cause.getCause() instanceof RunFailedException explained
          ? explained
          : new RunFailedException(
              "the program's answer could not be read: " + cause.getCause(), cause);
    } catch (InterruptedException cause) {
      Thread.currentThread().interrupt();
      throw new RunFailedException("the wait for the program was interrupted", cause);
    }
  }

  /** Lets an idle program see the end of its input; then ends it and whatever it started. */
  @Override
  public synchronized void close() {
    List<ProcessHandle> descendants =
        Stream.concat(process.descendants(), earlyDescendants.stream()).toList();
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
