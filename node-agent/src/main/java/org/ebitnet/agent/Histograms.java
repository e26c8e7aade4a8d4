package org.ebitnet.agent;

import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramIterationValue;
import org.apiguardian.api.API;
import org.ebitnet.protocol.wire.Frequencies;

/**
 * Histograms that are exact up to 2,047, and within 0.1% above, and their saved form.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Histograms {
  private static final int SIGNIFICANT_DIGITS = 3;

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

  static Histogram restore(Frequencies saved) {
    Histogram histogram = new Histogram(SIGNIFICANT_DIGITS);
    for (int i = 0; i < saved.getValuesCount(); i++) {
      histogram.recordValueWithCount(saved.getValues(i), saved.getCounts(i));
    }
    return histogram;
  }

  static Frequencies save(Histogram histogram) {
    Frequencies.Builder saved = Frequencies.newBuilder();
    for (HistogramIterationValue bin : histogram.recordedValues()) {
      saved
          .addValues(histogram.lowestEquivalentValue(bin.getValueIteratedTo()))
          .addCounts(bin.getCountAtValueIteratedTo());
    }
    return saved.build();
  }
}
