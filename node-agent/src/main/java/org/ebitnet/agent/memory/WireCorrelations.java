package org.ebitnet.agent.memory;

import org.apiguardian.api.API;
import org.ebitnet.model.Correlations;
import org.ebitnet.protocol.wire.HalfPurification;
import org.ebitnet.protocol.wire.Herald;
import org.ebitnet.protocol.wire.QubitState;
import org.ebitnet.protocol.wire.Transverse;

/**
 * Correlations in messages and checkpoints, where a Werner state takes only one number.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class WireCorrelations {
  private WireCorrelations() {}

  public static QubitState.Builder put(Correlations state, QubitState.Builder qubit) {
    qubit.setParameter(state.z());
    return state.isWerner() ? qubit : qubit.setTransverse(transverse(state));
  }

  public static HalfPurification.Builder put(Correlations spent, HalfPurification.Builder half) {
    half.setSpentParameter(spent.z());
    return spent.isWerner() ? half : half.setSpentTransverse(transverse(spent));
  }

  public static Herald.Builder put(Correlations factors, Herald.Builder swapped) {
    swapped.setFactor(factors.z());
    return factors.isWerner() ? swapped : swapped.setTransverseFactors(transverse(factors));
  }

  public static Correlations of(QubitState qubit) {
    return read(qubit.getParameter(), qubit.hasTransverse(), qubit.getTransverse());
  }

  public static Correlations spent(HalfPurification half) {
    return read(half.getSpentParameter(), half.hasSpentTransverse(), half.getSpentTransverse());
  }

  public static Correlations factors(Herald swapped) {
    return read(
        swapped.getFactor(), swapped.hasTransverseFactors(), swapped.getTransverseFactors());
  }

  private static Transverse transverse(Correlations state) {
    return Transverse.newBuilder().setX(state.x()).setY(state.y()).build();
  }

  private static Correlations read(double z, boolean differ, Transverse others) {
    return new Correlations(differ ? others.getX() : z, differ ? others.getY() : z, z);
  }
}
