package org.ebitnet.agent.measure;

import java.util.Map;
import java.util.TreeMap;
import org.agrona.collections.Long2LongHashMap;
import org.apiguardian.api.API;
import org.ebitnet.model.Scenario;
import org.ebitnet.protocol.wire.Samples;

/**
 * Notes, at the end of a few steps, which of a switch's queues have ebits and which of its pairs
 * want one. Every switch samples the same steps, so their notes add up to pictures of the whole
 * network. A set of samples is a long with a bit for each.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class StockSamples {
  public static final int COUNT = Long.SIZE;

  /** Its multiples scatter the samples, so that they cannot keep time with a policy's cycle. */
  private static final double GOLDEN_RATIO = 1.618033988749895;

  private final int warmup;
  private final int measuredSteps;
  private final Long2LongHashMap stocked = new Long2LongHashMap(0);
  private final Map<Integer, Long> wanting = new TreeMap<>();

  /** The first sample that has not been passed, and its step. */
  private int next;

  private int nextStep;

  public StockSamples(Scenario scenario, Samples soFar) {
    warmup = scenario.warmup();
    measuredSteps = scenario.steps() - warmup;
    nextStep = stepOf(0);
    for (int entry = 0; entry < soFar.getQueuesCount(); entry++) {
      stocked.put(soFar.getQueues(entry), soFar.getStocked(entry));
    }
    for (int entry = 0; entry < soFar.getPairsCount(); entry++) {
      wanting.put(soFar.getPairs(entry), soFar.getWanting(entry));
    }
  }

  /** The samples that fall in some steps, which must follow those of the last call. */
  public long due(int first, int steps) {
    long due = 0;
    for (; nextStep < first + steps; nextStep = stepOf(++next)) {
      due |= nextStep >= first ? 1L << next : 0;
    }
    return due;
  }

  public void noteStock(int queue, long samples) {
    stocked.put(queue, stocked.get(queue) | samples);
  }

  public void noteWanting(int pair, long samples) {
    wanting.merge(pair, samples, (some, more) -> some | more);
  }

  public Samples state() {
    Samples.Builder state = Samples.newBuilder();
    new TreeMap<>(stocked)
        .forEach((queue, samples) -> state.addQueues(queue.intValue()).addStocked(samples));
    return state.addAllPairs(wanting.keySet()).addAllWanting(wanting.values()).build();
  }

  /** Each sample lies in its own equal part of the steps after the warm-up. */
  private int stepOf(int sample) {
    return sample == COUNT
        ? Integer.MAX_VALUE
        : warmup + (int) ((sample + (sample * GOLDEN_RATIO) % 1) * measuredSteps / COUNT);
  }
}
