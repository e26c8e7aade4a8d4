package org.ebitnet.agent.measure;

import java.util.Map;
import java.util.TreeMap;
import org.agrona.collections.Long2LongCounterMap;
import org.apiguardian.api.API;
import org.ebitnet.protocol.wire.Frequencies;

/**
 * How often each of some whole numbers has come up. Those up to 2,047 are told apart exactly, and
 * larger ones to within 0.1%. It takes room only for those that have come up, since every switch
 * has one.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class FrequencyTable {
  private static final int SIGNIFICANT_BITS = 11;

  private final Long2LongCounterMap counts = new Long2LongCounterMap(0);

  public FrequencyTable(Frequencies saved) {
    for (int i = 0; i < saved.getValuesCount(); i++) {
      add(saved.getValues(i), saved.getCounts(i));
    }
  }

  public void add(long value, long times) {
    int dropped = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(value) - SIGNIFICANT_BITS);
    counts.addAndGet(value >> dropped << dropped, times);
  }

  public boolean isEmpty() {
    return counts.isEmpty();
  }

  /** In rising order of value. */
  public Frequencies state() {
    Map<Long, Long> sorted = new TreeMap<>();
    counts.forEach(sorted::put);
    return Frequencies.newBuilder()
        .addAllValues(sorted.keySet())
        .addAllCounts(sorted.values())
        .build();
  }
}
