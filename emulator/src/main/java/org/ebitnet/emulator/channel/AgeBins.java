package org.ebitnet.emulator.channel;

import org.apiguardian.api.API;

/**
 * The bins of the age histogram: one for each age below 64, then one for each doubling.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class AgeBins {
  private static final int EXACT_BITS = 6;
  private static final int EXACT = 1 << EXACT_BITS;

  public static final int COUNT = EXACT + Integer.SIZE - 1 - EXACT_BITS;

  private AgeBins() {}

  static int of(int age) {
    return age < EXACT
        ? age
        : EXACT + Integer.SIZE - 1 - Integer.numberOfLeadingZeros(age) - EXACT_BITS;
  }

  public static int lowest(int bin) {
    return bin < EXACT ? bin : EXACT << (bin - EXACT);
  }

  public static int highest(int bin) {
    return bin == COUNT - 1 ? Integer.MAX_VALUE : lowest(bin + 1) - 1;
  }
}
