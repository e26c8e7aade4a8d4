package org.ebitnet.model;

import java.util.List;
import java.util.OptionalDouble;

/**
 * A fibre between two different nodes.
 *
 * @param rateHz ebits made a second
 * @param delaySteps what a status needs to cross this link, on top of every other delay
 * @param outages the steps in which it makes no ebits
 */
public record Link(
    int first,
    int second,
    double rateHz,
    OptionalDouble lengthMetres,
    int delaySteps,
    List<Window> outages) {
  public Link {
    outages = List.copyOf(outages);
  }

  /** A link of unknown length that never fails. */
  public static Link of(int first, int second, double rateHz) {
    return new Link(first, second, rateHz, OptionalDouble.empty(), 0, List.of());
  }
}
