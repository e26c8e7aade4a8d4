package org.ebitnet.emulator;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What a run measured; its components are the fields of {@code run --json}. Means and percentiles
 * leave out the warm-up, and counters and peaks cover the whole run. All but {@code engine}, {@code
 * jvms}, {@code cluster} and {@code timing} follow from the scenario alone.
 *
 * <p>A figure that has no value is NaN if it is a double and {@link #NONE} if it is a long, and
 * either is {@code null} in JSON. A part is null where the run has no such thing, or where the
 * result was stored by a release that did not measure it.
 *
 * @param meanBacklogPerPair over the pairs that are not saturated
 * @param maxBacklog the largest total backlog after the warm-up: the paper's maximum excursion
 * @param cluster present only for a run over several JVMs
 * @param secretKeyHz the sum of the pairs' rates
 * @param heralding present only with late heralding
 * @param coordination the messages by which switches learn that all claims are in and that a pass
 *     over the ranks is done; they are not among {@code messages}
 * @param warnings what makes the result doubtful, each with what to change
 * @param links in the order of the scenario; empty in results of the first release
 * @param figures the measured figures that have no component, by their names in JSON. One of the
 *     run has a single value, and one such as {@code pairs.NAME} has a value for each pair.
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
    Timing timing,
    double throughputHz,
    double meanFidelity,
    double lowestFidelity,
    double secretKeyHz,
    List<FidelityShare> fidelityHistogram,
    @Nullable Qubits qubits,
    @Nullable Heralding heralding,
    @Nullable Messages coordination,
    List<String> warnings,
    List<LinkUse> links,
    Map<String, List<Double>> figures) {

  public static final int FORMAT = 1;

  /** That of the results which this build makes. It rises when a release corrects results. */
  public static final int REVISION = 2;

  /** A whole-number figure that has no value. */
  public static final long NONE = -1;

  public RunResult {
    Map<String, List<Double>> sorted = new TreeMap<>(figures);
    sorted.putIfAbsent("revision", List.of(1.0));
    figures = Collections.unmodifiableMap(sorted);
  }

  /** A result with no further figures. */
  public RunResult(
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
      Timing timing,
      double throughputHz,
      double meanFidelity,
      double lowestFidelity,
      double secretKeyHz,
      List<FidelityShare> fidelityHistogram,
      @Nullable Qubits qubits,
      @Nullable Heralding heralding,
      @Nullable Messages coordination,
      List<String> warnings,
      List<LinkUse> links) {
    this(
        format,
        digest,
        engine,
        jvms,
        policy,
        seed,
        steps,
        warmup,
        stepSeconds,
        meanBacklogPerPair,
        maxBacklog,
        throughputPerStep,
        ebits,
        demands,
        orders,
        solver,
        information,
        messages,
        pairs,
        switches,
        backlog,
        cluster,
        timing,
        throughputHz,
        meanFidelity,
        lowestFidelity,
        secretKeyHz,
        fidelityHistogram,
        qubits,
        heralding,
        coordination,
        warnings,
        links,
        Map.of());
  }

  /** A result with no measure of fidelity, qubits or heralding. */
  public RunResult(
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
    this(
        format,
        digest,
        engine,
        jvms,
        policy,
        seed,
        steps,
        warmup,
        stepSeconds,
        meanBacklogPerPair,
        maxBacklog,
        throughputPerStep,
        ebits,
        demands,
        orders,
        solver,
        information,
        messages,
        pairs,
        switches,
        backlog,
        cluster,
        timing,
        throughputPerStep / stepSeconds,
        Double.NaN,
        Double.NaN,
        Double.NaN,
        List.of(),
        null,
        null,
        null,
        List.of(),
        List.of());
  }

  /** That of the build which made it. A result that was stored without one has revision 1. */
  public int revision() {
    return Objects.requireNonNull(figures.get("revision")).get(0).intValue();
  }

  /** The same result with further warnings, such as those that reading its scenario raised. */
  public RunResult withMoreWarnings(List<String> more) {
    return with(Stream.concat(warnings.stream(), more.stream()).distinct().toList(), figures);
  }

  /** The same result with other {@link #figures}. */
  @API(status = API.Status.INTERNAL)
  public RunResult withFigures(Map<String, List<Double>> changed) {
    return with(warnings, changed);
  }

  private RunResult with(List<String> newWarnings, Map<String, List<Double>> newFigures) {
    return new RunResult(
        format,
        digest,
        engine,
        jvms,
        policy,
        seed,
        steps,
        warmup,
        stepSeconds,
        meanBacklogPerPair,
        maxBacklog,
        throughputPerStep,
        ebits,
        demands,
        orders,
        solver,
        information,
        messages,
        pairs,
        switches,
        backlog,
        cluster,
        timing,
        throughputHz,
        meanFidelity,
        lowestFidelity,
        secretKeyHz,
        fidelityHistogram,
        qubits,
        heralding,
        coordination,
        newWarnings,
        links,
        newFigures);
  }

  /**
   * With instant heralding, {@code generated = lost + swapped + consumed + wasted + stored}. With
   * late heralding half an ebit can be gone, so {@code lost}, {@code wasted} and {@code stored}
   * have no value and the books are kept in {@link Qubits}.
   */
  public record Ebits(
      long generated, long lost, long swapped, long consumed, long wasted, long stored) {}

  /**
   * Always {@code made = swapped + consumed + lost + discarded + stored}. A link ebit is two
   * qubits, and a swap measures two whether or not it succeeds.
   *
   * @param discardedBy why the discarded ones went
   */
  public record Qubits(
      long made,
      long swapped,
      long consumed,
      long lost,
      long discarded,
      long stored,
      Discards discardedBy) {}

  /**
   * Discarded qubits by cause.
   *
   * @param cutoff the ebit reached the cut-off age
   * @param lowFidelity the ebit fell below its queue's floor, or was purified and still fell short
   * @param purification measured to purify another ebit
   * @param failedPurification kept in a purification that failed
   * @param farEndGone the rest of the ebit was destroyed: by a failed swap or, with late heralding,
   *     in any way
   * @param stray the far end proved to be a node with which the switch has no queue
   * @param memoryLimit over {@code buffer} or {@code slots}
   * @param burned left without a partner under {@code shortfall: burn}
   * @param policy by a policy's order
   */
  public record Discards(
      long cutoff,
      long lowFidelity,
      long purification,
      long failedPurification,
      long farEndGone,
      long stray,
      long memoryLimit,
      long burned,
      long policy) {}

  /**
   * What late heralding cost. Each event is counted when the news that reveals it arrives.
   *
   * @param swaps all swaps, successful or not
   * @param deadSwaps those in which one of the two ebits was already dead
   * @param consumptions the qubits that the ends of pairs consumed
   * @param voidConsumptions those that delivered nothing
   * @param deadConsumptions the void ones whose ebit was already dead
   * @param strays qubits whose far end proved to be a node with which the switch has no queue
   * @param heldQubitSteps the time for which qubits were held, summed over all qubits
   * @param waitingQubitSteps the part of it in which news of the qubit's ebit was on its way to it
   * @param messages heralds, counted once for each link crossed; they are among the run's messages
   */
  public record Heralding(
      long swaps,
      long deadSwaps,
      long consumptions,
      long voidConsumptions,
      long deadConsumptions,
      long strays,
      long heldQubitSteps,
      long waitingQubitSteps,
      long messages,
      long bytes) {}

  /** The share of the delivered ebits with a fidelity from {@code from} up to {@code to}. */
  public record FidelityShare(double from, double to, double share) {}

  /**
   * Always {@code arrived + lapsed = served + withdrawn + waiting}, of which two are among the
   * {@link #figures}.
   */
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

  /**
   * One pair of users. Waits are those of served demands, and fidelities those of delivered ebits.
   * A saturated pair has no demand rate, backlog or wait, and counts a demand for each delivery.
   */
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
      long waiting,
      double throughputHz,
      double meanFidelity,
      double lowestFidelity,
      double secretKeyHz,
      List<FidelityShare> fidelityHistogram) {
    /** A pair with no rate in hertz and no measure of fidelity. */
    public Pair(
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
        long waiting) {
      this(
          pair,
          demandPerStep,
          meanBacklog,
          throughputPerStep,
          meanWaitSteps,
          p50WaitSteps,
          p90WaitSteps,
          p99WaitSteps,
          maxWaitSteps,
          arrived,
          served,
          waiting,
          Double.NaN,
          Double.NaN,
          Double.NaN,
          Double.NaN,
          List.of());
    }
  }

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
