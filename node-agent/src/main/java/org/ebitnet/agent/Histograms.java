package org.ebitnet.agent;

import org.apiguardian.api.API;
import org.ebitnet.protocol.wire.Frequencies;

/**
 * Reads the histograms that switches save, which are exact up to 2,047 and within 0.1% above.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Histograms {
  private Histograms() {}

  /**
   * The smallest value that at least this percentage of the values do not exceed; 0 if there are
   * none.
   */
  public static long percentile(Frequencies saved, int percent) {
    long total = saved.getCountsList().stream().mapToLong(Long::longValue).sum();
    long seen = 0;
    for (int i = 0; i < saved.getValuesCount(); i++) {
      seen += saved.getCounts(i);
      if (seen * 100 >= total * percent) {
        return saved.getValues(i);
      }
    }
    return 0;
  }
}
