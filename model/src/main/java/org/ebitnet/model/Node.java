package org.ebitnet.model;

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

  /** A point on the page: x grows to the right and y upwards, as longitude and latitude do. */
  public record Position(double x, double y) {}
}
