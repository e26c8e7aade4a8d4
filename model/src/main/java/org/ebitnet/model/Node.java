package org.ebitnet.model;

import java.util.Optional;
import java.util.OptionalInt;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A quantum switch.
 *
 * @param lifetimeSeconds mean life of a stored qubit (τ); may be infinite
 * @param slots most qubits kept at the end of a step, or {@link Hardware#UNLIMITED}
 * @param position where to draw it; never affects a run
 * @param coherenceSeconds storing one qubit here for a time t multiplies its ebit's Werner
 *     parameter by exp(−t / coherence); may be infinite
 * @param swapNoise a swap here multiplies the Werner parameter by one minus this
 * @param settings the further settings, each of which has its own accessor
 */
public record Node(
    String name,
    double lifetimeSeconds,
    long slots,
    @Nullable Position position,
    double coherenceSeconds,
    double swapNoise,
    Settings settings) {

  private static final Settings.Key<Optional<String>> POLICY =
      new Settings.Key<>("policy", Optional.empty());
  private static final Settings.Key<OptionalInt> DECISION_STEPS =
      new Settings.Key<>("decision", OptionalInt.empty());
  private static final Settings.Key<Double> DEPHASING_SECONDS =
      new Settings.Key<>("dephasing", Double.POSITIVE_INFINITY);

  /** With every further setting at its default. */
  public Node(
      String name,
      double lifetimeSeconds,
      long slots,
      @Nullable Position position,
      double coherenceSeconds,
      double swapNoise) {
    this(name, lifetimeSeconds, slots, position, coherenceSeconds, swapNoise, Settings.DEFAULTS);
  }

  /** A switch whose memory and swaps add no noise. */
  public Node(String name, double lifetimeSeconds, long slots, @Nullable Position position) {
    this(name, lifetimeSeconds, slots, position, Double.POSITIVE_INFINITY, 0);
  }

  /** The name of its own local policy; empty for the scenario's. */
  public Optional<String> policy() {
    return settings.get(POLICY);
  }

  public Node withPolicy(String name) {
    return with(settings.with(POLICY, Optional.of(name)));
  }

  /** Its own time to decide; empty for {@link Staleness#decisionSteps}. */
  public OptionalInt decisionSteps() {
    return settings.get(DECISION_STEPS);
  }

  public Node withDecisionSteps(int steps) {
    return with(settings.with(DECISION_STEPS, OptionalInt.of(steps)));
  }

  /**
   * Storing one qubit here for a time t multiplies its ebit's X and Y correlations by exp(−t /
   * dephasing), besides what the coherence time does. May be infinite.
   */
  public double dephasingSeconds() {
    return settings.get(DEPHASING_SECONDS);
  }

  public Node withDephasingSeconds(double changed) {
    return with(settings.with(DEPHASING_SECONDS, changed));
  }

  /**
   * The coherence time that would lower a good ebit's fidelity as fast as this memory does.
   * Dephasing touches two of the three correlations.
   */
  @API(status = API.Status.INTERNAL)
  public double fadingSeconds() {
    return Double.isInfinite(dephasingSeconds())
        ? coherenceSeconds
        : 1 / (1 / coherenceSeconds + 2 / (3 * dephasingSeconds()));
  }

  private Node with(Settings changed) {
    return new Node(name, lifetimeSeconds, slots, position, coherenceSeconds, swapNoise, changed);
  }

  /** A point on the page: x grows to the right and y upwards, as longitude and latitude do. */
  public record Position(double x, double y) {}
}
