package org.ebitnet.agent.measure;

import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramIterationValue;
import org.apiguardian.api.API;
import org.ebitnet.protocol.wire.Frequencies;

/**
 * Histograms that are exact up to 2,047, and within 0.1% above, and their saved form. Switches use
 * {@link FrequencyTable}, and this stays for programs that name it.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class SavedHistograms {
  private static final int SIGNIFICANT_DIGITS = 3;

  private SavedHistograms() {}

  public static Histogram restore(Frequencies saved) {
    Histogram histogram = new Histogram(SIGNIFICANT_DIGITS);
    for (int i = 0; i < saved.getValuesCount(); i++) {
      histogram.recordValueWithCount(saved.getValues(i), saved.getCounts(i));
    }
    return histogram;
  }

  public static Frequencies save(Histogram histogram) {
    Frequencies.Builder saved = Frequencies.newBuilder();
    for (HistogramIterationValue bin : histogram.recordedValues()) {
      saved
          .addValues(histogram.lowestEquivalentValue(bin.getValueIteratedTo()))
          .addCounts(bin.getCountAtValueIteratedTo());
    }
    return saved.build();
  }
}
