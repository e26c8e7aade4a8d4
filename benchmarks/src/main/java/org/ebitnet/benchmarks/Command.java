package org.ebitnet.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/**
 * One {@code run} through a launcher, in a fresh JVM.
 *
 * @param arguments are separated by a space, and have a tab for any space of their own
 * @param javaOptions for {@code EBITNET_OPTS}; empty for none
 */
record Command(String launcher, String arguments, int steps, String javaOptions) {
  static final String OWN = "./ebitnet";

  /** What it printed, and how long it took from start to exit. */
  record Outcome(JsonNode result, double seconds) {
    /** That of the step loop, compiling included. */
    double stepsPerSecond() {
      return result.at("/timing/stepsPerSecond").asDouble();
    }

    double secondsOutsideTheLoop() {
      return seconds - result.at("/timing/loopSeconds").asDouble();
    }
  }

  Command(String launcher, String arguments, int steps) {
    this(launcher, arguments, steps, "");
  }

  Outcome run(Harness harness) {
    long start = System.nanoTime();
    Process process = start(harness);
    try {
      JsonNode result = new ObjectMapper().readTree(process.getInputStream());
      if (process.onExit().join().exitValue() != 0) {
        throw new IllegalStateException("this command failed: " + launcher + " run " + arguments);
      }
      return new Outcome(result, (System.nanoTime() - start) / 1e9);
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  Process start(Harness harness) {
    List<String> words = new ArrayList<>(List.of(launcher, "run", "--json"));
    for (String word : arguments.split(" ", -1)) {
      words.add(word.replace('\t', ' '));
    }
    words.add("--steps=" + harness.steps(steps));
    ProcessBuilder builder =
        new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.DISCARD);
    if (!javaOptions.isEmpty()) {
      builder.environment().put("EBITNET_OPTS", javaOptions);
    }
    try {
      return builder.start();
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }
}
