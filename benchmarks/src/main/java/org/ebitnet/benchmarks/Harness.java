package org.ebitnet.benchmarks;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;

/**
 * Runs one benchmark in a fresh JVM with the options of this one, and gives its times in seconds a
 * call.
 *
 * @param smoke whether to do as little as shows that the benchmark works
 */
record Harness(boolean smoke) {
  Statistics ownSolver() throws RunnerException {
    return run(timed(SolverBenchmark.class, "decide", Mode.SampleTime));
  }

  /** Times each case once. */
  Statistics generalSolver(String solver, String networks, int stride, int limitSeconds)
      throws RunnerException {
    int taken = smoke ? 100 : stride;
    return run(
        options(GeneralSolverBenchmark.class, "decide")
            .mode(Mode.SingleShotTime)
            .warmupIterations(smoke ? 0 : 6)
            .measurementIterations(Case.read(networks, taken).size())
            .param("solver", solver)
            .param("networks", networks)
            .param("stride", Integer.toString(taken))
            .param("limitSeconds", Integer.toString(limitSeconds)));
  }

  double deriveSeconds(String network) throws RunnerException {
    return run(timed(RunBenchmark.class, "derive", Mode.AverageTime).param("network", network))
        .getMean();
  }

  /** The steps that stand for a length of run. */
  int steps(int wanted) {
    return smoke ? wanted / 20 : wanted;
  }

  double runSeconds(String network, String engine, String policy, int steps)
      throws RunnerException {
    return run(timed(RunBenchmark.class, "run", Mode.AverageTime)
            .param("network", network)
            .param("engine", engine)
            .param("policy", policy)
            .param("steps", Integer.toString(steps)))
        .getMean();
  }

  private ChainedOptionsBuilder timed(Class<?> type, String method, Mode mode) {
    return options(type, method)
        .mode(mode)
        .warmupIterations(smoke ? 0 : 1)
        .warmupTime(TimeValue.seconds(12))
        .measurementIterations(1)
        .measurementTime(TimeValue.milliseconds(smoke ? 200 : 5000));
  }

  private static ChainedOptionsBuilder options(Class<?> type, String method) {
    return new OptionsBuilder()
        .include(type.getName() + "." + method + "$")
        .timeUnit(TimeUnit.SECONDS)
        .forks(1)
        .jvmArgsAppend("-Dslf4j.internal.verbosity=ERROR")
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
  }

  private static Statistics run(ChainedOptionsBuilder options) throws RunnerException {
    return new Runner(options.build()).runSingle().getPrimaryResult().getStatistics();
  }

  /** The message of what a benchmark threw, which JMH wraps and suppresses. */
  static String reason(Throwable failure) {
    if (failure.getSuppressed().length > 0) {
      return reason(failure.getSuppressed()[0]);
    }
    return failure.getCause() == null ? failure.toString() : reason(failure.getCause());
  }
}
