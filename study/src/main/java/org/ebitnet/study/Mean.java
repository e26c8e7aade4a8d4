package org.ebitnet.study;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The mean of independent repeats.
 *
 * @param margin half the width of its 95% confidence interval, by Student's t; empty for one repeat
 */
public record Mean(double value, OptionalDouble margin) {
  /** A quantile takes a root search, and a sweep asks for the same few a great many times. */
  private static final Map<Integer, Double> QUANTILES = new ConcurrentHashMap<>();

  /** The mean of the samples that are not NaN; empty if there are none. */
  public static Optional<Mean> ofKnown(DoubleStream samples) {
    double[] known = samples.filter(sample -> !Double.isNaN(sample)).toArray();
    return known.length == 0 ? Optional.empty() : Optional.of(of(known));
  }

  /** Takes at least one sample. */
  public static Mean of(double... samples) {
    if (samples.length == 0) {
      throw new IllegalArgumentException("a mean needs a sample");
    }
    double mean = StatUtils.mean(samples);
    if (samples.length == 1) {
      return new Mean(mean, OptionalDouble.empty());
    }
    double quantile =
        QUANTILES.computeIfAbsent(
            samples.length - 1,
            freedom -> new TDistribution(null, freedom).inverseCumulativeProbability(0.975));
    double error = Math.sqrt(StatUtils.variance(samples, mean) / samples.length);
    return new Mean(mean, OptionalDouble.of(quantile * error));
  }
}
