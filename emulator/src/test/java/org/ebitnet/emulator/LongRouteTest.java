package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ebitnet.emulator.Fixtures.parse;
import static org.ebitnet.emulator.Fixtures.run;

import java.util.List;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.PolicyCatalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The shortest chain whose transitions are not stored. Each link refills its qubit in a step. */
class LongRouteTest {
  private static final String CHAIN =
      """
      steps: 6
      warmup: 0
      network: {generate: {kind: chain, nodes: 230}, rate: 1MHz, lifetime: inf, qubits: 1}
      demands: [{pair: farthest, rate: saturated}]
      """;

  @ParameterizedTest
  @ValueSource(strings = {"swap-asap", "nested", "buffer-space", "longest-queue", "accord"})
  void withInstantNewsEveryStepJoinsTheWholeChain(String policy) {
    assertThat(run(parse(CHAIN, "policy=" + policy)).pairs().get(0).served()).isEqualTo(6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"swap-asap", "accord"})
  void withLateNewsAnEbitIsDeliveredWithinARoundTrip(String policy) {
    var scenario = parse(CHAIN, "policy=" + policy, "staleness.heralding=1", "steps=460");
    assertThat(run(scenario).pairs().get(0).served()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "policy=swap-asap, true",
    "network.generate.nodes=229, false",
    "staleness.heralding=1, false",
    "policy=nested, false"
  })
  void swappingInBlocksIsWarnedOf(String setting, boolean warned) {
    Scenario scenario = parse(CHAIN, "policy=swap-asap", setting);
    List<String> warnings =
        RunWarnings.of(scenario, PolicyCatalog.builtIn().named(scenario.policy()));
    assertThat(warnings.stream().anyMatch(text -> text.contains("between blocks")))
        .isEqualTo(warned);
  }

  @Test
  void accordCountsEbitsWhereQubitsAreUnlimited() {
    Scenario scenario = parse(CHAIN, "policy=accord", "network.qubits=inf", "steps=40");
    assertThat(run(scenario).pairs().get(0).served()).isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"greedy", "maxweight-li", "quadratic-fi"})
  void thePoliciesOfThePaperRefuse(String policy) {
    assertThatThrownBy(() -> run(parse(CHAIN, "policy=" + policy)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(policy + " needs a list of all transitions");
  }
}
