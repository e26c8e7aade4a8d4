package org.ebitnet.model;

import java.util.List;

/**
 * What the classical channel does to statuses. Delays are in steps and add up.
 *
 * @param fibre whether light takes time along the shortest fibre path; every link then has a length
 * @param jitter each status is held for a further 0 to {@code jitter} steps, uniformly, for each
 *     receiver
 * @param loss probability that one receiver misses one status
 * @param period statuses are sent in the steps that are multiples of this
 * @param ebitDelay extra delay of what a status says about ebits
 * @param demandDelay extra delay of what a status says about demands
 * @param radius hops beyond which a decider hears nothing, or {@link #UNLIMITED_RADIUS}
 * @param rounding how estimates become whole numbers
 * @param settings the further settings, each of which has its own accessor
 */
public record Staleness(
    int delay,
    int perHop,
    boolean fibre,
    int jitter,
    double loss,
    int period,
    Estimate estimate,
    int ebitDelay,
    int demandDelay,
    int radius,
    List<Outage> outages,
    Rounding rounding,
    Settings settings) {
  public static final int UNLIMITED_RADIUS = Integer.MAX_VALUE;

  /** The paper's case: every status arrives in the step that it describes. */
  public static final Staleness NONE = delayed(0);

  private static final Settings.Key<Integer> DECISION_STEPS = new Settings.Key<>("decision", 0);

  public Staleness {
    outages = List.copyOf(outages);
  }

  /** With every further setting at its default. */
  public Staleness(
      int delay,
      int perHop,
      boolean fibre,
      int jitter,
      double loss,
      int period,
      Estimate estimate,
      int ebitDelay,
      int demandDelay,
      int radius,
      List<Outage> outages,
      Rounding rounding) {
    this(
        delay,
        perHop,
        fibre,
        jitter,
        loss,
        period,
        estimate,
        ebitDelay,
        demandDelay,
        radius,
        outages,
        rounding,
        Settings.DEFAULTS);
  }

  /** A channel whose estimates are rounded down, as in the paper. */
  public Staleness(
      int delay,
      int perHop,
      boolean fibre,
      int jitter,
      double loss,
      int period,
      Estimate estimate,
      int ebitDelay,
      int demandDelay,
      int radius,
      List<Outage> outages) {
    this(
        delay,
        perHop,
        fibre,
        jitter,
        loss,
        period,
        estimate,
        ebitDelay,
        demandDelay,
        radius,
        outages,
        Rounding.DOWN);
  }

  public Staleness withRounding(Rounding changed) {
    return new Staleness(
        delay,
        perHop,
        fibre,
        jitter,
        loss,
        period,
        estimate,
        ebitDelay,
        demandDelay,
        radius,
        outages,
        changed,
        settings);
  }

  /** The steps from a view until the orders that are made from it are carried out. */
  public int decisionSteps() {
    return settings.get(DECISION_STEPS);
  }

  public Staleness withDecisionSteps(int changed) {
    return new Staleness(
        delay,
        perHop,
        fibre,
        jitter,
        loss,
        period,
        estimate,
        ebitDelay,
        demandDelay,
        radius,
        outages,
        rounding,
        settings.with(DECISION_STEPS, changed));
  }

  /** A perfect channel but for a fixed delay. */
  public static Staleness delayed(int steps) {
    return new Staleness(
        steps, 0, false, 0, 0, 1, Estimate.PROJECT, 0, 0, UNLIMITED_RADIUS, List.of());
  }

  /** The steps in which a switch, or {@link Outage#CONTROLLER}, is silent. */
  public List<Window> outagesOf(int node) {
    return outages.stream().filter(outage -> outage.node() == node).map(Outage::window).toList();
  }

  /** How a decider turns an old status into a guess at the present. */
  public enum Estimate {
    /** Adds the mean losses and arrivals since the status was taken. */
    PROJECT,
    /** Treats the status as if it were fresh. */
    HOLD
  }

  /** How an estimated stock or backlog becomes a whole number. */
  public enum Rounding {
    /** The policy is shown the fraction, and the paper's policies round it down. */
    DOWN,
    /** The policy is shown the nearest whole number. */
    NEAREST
  }

  /** Steps in which a switch sends no status, or the controller no orders. */
  public record Outage(int node, Window window) {
    /** The {@code node} of an outage of the controller. */
    public static final int CONTROLLER = -1;
  }
}
