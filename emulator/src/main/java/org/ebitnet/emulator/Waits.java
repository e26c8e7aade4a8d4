package org.ebitnet.emulator;

import java.util.List;
import org.apiguardian.api.API;

/**
 * The waits of served demands, in steps.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Waits {
  private Waits() {}

  /**
   * One of a pair's waits, or NaN if it has none. Results of the first release give 0 for a pair
   * that was never served, so its throughput decides.
   */
  public static double steps(RunResult.Pair pair, double stored) {
    return pair.throughputPerStep() > 0 && stored >= 0 ? stored : Double.NaN;
  }

  /** The mean wait of all the served demands of a run, or NaN if there were none. */
  public static double meanSteps(RunResult run) {
    List<RunResult.Pair> served =
        run.pairs().stream().filter(pair -> steps(pair, pair.meanWaitSteps()) >= 0).toList();
    return served.stream().mapToDouble(p -> p.meanWaitSteps() * p.throughputPerStep()).sum()
        / served.stream().mapToDouble(RunResult.Pair::throughputPerStep).sum();
  }
}
