package org.ebitnet.model.random;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apiguardian.api.API;

/**
 * Exact binomial draws with one probability and any number of trials. Safe for several threads.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Binomial {
  private static final int MOST_TABLED_TRIALS = 255;

  /** Commons Math counts trials in an int, so more than this are drawn in parts. */
  private static final int MOST_TRIALS_AT_ONCE = 1 << 30;

  private final double probability;
  private final AtomicReferenceArray<CountTable> tables =
      new AtomicReferenceArray<>(MOST_TABLED_TRIALS + 1);

  public Binomial(double probability) {
    this.probability = probability;
  }

  /** How many of the trials come up. */
  public long draw(long trials, long bits) {
    if (trials == 0 || probability == 0) {
      return 0;
    }
    if (probability == 1) {
      return trials;
    }
    if (trials <= MOST_TABLED_TRIALS) {
      return table((int) trials).draw(bits);
    }
    long count = 0;
    for (long left = trials; left > 0; left -= MOST_TRIALS_AT_ONCE) {
      count += searchFromMode((int) Math.min(left, MOST_TRIALS_AT_ONCE), Streams.at(bits, left));
    }
    return count;
  }

  /** A draw is sure to be 0 when its bits, as a uniform number, are below this. */
  public double zeroProbability(long trials) {
    if (trials == 0 || probability == 0) {
      return 1;
    }
    return probability == 1 || trials > MOST_TABLED_TRIALS
        ? 0
        : table((int) trials).zeroProbability();
  }

  private CountTable table(int trials) {
    CountTable table = tables.get(trials);
    if (table == null) {
      table = CountTable.of(new BinomialDistribution(null, trials, probability));
      tables.set(trials, table);
    }
    return table;
  }

  /** Inverts the distribution with the counts taken outwards from the mode, in about σ steps. */
  private int searchFromMode(int trials, long bits) {
    int mode = (int) Math.min(trials, (trials + 1.0) * probability);
    double odds = probability / (1 - probability);
    double below = new BinomialDistribution(null, trials, probability).probability(mode);
    double above = below;
    double rest = Streams.uniform(bits) - below;
    for (int distance = 1; rest >= 0 && below + above > 0x1p-80; distance++) {
      int low = mode - distance;
      below = low < 0 ? 0 : below * (low + 1) / ((trials - low) * odds);
      rest -= below;
      if (rest < 0) {
        return low;
      }
      int high = mode + distance;
      above = high > trials ? 0 : above * (trials - high + 1) * odds / high;
      rest -= above;
      if (rest < 0) {
        return high;
      }
    }
    return mode;
  }
}
