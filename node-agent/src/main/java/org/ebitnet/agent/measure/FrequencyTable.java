package org.ebitnet.agent.measure;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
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

  /**
   * Values below this are counted in an array, which is quicker. A switch holds about so many
   * qubits.
   */
  private static final int SMALL = 128;

  private long[] ofSmall = new long[0];
  private final Long2LongCounterMap ofLarge = new Long2LongCounterMap(0);

  public FrequencyTable(Frequencies saved) {
    for (int i = 0; i < saved.getValuesCount(); i++) {
      add(saved.getValues(i), saved.getCounts(i));
    }
  }

  public void add(long value, long times) {
    if (value < SMALL) {
      ofSmall = value < ofSmall.length ? ofSmall : Arrays.copyOf(ofSmall, (int) value + 1);
      ofSmall[(int) value] += times;
    } else {
      int dropped = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(value) - SIGNIFICANT_BITS);
      ofLarge.addAndGet(value >> dropped << dropped, times);
    }
  }

  public boolean isEmpty() {
    return ofSmall.length == 0 && ofLarge.isEmpty();
  }

  /** In rising order of value. */
  public Frequencies state() {
    Map<Long, Long> sorted = new TreeMap<>();
    ofLarge.forEach(sorted::put);
    IntStream.range(0, ofSmall.length)
        .filter(value -> ofSmall[value] > 0)
        .forEach(value -> sorted.put((long) value, ofSmall[value]));
    return Frequencies.newBuilder()
        .addAllValues(sorted.keySet())
        .addAllCounts(sorted.values())
        .build();
  }
}
