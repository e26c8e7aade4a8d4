package org.ebitnet.agent.demand;

import org.apiguardian.api.API;
import org.ebitnet.model.Werner;
import org.ebitnet.protocol.wire.Frequencies;
import org.ebitnet.protocol.wire.PairState;

/**
 * Measures the quality of the ebits that one pair is delivered after the warm-up.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class DeliveredFidelities {
  /** The histogram has this many bins from a fidelity of 0 to 1. The last one includes 1. */
  public static final int BINS = 1000;

  /** Keeps a fidelity such as 0.95 out of the bin below, where rounding error could put it. */
  private static final double SLACK = 1e-9;

  private final int warmup;

  /** Empty until the first ebit. */
  private long[] bins = new long[0];

  private double parameterSum;
  private double lowestParameter;

  DeliveredFidelities(int warmup, PairState state) {
    this.warmup = warmup;
    parameterSum = state.getParameterSum();
    lowestParameter = state.getLowestParameter();
    Frequencies saved = state.getFidelities();
    if (saved.getValuesCount() > 0) {
      bins = new long[BINS];
    }
    for (int i = 0; i < saved.getValuesCount(); i++) {
      bins[(int) saved.getValues(i)] = saved.getCounts(i);
    }
  }

  void add(int step, double parameter) {
    if (step < warmup) {
      return;
    }
    if (bins.length == 0) {
      bins = new long[BINS];
      lowestParameter = parameter;
    }
    bins[Math.min(BINS - 1, (int) (Werner.fidelity(parameter) * BINS + SLACK))]++;
    parameterSum += parameter;
    lowestParameter = Math.min(lowestParameter, parameter);
  }

  void save(PairState.Builder state) {
    state.setParameterSum(parameterSum).setLowestParameter(lowestParameter);
    for (int bin = 0; bin < bins.length; bin++) {
      if (bins[bin] > 0) {
        state.getFidelitiesBuilder().addValues(bin).addCounts(bins[bin]);
      }
    }
  }
}
