package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.ebitnet.model.Correlations;
import org.ebitnet.protocol.wire.PairState;

/** The sums of the correlations that a one-table simulator has delivered to one pair. */
final class DeliveredStates {
  private double x;
  private double y;
  private double z;

  void add(Correlations state) {
    x += state.x();
    y += state.y();
    z += state.z();
  }

  void assertSummedIn(PairState state) {
    assertThat(state.getParameterSum()).isCloseTo((x + y + z) / 3, within(1e-9));
    assertThat(state.getParameterSum() + state.getExcessXSum()).isCloseTo(x, within(1e-9));
    assertThat(state.getParameterSum() + state.getExcessZSum()).isCloseTo(z, within(1e-9));
  }
}
