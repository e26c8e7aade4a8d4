package org.ebitnet.agent.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.ebitnet.model.random.Binomial;
import org.ebitnet.model.random.EventScan;
import org.ebitnet.model.random.Streams;
import org.ebitnet.policy.Qubit;
import org.junit.jupiter.api.Test;

class LinkChannelsTest {
  private static final int REST = 6;

  /**
   * A partition that lags tells of a freed qubit late, so a channel can be ready before one that
   * rests already.
   */
  @Test
  void theForecastNamesTheNextEbitInWhateverOrderChannelsAreFreed() {
    Random random = new Random(1);
    long key = 7;
    LinkChannels channels = new LinkChannels(3, new Binomial(0.2), REST, null);
    EventScan scan = new EventScan(key);
    long made = 0;
    long freed = 0;
    for (int step = 0; step < 20_000; step++) {
      if (freed < made && random.nextInt(3) == 0) {
        int freedIn = step - random.nextInt(REST + 1);
        channels.free(freed, freedIn, Qubit.NO_CHANNEL);
        channels.free(freed++, freedIn, Qubit.NO_CHANNEL);
      }
      boolean expected = channels.nextEbitStep(scan, step, step + 100) == step;

      long ebits = channels.generate(step, Streams.at(key, step));

      assertThat(ebits > 0).as("step %d", step).isEqualTo(expected);
      made += ebits;
    }
    assertThat(made).isGreaterThan(2_000);
  }
}
