package org.ebitnet.decider;

import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.PerThread;
import org.ebitnet.model.Staleness;
import org.ebitnet.model.Staleness.Estimate;
import org.ebitnet.policy.Sight;

/**
 * Turns a status of some age into an estimate for the moment of decision. Thread-safe.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Estimator {
  /** How many statuses of a switch a {@link ReportTable} keeps, where their ages differ. */
  private static final int STEPS_KEPT = 64;

  private final NetworkModel model;
  private final boolean project;
  private final boolean toNearest;

  /** The rounds of losses and arrivals between a fresh status and the decision. */
  private final int freshLag;

  final int[] linkQueues;
  final PerThread<StockEstimator> stockEstimators;
  final PerThread<DemandEstimator> demandEstimators;
  final SharedEstimates shared = new SharedEstimates();

  public Estimator(NetworkModel model, Sight sight, Estimate estimate) {
    this(model, sight, estimate, Staleness.Rounding.DOWN, false);
  }

  /** Takes whether deciders may hear one status at different ages, which only affects speed. */
  Estimator(
      NetworkModel model,
      Sight sight,
      Estimate estimate,
      Staleness.Rounding rounding,
      boolean agesDiffer) {
    toNearest = rounding == Staleness.Rounding.NEAREST;
    this.model = model;
    project = estimate == Estimate.PROJECT;
    freshLag = sight == Sight.FULL ? 0 : 1;
    linkQueues =
        IntStream.range(0, model.graph().queueCount())
            .filter(queue -> model.graph().queue(queue).physical())
            .toArray();
    int stepsKept = agesDiffer ? STEPS_KEPT : 1;
    stockEstimators = new PerThread<>(() -> new StockEstimator(model, this, stepsKept));
    demandEstimators = new PerThread<>(() -> new DemandEstimator(model, this, stepsKept));
  }

  /** The physical queues, in rising order. */
  public int[] linkQueues() {
    return linkQueues.clone();
  }

  /** s = ηʰ·q + α·(1 + η + … + ηʰ⁻¹). */
  public double ebits(int queue, long reported, int age) {
    return project(queue, reported, age, model.ebitRate(queue));
  }

  /** The same for a link that was last heard to have some factor. */
  public double ebits(int queue, long reported, int age, double factor) {
    return project(
        queue,
        reported,
        age,
        model.linksChange() ? model.ebitRate(queue, factor) : model.ebitRate(queue));
  }

  private double project(int queue, long reported, int age, double ebitRate) {
    int lag = lag(age);
    return rounded(
        model.decay(queue).remaining(lag) * reported
            + ebitRate * model.decay(queue).accumulated(lag));
  }

  /** w = d + h·β. A saturated pair's demands do not pile up. */
  public double demands(int pair, long reported, int age) {
    if (model.saturated(pair)) {
      return (double) (model.alwaysWants(pair) ? model.saturatedDemands(pair) : reported);
    }
    return rounded(reported + lag(age) * model.demandRate(pair));
  }

  /** For a queue that is never heard of: the mean stock of an unused link in this step. */
  public double averageEbits(int queue, int step) {
    return rounded(model.ebitRate(queue) * model.decay(queue).accumulated(step + 1));
  }

  /**
   * For a pair that is never heard of: the demands of one memory lifetime. They are rounded up,
   * since less than one would never be served.
   */
  public double averageDemands(int pair, int step) {
    if (model.saturated(pair)) {
      return (double)
          (model.rules(pair).isTimed() ? model.batch(pair) : model.saturatedDemands(pair));
    }
    return Math.ceil(
        model.demandRate(pair)
            * model.decay(model.graph().queueOfPair(pair)).accumulated(step + 1));
  }

  /** Rounding down is left to the policy, which may have a use for the fraction. */
  private double rounded(double estimate) {
    return toNearest ? Math.floor(estimate + 0.5) : estimate;
  }

  private int lag(int age) {
    return project ? age + freshLag : freshLag;
  }
}
