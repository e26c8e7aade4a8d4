package org.ebitnet.emulator.warning;

import org.apiguardian.api.API;
import org.ebitnet.model.Correlations;
import org.ebitnet.model.Werner;

/**
 * What a pair was served in a run, or is expected to be.
 *
 * @param keptUp whether all its demand was served with little wait; never so for a saturated pair
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record PairService(double throughputHz, Correlations meanState, boolean keptUp) {
  /** With Werner states. */
  public PairService(double throughputHz, double meanFidelity, boolean keptUp) {
    this(throughputHz, Correlations.werner(Werner.parameter(meanFidelity)), keptUp);
  }
}
