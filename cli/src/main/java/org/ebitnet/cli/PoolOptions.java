package org.ebitnet.cli;

import java.util.function.Function;
import org.ebitnet.cluster.ClusterPool;
import org.ebitnet.emulator.InlinePool;
import org.ebitnet.emulator.RunPool;
import org.ebitnet.model.BadInputException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where a command does its many runs. */
final class PoolOptions {
  private static final int MOST_THREADS = 4_096;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many runs to do at once. Default: one for each core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Mixin private ClusterOptions clusterOptions = new ClusterOptions();

  /** Refuses bad options before the command touches any file. */
  void check() {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new BadInputException("--threads must be from 1 to " + MOST_THREADS);
    }
    clusterOptions.check();
  }

  /** Does the work with a pool, whose agents fail if the work does. */
  <T> T withPool(UserPolicies policies, Function<RunPool, T> work) {
    if (!clusterOptions.given()) {
      try (RunPool pool = new InlinePool(policies.catalog(), threads)) {
        return work.apply(pool);
      }
    }
    try (ClusterPool pool = clusterOptions.pool(policies, threads)) {
      try {
        return work.apply(pool);
      } catch (RuntimeException | Error failure) {
        pool.abandon(failure);
        throw failure;
      }
    }
  }
}
