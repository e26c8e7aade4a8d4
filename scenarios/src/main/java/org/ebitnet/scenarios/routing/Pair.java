package org.ebitnet.scenarios.routing;

import org.apiguardian.api.API;

/**
 * Two nodes in no order, held with {@code low <= high}.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record Pair(int low, int high) {
  public static Pair of(int a, int b) {
    return new Pair(Math.min(a, b), Math.max(a, b));
  }

  /** The default, 31 × low + high, collides heavily on dense graphs. */
  @Override
  public int hashCode() {
    return low * 65_599 + high;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Pair pair && low == pair.low && high == pair.high;
  }
}
