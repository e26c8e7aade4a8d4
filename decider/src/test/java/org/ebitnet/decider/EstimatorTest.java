package org.ebitnet.decider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Staleness.Estimate;
import org.ebitnet.policy.Sight;
import org.ebitnet.testkit.TestNetworks;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimatorTest {
  @ParameterizedTest
  @CsvSource({
    "FULL, PROJECT, 0, 0",
    "FULL, PROJECT, 4, 4",
    "FULL, HOLD, 4, 0",
    "PARTIAL, PROJECT, 0, 1",
    "LOCAL, PROJECT, 4, 5",
    "LOCAL, HOLD, 4, 1",
    "LOCAL, PROJECT, 300, 301"
  })
  void aStatusIsCarriedThroughSoManyMeanEvolutions(
      Sight sight, Estimate estimate, int age, int evolutions) {
    double ebits = 3;
    for (int i = 0; i < evolutions; i++) {
      ebits = ebits * StrictMath.exp(-0.1) + 1;
    }
    Estimator estimator =
        new Estimator(NetworkModel.of(TestNetworks.ofRoutes("ABC")), sight, estimate);
    assertThat(estimator.ebits(0, 3, age)).isCloseTo(ebits, within(1e-11));
    assertThat(estimator.demands(0, 2, age)).isCloseTo(2 + 0.3 * evolutions, within(1e-11));
  }
}
