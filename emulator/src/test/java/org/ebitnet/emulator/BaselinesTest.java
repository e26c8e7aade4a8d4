package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ebitnet.emulator.Fixtures.parse;
import static org.ebitnet.emulator.Fixtures.run;

import java.util.Objects;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;
import org.ebitnet.testkit.TestNetworks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BaselinesTest {
  private static final String CHAIN =
      """
      step: 1ms
      steps: 2000
      network: {generate: {kind: chain, nodes: 5}, rate: 300Hz, lifetime: 1s}
      demands: [{pair: [n0, n4], rate: saturated}]
      """;

  /** Two pairs whose routes share the slow link from M to N. */
  private static final String SHARED_LINK =
      """
      step: 1ms
      steps: 6000
      network:
        rate: 500Hz
        lifetime: inf
        links: [[A, M], [B, M], {between: [M, N], rate: 200Hz}, [N, C], [N, D]]
        qubits: 4
      demands:
        - {pair: [A, C], rate: 900Hz}
        - {pair: [B, D], rate: 300Hz}
      """;

  @ParameterizedTest
  @CsvSource({"0, inf, 1", "0, 2, 0.7", "2, 1, 1", "2, 3, 0.5"})
  void swapAsapMatchesGreedyOnALoneChain(int heralding, String qubits, double swapSuccess) {
    var chain =
        parse(
            CHAIN,
            "staleness.heralding=" + heralding,
            "network.qubits=" + qubits,
            "network.swapSuccess=" + swapSuccess);

    RunResult asap = run(chain.withPolicy("swap-asap"));

    assertThat(asap.throughputPerStep()).isPositive();
    assertThat(asap.digest()).isEqualTo(run(chain.withPolicy("greedy")).digest());
  }

  @Test
  void swappingAtOnceWinsWhereSwapsAreCertainAndNestingWhereTheyFail() {
    var certain = parse(CHAIN, "staleness.heralding=4", "network.qubits=1");
    var failing =
        parse(
            CHAIN,
            "steps=10000",
            "staleness.heralding=1",
            "network={generate: {kind: chain, nodes: 5}, rate: 100Hz, lifetime: 1s, qubits: 4}",
            "network.swapSuccess=0.5");

    assertThat(run(certain.withPolicy("swap-asap")).throughputPerStep())
        .isGreaterThan(run(certain.withPolicy("nested")).throughputPerStep());
    assertThat(run(failing.withPolicy("nested")).throughputPerStep())
        .isGreaterThan(run(failing.withPolicy("swap-asap")).throughputPerStep());
  }

  @ParameterizedTest
  @CsvSource({"swap-asap, 0", "swap-asap, 1", "nested, 0", "nested, 1"})
  void aSharedLinkIsDealtInProportionToDemand(String policy, int heralding) {
    RunResult result =
        run(parse(SHARED_LINK, "policy=" + policy, "staleness.heralding=" + heralding));

    // About a thousand ebits are dealt, so the share has a standard deviation of 0.014.
    assertThat(result.pairs().get(0).throughputPerStep() / result.throughputPerStep())
        .isCloseTo(0.75, within(0.055));
    assertThat(Objects.requireNonNull(result.qubits()).discardedBy().stray()).isZero();
    assertThat(result.information().statusesPerStep()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"swap-asap", "nested"})
  void routesThatHoldEachOthersOnlyQubitsDoNotStopForGood(String policy) {
    RunResult result =
        run(
            parse(
                CHAIN,
                "policy=" + policy,
                "warmup=1000",
                "network.lifetime=inf",
                "network.qubits=1",
                "staleness.heralding=1",
                "demands.1={pair: [n1, n3], rate: saturated}"));

    assertThat(result.pairs()).allMatch(pair -> pair.throughputPerStep() > 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"swap-asap", "nested"})
  void everyPairIsServedOnRandomNetworksWithIdealHardware(String policy) {
    for (long seed = 0; seed < 15; seed++) {
      RunResult result = run(TestNetworks.random(seed).withPolicy(policy));

      assertThat(result.pairs()).as("seed %d", seed).allMatch(pair -> pair.served() > 0);
    }
  }

  @Test
  void aUsersPolicyMayKeepTheNameOfABaseline() {
    Policy own =
        new Policy() {
          @Override
          public String name() {
            return "Swap-ASAP";
          }

          @Override
          public Sight sight() {
            return Sight.OWN_QUEUES;
          }

          @Override
          public Decision decide(View view) {
            return Decision.NONE;
          }
        };

    PolicyCatalog catalog = Fixtures.POLICIES.with(own);

    assertThat(catalog.named("swap-asap")).isSameAs(own);
    assertThatThrownBy(() -> catalog.with(own)).hasMessageContaining("two policies are named");
  }
}
