package org.ebitnet.agent.demand;

import org.apiguardian.api.API;
import org.ebitnet.agent.measure.FrequencyTable;
import org.ebitnet.model.Correlations;
import org.ebitnet.model.Werner;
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

  private final FrequencyTable bins;
  private double parameterSum;
  private double excessXSum;
  private double excessZSum;
  private double lowestParameter;

  DeliveredFidelities(int warmup, PairState state) {
    this.warmup = warmup;
    parameterSum = state.getParameterSum();
    excessXSum = state.getExcessXSum();
    excessZSum = state.getExcessZSum();
    lowestParameter = state.getLowestParameter();
    bins = new FrequencyTable(state.getFidelities());
  }

  void add(int step, Correlations ebit) {
    if (step < warmup) {
      return;
    }
    double parameter = ebit.parameter();
    if (bins.isEmpty()) {
      lowestParameter = parameter;
    }
    bins.add(Math.min(BINS - 1, (int) (Werner.fidelity(parameter) * BINS + SLACK)), 1);
    parameterSum += parameter;
    excessXSum += ebit.x() - parameter;
    excessZSum += ebit.z() - parameter;
    lowestParameter = Math.min(lowestParameter, parameter);
  }

  void save(PairState.Builder state) {
    state
        .setParameterSum(parameterSum)
        .setExcessXSum(excessXSum)
        .setExcessZSum(excessZSum)
        .setLowestParameter(lowestParameter);
    if (!bins.isEmpty()) {
      state.setFidelities(bins.state());
    }
  }
}
