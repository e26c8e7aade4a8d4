package org.ebitnet.scenarios.routing;

import java.util.Random;
import org.apiguardian.api.API;

/**
 * Separate random streams for the things that a scenario draws.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Seeds {
  public enum Purpose {
    TOPOLOGY,
    BACKGROUND,
    ROUTES
  }

  private Seeds() {}

  /**
   * {@link Random} is used since its algorithm is fixed for all Java versions. It starts almost
   * alike for neighbouring seeds, which repeats have, so the keys are scrambled first.
   */
  public static Random random(Purpose purpose, long... keys) {
    long state = purpose.name().hashCode();
    for (long key : keys) {
      state = scramble(scramble(state) + key);
    }
    return new Random(state);
  }

  /** SplitMix64's output function. */
  private static long scramble(long value) {
    long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
