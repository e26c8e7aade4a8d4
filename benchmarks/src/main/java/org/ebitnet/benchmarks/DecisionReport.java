package org.ebitnet.benchmarks;

import static org.ebitnet.benchmarks.Benchmarks.print;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.util.Statistics;

/**
 * Compares ebitnet's solver with the fastest general one. All of those are tried on a sample of the
 * states, and the fastest by median and the fastest in total then solve every state.
 */
final class DecisionReport {
  private static final List<String> SOLVERS = List.of("HiGHS", "SCIP", "CP-SAT", "CBC", "ojAlgo");
  private static final int SAMPLE_STRIDE = 20;
  private static final int SAMPLE_LIMIT_SECONDS = 3;
  private static final int LIMIT_SECONDS = 120;
  private static final ToDoubleFunction<Statistics> MEDIAN = DecisionReport::median;
  private static final ToDoubleFunction<Statistics> MEAN = Statistics::getMean;

  private final Harness harness;

  DecisionReport(Harness harness) {
    this.harness = harness;
  }

  void run() throws RunnerException {
    print("%nA decision: the states of %s, under both objectives", Networks.withStates());
    print("  %-34s %12s %12s", "", "median us", "mean us");
    Map<String, Statistics> sampled = new LinkedHashMap<>();
    for (String solver : SOLVERS) {
      measure(solver, SAMPLE_STRIDE, SAMPLE_LIMIT_SECONDS, sampled);
    }
    Map<String, Statistics> whole = new LinkedHashMap<>();
    for (ToDoubleFunction<Statistics> figure : List.of(MEDIAN, MEAN)) {
      while (!sampled.isEmpty() && !whole.containsKey(fastest(sampled, figure).getKey())) {
        String solver = fastest(sampled, figure).getKey();
        if (!measure(solver, 1, LIMIT_SECONDS, whole)) {
          sampled.remove(solver);
        }
      }
    }
    Statistics own = harness.ownSolver();
    row("ebitnet, all proven optimal", own);
    if (whole.isEmpty()) {
      throw new RunnerException("no general solver found every optimum");
    }
    ratio("Median", MEDIAN, whole, own);
    ratio("Total time", MEAN, whole, own);
  }

  private boolean measure(String solver, int stride, int limit, Map<String, Statistics> results) {
    try {
      Statistics times = harness.generalSolver(solver, Case.ALL, stride, limit);
      row(solver + ", " + times.getN() + " decisions", times);
      results.put(solver, times);
      return true;
    } catch (RunnerException failed) {
      print("  %s is out, with %d s a decision: %s", solver, limit, Harness.reason(failed));
      return false;
    }
  }

  private static Map.Entry<String, Statistics> fastest(
      Map<String, Statistics> results, ToDoubleFunction<Statistics> figure) {
    return results.entrySet().stream()
        .min(Map.Entry.comparingByValue(Comparator.comparingDouble(figure)))
        .orElseThrow();
  }

  private static double median(Statistics times) {
    return times.getPercentile(50);
  }

  private static void row(String name, Statistics times) {
    print("  %-34s %,12.1f %,12.1f", name, 1e6 * median(times), 1e6 * times.getMean());
  }

  private static void ratio(
      String name,
      ToDoubleFunction<Statistics> figure,
      Map<String, Statistics> general,
      Statistics own) {
    Map.Entry<String, Statistics> best = fastest(general, figure);
    double ratio = figure.applyAsDouble(best.getValue()) / figure.applyAsDouble(own);
    print("  %s: %,.0f times as fast as %s", name, ratio, best.getKey());
  }
}
