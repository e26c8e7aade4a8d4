package org.ebitnet.benchmarks;

import com.google.errorprone.annotations.FormatMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ebitnet.model.BadInputException;
import org.openjdk.jmh.runner.RunnerException;

/** What {@code benchmarks/run} starts. */
public final class Benchmarks {
  private static final List<String> PARTS =
      List.of(
          "decisions",
          "steps",
          "model",
          "large",
          "growth",
          "threads",
          "cases",
          "scale",
          "cost",
          "pace",
          "envs");

  /** These check answers, and run only when they are named. */
  private static final List<String> CHECKS = List.of("sense", "step-rule", "limits");

  private static final String USAGE =
      """
      Usage: benchmarks/run [--smoke] [--once] [--against=LAUNCHER] [--policies=A,B] [--seeds=FROM-TO] [PART...]
      Runs the given parts, or all that measure speed. Use an otherwise idle machine for those.
        decisions  the solver against HiGHS, SCIP, CP-SAT, CBC and ojAlgo on the reference states
        steps      steps a second, inline and on actors, under several policies
        model      deriving a network's queues, transitions and ranks
        large      time and heap on 100 and 1,000 nodes
        growth     time and heap at ten times the steps, the pairs and the nodes
        threads    many runs on two threads against one
        cases      small networks through the launcher, inline and on actors
        scale      lattices of up to 10,000 nodes: inline, on actors and on two JVMs
        cost       a switch's step against the size of those lattices, and the heap of four JVMs
        pace       kilohertz.yaml in real time, with a switch in Python that is prompt or sleeps
        envs       steps a second and resets of the Python environments
        sense      whether throughput makes sense on random scenarios; exits with 1 if not
        step-rule  the warning of a coarse step, against halving the step of random scenarios
        limits     whether easing the limit that is named first raises the throughput
        --policies the policies of those three parts
        --seeds    the seeds of their scenarios
        --against  another installation's bin/ebitnet, to run each of the cases beside this one
        --once     run each of the cases once, not three times
        --smoke    only show that the parts work; its figures mean nothing
      """;

  private Benchmarks() {}

  public static void main(String[] arguments) {
    List<String> parts = new ArrayList<>(List.of(arguments));
    Harness harness = new Harness(parts.removeIf("--smoke"::equals));
    String against = option(parts, "--against=").orElse("");
    Optional<String> policies = option(parts, "--policies=");
    Optional<String> seeds = option(parts, "--seeds=");
    Comparisons cases = new Comparisons(harness, against, parts.removeIf("--once"::equals));
    if (parts.contains("--help")) {
      System.out.print(USAGE);
      return;
    }
    for (String part : parts) {
      if (!PARTS.contains(part) && !CHECKS.contains(part)) {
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
      RandomCases drawn = RandomCases.of(policies, seeds, harness.smoke());
      for (String part : parts.isEmpty() ? PARTS : parts) {
        run(part, harness, cases, drawn);
      }
    } catch (BadInputException refused) {
      System.err.println("benchmarks: " + refused.getMessage());
      System.exit(2);
    } catch (RunnerException failed) {
      System.err.println("benchmarks: " + Harness.reason(failed));
      System.exit(1);
    }
  }

  /** Takes an option out of the arguments, and gives its value. */
  private static Optional<String> option(List<String> arguments, String start) {
    Optional<String> given = arguments.stream().filter(word -> word.startsWith(start)).findFirst();
    arguments.removeIf(word -> word.startsWith(start));
    return given.map(word -> word.substring(start.length()));
  }

  private static void run(String part, Harness harness, Comparisons cases, RandomCases drawn)
      throws RunnerException {
    switch (part) {
      case "decisions" -> new DecisionReport(harness).run();
      case "steps" -> new RunReport(harness).steps();
      case "model" -> new RunReport(harness).model();
      case "large" -> new RunReport(harness).large();
      case "growth" -> new RunReport(harness).growth();
      case "threads" -> new ThreadReport(harness).run();
      case "cases" -> CaseReport.run(cases);
      case "scale" -> new ScaleReport(cases).speeds();
      case "cost" -> new ScaleReport(cases).growth();
      case "pace" -> PaceReport.run(harness);
      case "envs" -> new EnvironmentReport(harness).run();
      case "sense" -> {
        if (!new SenseReport(drawn).run()) {
          System.exit(1);
        }
      }
      case "step-rule" -> new StepRuleReport(drawn).run();
      case "limits" -> new LimitReport(drawn).run();
      default -> throw new IllegalArgumentException(part);
    }
  }

  @FormatMethod
  static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
