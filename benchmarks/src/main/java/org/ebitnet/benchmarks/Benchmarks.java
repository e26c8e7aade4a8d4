package org.ebitnet.benchmarks;

import com.google.errorprone.annotations.FormatMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.openjdk.jmh.runner.RunnerException;

/** What {@code benchmarks/run} starts. */
public final class Benchmarks {
  private static final List<String> PARTS =
      List.of("decisions", "steps", "model", "large", "growth", "threads", "cases", "envs");

  private static final String AGAINST = "--against=";
  private static final String USAGE =
      """
      Usage: benchmarks/run [--smoke] [--once] [--against=LAUNCHER] [PART...]
      Runs the given parts, or all. Use an otherwise idle machine.
        decisions  the solver against HiGHS, SCIP, CP-SAT, CBC and ojAlgo on the reference states
        steps      steps a second, inline and on actors, under several policies
        model      deriving a network's queues, transitions and ranks
        large      time and heap on 100 and 1,000 nodes
        growth     time and heap at ten times the steps, the pairs and the nodes
        threads    many runs on two threads against one
        cases      stale, slow and heralded networks through the launcher, on one and two JVMs
        envs       steps a second and resets of the Python environments
        --against  another installation's bin/ebitnet, to run each of the cases beside this one
        --once     run each of the cases once, not three times
        --smoke    only show that the parts work; its figures mean nothing
      """;

  private Benchmarks() {}

  public static void main(String[] arguments) {
    List<String> parts = new ArrayList<>(List.of(arguments));
    Harness harness = new Harness(parts.removeIf("--smoke"::equals));
    String against =
        parts.stream()
            .filter(part -> part.startsWith(AGAINST))
            .map(part -> part.substring(AGAINST.length()))
            .findFirst()
            .orElse("");
    parts.removeIf(part -> part.startsWith(AGAINST));
    CaseReport cases = new CaseReport(harness, against, parts.removeIf("--once"::equals));
    if (parts.contains("--help")) {
      System.out.print(USAGE);
      return;
    }
    for (String part : parts) {
      if (!PARTS.contains(part)) {
        System.err.print("benchmarks: unknown part '" + part + "'\n" + USAGE);
        System.exit(2);
      }
    }
    print(
        "Java %s on %s %s, %d processors",
        Runtime.version(),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        Runtime.getRuntime().availableProcessors());
    try {
      for (String part : parts.isEmpty() ? PARTS : parts) {
        run(part, harness, cases);
      }
    } catch (RunnerException failed) {
      System.err.println("benchmarks: " + Harness.reason(failed));
      System.exit(1);
    }
  }

  private static void run(String part, Harness harness, CaseReport cases) throws RunnerException {
    switch (part) {
      case "decisions" -> new DecisionReport(harness).run();
      case "steps" -> new RunReport(harness).steps();
      case "model" -> new RunReport(harness).model();
      case "large" -> new RunReport(harness).large();
      case "growth" -> new RunReport(harness).growth();
      case "threads" -> new ThreadReport(harness).run();
      case "cases" -> cases.run();
      case "envs" -> new EnvironmentReport(harness).run();
      default -> throw new IllegalArgumentException(part);
    }
  }

  @FormatMethod
  static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
