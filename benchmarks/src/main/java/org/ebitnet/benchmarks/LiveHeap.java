package org.ebitnet.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Asks the JVMs of a run under way what survives a collection. */
final class LiveHeap {
  private static final String QUBIT_CLASS = "org.ebitnet.agent.memory.StoredQubit";

  /** How long the steps have run before the heap is measured, so that the memories have filled. */
  private static final int SECONDS_INTO_THE_RUN = 20;

  private LiveHeap() {}

  /** For the coordinator, and then for each JVM that it started. Ends the run. */
  static List<Long> megabytes(Command command, Harness harness) {
    Process run = command.start(harness);
    try {
      do {
        TimeUnit.SECONDS.sleep(3);
      } while (run.isAlive() && !histogram(run.toHandle()).contains(QUBIT_CLASS));
      TimeUnit.SECONDS.sleep(harness.smoke() ? 0 : SECONDS_INTO_THE_RUN);
      return Stream.concat(Stream.of(run.toHandle()), run.children())
          .map(LiveHeap::histogram)
          .map(LiveHeap::total)
          .toList();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return List.of();
    } finally {
      run.destroy();
      run.onExit().join();
    }
  }

  private static String histogram(ProcessHandle jvm) {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    try {
      Process asking =
          new ProcessBuilder(jcmd, String.valueOf(jvm.pid()), "GC.class_histogram")
              .redirectErrorStream(true)
              .start();
      return new String(asking.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  /** The last line ends with the bytes of all objects. */
  private static long total(String histogram) {
    String text = histogram.strip();
    return Long.parseLong(text.substring(text.lastIndexOf(' ') + 1)) >> 20;
  }
}
