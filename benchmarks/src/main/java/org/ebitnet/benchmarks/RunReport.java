package org.ebitnet.benchmarks;

import static org.ebitnet.benchmarks.Benchmarks.print;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.ebitnet.emulator.InlineEngine;
import org.ebitnet.emulator.RunOptions;
import org.ebitnet.policy.PolicyCatalog;
import org.openjdk.jmh.runner.RunnerException;

/** The speed and memory of whole runs. A run's time includes setting it up and summing it up. */
final class RunReport {
  private static final String FI = "maxweight-fi";
  private static final String LI = "maxweight-li";
  private static final String INLINE = "inline";

  private final Harness harness;

  RunReport(Harness harness) {
    this.harness = harness;
  }

  void steps() throws RunnerException {
    String network = Networks.main();
    print("%nSteps on %s.yaml", network);
    double decision = Double.POSITIVE_INFINITY;
    for (String solver : List.of("HiGHS", "SCIP")) {
      double median = harness.generalSolver(solver, network, 8, 120).getPercentile(50);
      print("  A median decision by %s takes %.1f ms", solver, 1e3 * median);
      decision = Math.min(decision, median);
    }
    print("  %-7s %-13s %7s %10s %s", "engine", "policy", "steps", "steps/s", "steps a decision");
    for (String engine : List.of(INLINE, "actors")) {
      for (String policy :
          engine.equals(INLINE) ? List.of(FI, LI, "accord", "greedy") : List.of(FI, LI)) {
        int steps = harness.steps(engine.equals(INLINE) ? 1_000 : 5_000);
        double rate = steps / harness.runSeconds(network, engine, policy, steps);
        print("  %-7s %-13s %,7d %,10.0f %,16.0f", engine, policy, steps, rate, rate * decision);
      }
    }
  }

  void model() throws RunnerException {
    String network = Networks.main();
    print(
        "%nDeriving the model of %s.yaml: %.2f ms", network, 1e3 * harness.deriveSeconds(network));
  }

  void large() throws RunnerException {
    heading("Large networks");
    row("grid-100.yaml", "grid-100", FI, 1_000);
    row("grid-100.yaml", "grid-100", LI, 1_000);
    row("1,000 nodes, 100 pairs", "25x40x100", FI, 1_000);
    row("1,000 nodes, 100 pairs", "25x40x100", LI, 100);
  }

  void growth() throws RunnerException {
    heading("Growth at ten times the steps, the pairs and the nodes");
    row("100 nodes, 10 pairs", "10x10x10", LI, 1_000);
    row("100 nodes, 10 pairs", "10x10x10", LI, 10_000);
    row("100 nodes, 100 pairs", "10x10x100", LI, 1_000);
    row("1,000 nodes, 10 pairs", "25x40x10", LI, 1_000);
  }

  private static void heading(String title) {
    print("%n%s, inline. Generated networks are grids with random pairs at 0.01 a step.", title);
    print("  %-24s %-13s %7s %9s %10s %8s", "", "policy", "steps", "seconds", "steps/s", "heap MB");
  }

  private void row(String name, String network, String policy, int wanted) throws RunnerException {
    int steps = harness.steps(wanted);
    double seconds = harness.runSeconds(network, INLINE, policy, steps);
    double heap = (double) liveBytes(network, policy, steps) / 1e6;
    print(
        "  %-24s %-13s %,7d %9.2f %,10.0f %8.1f",
        name, policy, steps, seconds, steps / seconds, heap);
  }

  /** The most heap that survives a full collection late in a run, the JVM's own included. */
  private static long liveBytes(String network, String policy, int steps) {
    AtomicLong most = new AtomicLong();
    RunOptions options =
        new RunOptions(
            done -> {
              if (done >= 0.9 * steps) {
                most.accumulateAndGet(liveBytes(), Math::max);
              }
            },
            null);
    new InlineEngine()
        .run(
            Networks.scenario(network).withSteps(steps, steps / 10),
            PolicyCatalog.builtIn().named(policy),
            options);
    if (most.get() == 0) {
      throw new IllegalStateException("the engine reported no progress late in the run");
    }
    return most.get();
  }

  /** As the collector left it: the present use would count the next allocation buffer too. */
  private static long liveBytes() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }
}
