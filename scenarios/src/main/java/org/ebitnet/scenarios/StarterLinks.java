package org.ebitnet.scenarios;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.ebitnet.model.Fibre;

/**
 * The links of a first scenario, and a step that resolves both their rates and their heralds.
 *
 * @param sourceHz the ebits that a link makes, before any loss in its fibre
 * @param usableHz roughly what the slowest link in use can give, while its qubits wait for news
 */
record StarterLinks(Kind kind, double sourceHz, double stepSeconds, double usableHz) {
  static final int QUBITS = 8;
  static final double FIBRE_DB_PER_KM = 0.2;

  private static final double USUAL_SOURCE_HZ = 1e4;
  private static final double MOST_EBITS_IN_A_STEP = 0.25;

  /** With fewer, a run of a few seconds would deliver too little. */
  private static final double FEWEST_EBITS_IN_A_STEP = 0.03;

  /** A herald takes at least a step, which should not be more than this many times too long. */
  private static final int MOST_CROSSINGS_IN_A_STEP = 3;

  /** From the most realistic to the one that suits any lengths. */
  enum Kind {
    /** Rates fall with length. */
    BARE_FIBRE,
    /** All links have one rate, as if each were a chain of repeaters. */
    REPEATED,
    /** The same, and the step is so long that all news crosses any link in one. */
    ONE_STEP_EACH;

    /** The share of a link's ebits that get through. */
    double transmission(double metres) {
      return this == BARE_FIBRE ? Attenuation.transmission(FIBRE_DB_PER_KM, metres) : 1;
    }
  }

  /** For routes that are each given as the lengths of their links, in metres. */
  static StarterLinks of(Kind kind, List<List<Double>> routes) {
    DoubleSummaryStatistics metres =
        routes.stream()
            .flatMap(List::stream)
            .filter(length -> length > 0)
            .mapToDouble(length -> length)
            .summaryStatistics();
    if (metres.getCount() == 0) {
      double step = roundDown(MOST_EBITS_IN_A_STEP / USUAL_SOURCE_HZ);
      // With no length, light takes no time, and only the last kind delays a status.
      double usableHz = kind == Kind.ONE_STEP_EACH ? USUAL_SOURCE_HZ : 0;
      return new StarterLinks(kind, USUAL_SOURCE_HZ, step, usableHz);
    }
    double longest = light(metres.getMax());
    // A status is late by whole steps, rounded down, so some link must take a step or more.
    double step =
        kind == Kind.ONE_STEP_EACH
            ? roundDown(MOST_CROSSINGS_IN_A_STEP * longest)
            : roundDown(Math.min(longest, MOST_CROSSINGS_IN_A_STEP * light(metres.getMin())));
    double sourceHz = roundDown(MOST_EBITS_IN_A_STEP / step);
    double slowestShare = kind.transmission(metres.getMax());
    if (kind == Kind.BARE_FIBRE) {
      sourceHz = Math.max(sourceHz, USUAL_SOURCE_HZ);
      // The shortest link of the network must not make more in a step than its qubits hold.
      double most = Math.min(MOST_EBITS_IN_A_STEP / slowestShare, QUBITS / 2.0);
      step = Math.min(step, roundDown(most / sourceHz));
    }
    double newsSeconds = 0;
    for (List<Double> route : routes) {
      double seconds = 0;
      for (double length : route) {
        seconds += Math.max(step, light(length));
      }
      newsSeconds = Math.max(newsSeconds, seconds);
    }
    return new StarterLinks(
        kind, sourceHz, step, 1 / (1 / (sourceHz * slowestShare) + 2 * newsSeconds / QUBITS));
  }

  /** Whether a short run delivers enough to measure. */
  boolean quickToRun() {
    return usableHz * stepSeconds >= FEWEST_EBITS_IN_A_STEP;
  }

  /** The largest of 1, 2 and 5 times a power of ten that does not exceed the value. */
  static double roundDown(double value) {
    BigDecimal rounded = oneDigit(value);
    int digit = rounded.unscaledValue().intValue();
    return BigDecimal.valueOf(digit >= 5 ? 5 : Math.min(digit, 2), rounded.scale()).doubleValue();
  }

  /** Rounds down, but for rounding error. */
  static BigDecimal oneDigit(double value) {
    return BigDecimal.valueOf(value)
        .round(MathContext.DECIMAL32)
        .round(new MathContext(1, RoundingMode.DOWN));
  }

  private static double light(double metres) {
    return metres / Fibre.LIGHT_METRES_PER_SECOND;
  }
}
