package org.ebitnet.cluster.local;

import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ebitnet.cluster.wire.Summons;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.threads.DaemonThreads;

/** A JVM that the coordinator started. */
final class LocalJvm {
  /** Not every JVM option, since a debugger's port or a profiler's file cannot be shared. */
  private static final List<String> INHERITED =
      List.of(
          "-Xmx",
          "-Xss",
          "-XX:MaxRAM",
          "-XX:MaxNewSize",
          "-XX:MaxNewSize",
          "-XX:TieredStopAtLevel",
          "-XX:-UseSuperWord",
          "-XX:+UseTransparentHugePages",
          "-XX:LoopUnrollLimit",
          "-XX:-RangeCheckElimination",
          "-XX:InlineSmallCode",
          "-XX:FreqInlineSize",
          "-XX:SharedArchiveFile",
          "-Xlog:disable",
          "-Dakka.",
          "-Debitnet.log=");

  private final Process process;
  private volatile boolean dismissed;
  private Optional<Duration> cpuTime = Optional.empty();
  private Duration idle = Duration.ZERO;

  /**
   * Starts it with this JVM's Java, class path and memory limits.
   *
   * @param output is given what it prints, which must not reach this JVM's standard output
   */
  LocalJvm(List<String> command, Summons summons, Consumer<String> output) {
    try {
      process = new ProcessBuilder(javaCommand(command)).redirectErrorStream(true).start();
    } catch (IOException cause) {
      throw new RunFailedException("cannot start another JVM: " + cause.getMessage(), cause);
    }
    DaemonThreads.start("child", () -> converse(summons, output));
  }

  long pid() {
    return process.pid();
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /** How long it has had no processor time, which tells a frozen start from a slow one. */
  Duration idleAfter(Duration sinceLastAsked) {
    Optional<Duration> now = process.info().totalCpuDuration();
    idle = now.isPresent() && now.equals(cpuTime) ? idle.plus(sinceLastAsked) : Duration.ZERO;
    cpuTime = now;
    return idle;
  }

  /** Drops what it prints from now on, which would only repeat the coordinator's own message. */
  void ignoreOutput() {
    dismissed = true;
  }

  /** Also ends what it has started, such as an external policy. Works on a frozen process. */
  void kill() {
    ignoreOutput();
    if (process.isAlive()) {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
  }

  void awaitExit(long deadlineNanos) {
    try {
      process.waitFor(deadlineNanos - System.nanoTime(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void converse(Summons summons, Consumer<String> output) {
    try (BufferedReader lines = process.inputReader()) {
      summons.writeDelimitedTo(process.getOutputStream());
      process.getOutputStream().flush();
      for (String line; (line = lines.readLine()) != null; ) {
        if (!dismissed && !line.startsWith("Picked up ")) {
          output.accept(line);
        }
      }
    } catch (IOException ended) {
      // The coordinator notices the end of the process by itself.
    }
  }

  private static List<String> javaCommand(List<String> command) {
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    // Several JVMs with a collector thread for each core would fight over the cores. Java refuses
    // to start if the environment has chosen another collector.
    if (Stream.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
        .noneMatch(name -> String.valueOf(System.getenv(name)).matches("(?s).*\\+Use\\w+GC.*"))) {
      words.add("-XX:+UseSerialGC");
      // Otherwise a full collection leaves some garbage in place, which then counts as live.
      words.add("-XX:MarkSweepDeadRatio=0");
    }
    words.add("-XX:-UsePerfData");
    if (Runtime.version().feature() >= 24) {
      words.add("--sun-misc-unsafe-memory-access=allow");
    }
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> INHERITED.stream().anyMatch(option::startsWith))
        .forEach(words::add);
    words.addAll(List.of("-cp", System.getProperty("java.class.path")));
    words.addAll(command);
    return words;
  }
}
