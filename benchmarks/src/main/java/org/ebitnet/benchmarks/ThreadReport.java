package org.ebitnet.benchmarks;

import static org.ebitnet.benchmarks.Benchmarks.print;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.ebitnet.emulator.InlinePool;
import org.ebitnet.emulator.RunPool;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.PolicyCatalog;

/**
 * What a second thread gains a sweep. One and two threads take turns in a warm JVM, since in
 * separate JVMs the machine's drift, and compiling on the idle core, would hide it.
 */
final class ThreadReport {
  /** The slowest first, so that both threads end together. */
  private static final List<String> POLICIES =
      List.of("maxweight-li", "greedy", "maxweight-pi", "maxweight-fi");

  private static final int SEEDS = 8;

  private final List<Scenario> runs = new ArrayList<>();
  private final int rounds;

  ThreadReport(Harness harness) {
    rounds = harness.smoke() ? 1 : 15;
    int steps = harness.steps(1_000);
    Scenario grid = Networks.scenario("grid").withSteps(steps, steps / 10);
    for (String policy : POLICIES) {
      for (int seed = 1; seed <= SEEDS; seed++) {
        runs.add(grid.withPolicy(policy).withSeed(seed));
      }
    }
  }

  void run() {
    print("%nTwo threads against one: %d runs of grid.yaml, %d times", runs.size(), rounds);
    try (RunPool one = new InlinePool(PolicyCatalog.builtIn(), 1);
        RunPool two = new InlinePool(PolicyCatalog.builtIn(), 2)) {
      for (int warmup = 0; warmup < rounds; warmup++) {
        seconds(one);
      }
      double[] ratios = new double[rounds];
      Arrays.setAll(ratios, round -> seconds(one) / seconds(two));
      Arrays.sort(ratios);
      print(
          "  Median: %.2f times as fast; from %.2f to %.2f",
          ratios[rounds / 2], ratios[0], ratios[rounds - 1]);
    }
  }

  private double seconds(RunPool pool) {
    long start = System.nanoTime();
    runs.stream().map(pool::submit).toList().forEach(CompletableFuture::join);
    return (System.nanoTime() - start) / 1e9;
  }
}
