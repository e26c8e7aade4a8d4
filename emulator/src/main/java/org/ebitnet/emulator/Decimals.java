package org.ebitnet.emulator;

import java.math.BigDecimal;
import java.math.MathContext;
import org.apiguardian.api.API;

/**
 * Keeps rounding error out of figures that people read.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Decimals {
  private Decimals() {}

  /** Drops the last digits, so that 100 kHz × step ÷ step does not come back as 99999.99999. */
  public static double withoutNoise(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(14)).doubleValue()
        : value;
  }
}
