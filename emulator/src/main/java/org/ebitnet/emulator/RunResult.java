package org.ebitnet.emulator;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a run measured; its components are the fields of {@code run --json}. Means and percentiles
 * leave out the warm-up, and counters and peaks cover the whole run. All but {@code engine}, {@code
 * jvms}, {@code cluster} and {@code timing} follow from the scenario alone.
 *
 * @param maxBacklog the largest total backlog after the warm-up: the paper's maximum excursion
 * @param cluster present only for a run over several JVMs
 */
public record RunResult(
    int format,
    String digest,
    String engine,
    int jvms,
    String policy,
    long seed,
    int steps,
    int warmup,
    double stepSeconds,
    double meanBacklogPerPair,
    long maxBacklog,
    double throughputPerStep,
    Ebits ebits,
    Demands demands,
    Orders orders,
    Solver solver,
    Information information,
    Messages messages,
    List<Pair> pairs,
    List<Memory> switches,
    Series backlog,
    @Nullable Cluster cluster,
    Timing timing) {
  public static final int FORMAT = 1;

  /** Always {@code generated = lost + swapped + consumed + wasted + stored}. */
  public record Ebits(
      long generated, long lost, long swapped, long consumed, long wasted, long stored) {}

  /** Always {@code arrived = served + waiting}. */
  public record Demands(long arrived, long served, long waiting) {}

  /**
   * Single swaps and consumptions. An order without limit counts as what it did, and never fails.
   *
   * @param noEbit failed although no other order took from the queue that ran out
   * @param lostConflict failed because an earlier order emptied a queue
   * @param noDemand failed for want of a waiting demand
   */
  public record Orders(long issued, long failed, long noEbit, long lostConflict, long noDemand) {}

  /** Programs solved, and those whose optimality the work limit left unproven. */
  public record Solver(long solves, long unproven) {}

  /**
   * The news behind decisions, over each decider and each link and pair that is not its own.
   *
   * @param ebitError mean absolute error of the estimated stock of a link
   * @param demandError mean absolute error of the estimated demands of a pair
   * @param unheardShare the share of those links and pairs beyond the radius, which have no age
   * @param statusesPerStep statuses sent, once for each receiver, lost ones included
   * @param controllerAt the controller's node, if the policy has one
   */
  public record Information(
      double meanAge,
      int maxAge,
      List<AgeShare> ageHistogram,
      List<AgeAtDistance> ageByDistance,
      double ebitError,
      double demandError,
      double unheardShare,
      double statusesPerStep,
      double statusBytesPerStep,
      @Nullable String controllerAt) {}

  /** The share of the news with an age from {@code from} to {@code to} steps, both included. */
  public record AgeShare(int from, int to, double share) {}

  /** The age of the news about queues whose nearer end is this many hops from the decider. */
  public record AgeAtDistance(int hops, double meanAge, int maxAge) {}

  /** The network's classical traffic. The emulator's own timekeeping is left out. */
  public record Messages(long sent, long bytes) {}

  /** One pair of users. Waits are those of served demands, and are 0 if none was served. */
  public record Pair(
      List<String> pair,
      double demandPerStep,
      double meanBacklog,
      double throughputPerStep,
      double meanWaitSteps,
      long p50WaitSteps,
      long p90WaitSteps,
      long p99WaitSteps,
      long maxWaitSteps,
      long arrived,
      long served,
      long waiting) {}

  /**
   * The qubits in one switch's memory.
   *
   * @param meanStored kept from one step to the next
   * @param peakQubits the most held at once, which is just after a step's arrivals
   * @param p99Qubits the 99th percentile of what is held just after a step's arrivals
   */
  public record Memory(String node, double meanStored, long peakQubits, long p99Qubits) {}

  /**
   * The total backlog over the whole run, in at most {@link #MOST_POINTS} points.
   *
   * @param stepsPerPoint how many steps each point covers; the last may cover fewer
   */
  public record Series(int stepsPerPoint, List<Double> mean, List<Long> max) {
    public static final int MOST_POINTS = 10_000;
  }

  /**
   * How a run was spread.
   *
   * @param placement the switches of each JVM at the end, the coordinator's first
   * @param restarts how often the run went back to a checkpoint
   */
  public record Cluster(
      List<List<String>> placement, long crossingMessages, long crossingBytes, int restarts) {}

  /** The wall-clock time of the step loop, without start-up. */
  public record Timing(double loopSeconds, double stepsPerSecond) {}
}
