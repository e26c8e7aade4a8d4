package org.ebitnet.model;

import org.jspecify.annotations.Nullable;

/**
 * A quantum switch.
 *
 * @param lifetimeSeconds mean life of a stored qubit (τ); may be infinite
 * @param slots most qubits kept at the end of a step, or {@link Hardware#UNLIMITED}
 * @param position where to draw it; never affects a run
 */
public record Node(String name, double lifetimeSeconds, long slots, @Nullable Position position) {
  /** A point on the page: x grows to the right and y upwards, as longitude and latitude do. */
  public record Position(double x, double y) {}
}
