package org.ebitnet.model;

/**
 * How links, swaps and memories behave throughout a network.
 *
 * @param swapSuccess probability that a swap yields an ebit; a failure wastes both parents
 * @param buffer most ebits a queue keeps at the end of a step, or {@link #UNLIMITED}
 * @param cutoffSteps an ebit of this age is discarded at the end of a step; or {@link #NO_CUTOFF}
 * @param resetSteps how long a link's channel rests after both its qubits are freed
 * @param settings the further settings, each of which has its own accessor
 */
public record Hardware(
    Arrivals arrivals,
    double swapSuccess,
    Shortfall shortfall,
    long buffer,
    int cutoffSteps,
    Pick pick,
    int resetSteps,
    Settings settings) {
  public static final long UNLIMITED = Long.MAX_VALUE;
  public static final int NO_CUTOFF = Integer.MAX_VALUE;

  private static final Settings.Key<Purification> PURIFICATION =
      new Settings.Key<>("purification", Purification.BBPSSW);

  /** The paper's assumptions. */
  public static final Hardware IDEAL = new Hardware(Arrivals.POISSON, 1, Shortfall.KEEP, UNLIMITED);

  /** With every further setting at its default. */
  public Hardware(
      Arrivals arrivals,
      double swapSuccess,
      Shortfall shortfall,
      long buffer,
      int cutoffSteps,
      Pick pick,
      int resetSteps) {
    this(
        arrivals, swapSuccess, shortfall, buffer, cutoffSteps, pick, resetSteps, Settings.DEFAULTS);
  }

  /** Hardware with no cut-off. */
  public Hardware(Arrivals arrivals, double swapSuccess, Shortfall shortfall, long buffer) {
    this(arrivals, swapSuccess, shortfall, buffer, NO_CUTOFF, Pick.OLDEST, 0);
  }

  /** The protocol of every purification, be it a link's, a pair's or a policy's. */
  public Purification purification() {
    return settings.get(PURIFICATION);
  }

  public Hardware withPurification(Purification changed) {
    return new Hardware(
        arrivals,
        swapSuccess,
        shortfall,
        buffer,
        cutoffSteps,
        pick,
        resetSteps,
        settings.with(PURIFICATION, changed));
  }

  /** The distribution of the ebits that a link makes in a step. */
  public enum Arrivals {
    POISSON,
    /** At most one ebit a step, so rate × step may not exceed 1. */
    BERNOULLI
  }

  /** What a swap order does with ebits that find no partner. */
  public enum Shortfall {
    KEEP,
    BURN
  }

  /** Which ebits of its queue an order takes. */
  public enum Pick {
    OLDEST,
    YOUNGEST,
    /** Each is as likely as any other. */
    RANDOM
  }
}
