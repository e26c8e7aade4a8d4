package org.ebitnet.model.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.LongUnaryOperator;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.IntegerDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DrawsTest {
  private static final int DRAWS = 20_000;

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 1, 30, 1e6})
  void poissonDrawsFollowTheDistribution(double mean) {
    assertFollows(CountTable.poisson(mean)::draw, new PoissonDistribution(mean));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0.095",
    "10, 0.095",
    "255, 0.5",
    "256, 0.5",
    "300, 0.999",
    "100000, 1e-5",
    "1000000, 0.095"
  })
  void binomialDrawsFollowTheDistribution(int trials, double probability) {
    Binomial binomial = new Binomial(probability);
    assertFollows(
        bits -> binomial.draw(trials, bits), new BinomialDistribution(trials, probability));
  }

  @Test
  void moreTrialsThanAnIntHoldsAreDrawnInParts() {
    SummaryStatistics counts = new SummaryStatistics();
    for (int i = 0; i < 400; i++) {
      counts.addValue((double) new Binomial(1e-6).draw(10_000_000_000L, Streams.at(1, i)));
    }
    assertThat(counts.getMean()).isBetween(10_000 - 25.0, 10_000 + 25.0);
  }

  @Test
  void certainEventsAreCertainAtBothExtremesOfTheBits() {
    for (long bits : new long[] {0, -1}) {
      assertThat(CountTable.poisson(0).draw(bits)).isZero();
      assertThat(CountTable.bernoulli(1).draw(bits)).isOne();
      assertThat(new Binomial(0).draw(5, bits)).isZero();
      assertThat(new Binomial(1).draw(5, bits)).isEqualTo(5);
    }
  }

  /** Compares the share of draws up to five quantiles, to within five standard errors. */
  private static void assertFollows(LongUnaryOperator sampler, IntegerDistribution distribution) {
    for (double level : new double[] {0.01, 0.25, 0.5, 0.75, 0.99}) {
      int quantile = distribution.inverseCumulativeProbability(level);
      double expected = distribution.cumulativeProbability(quantile);
      int below = 0;
      for (int i = 0; i < DRAWS; i++) {
        below += sampler.applyAsLong(Streams.at(1, i)) <= quantile ? 1 : 0;
      }
      assertThat(Math.abs((double) below / DRAWS - expected))
          .isLessThanOrEqualTo(5 * Math.sqrt(expected * (1 - expected) / DRAWS));
    }
  }
}
