package org.ebitnet.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ebitnet.emulator.InlineEngine;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.study.capacity.FluidBound;
import org.ebitnet.testkit.DrawnScenario;
import org.ebitnet.testkit.SenseCheck;
import org.ebitnet.testkit.SenseCheck.Finding;
import org.ebitnet.testkit.SenseCheck.Verdict;
import org.ebitnet.testkit.SenseProperty;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Throughput makes sense on random scenarios. {@code benchmarks/run sense} tries many more. */
class SenseTest {
  private static final int SCENARIOS_FOR_A_POLICY = 3;
  private static final List<Double> LENGTHS = List.of(0.25, 1.0);

  /** Two routes of three links join its one pair. */
  private static final DrawnScenario RING =
      new DrawnScenario(
              Map.of(
                  "step", "100us",
                  "duration", "4s",
                  "policy", "swap-asap",
                  "network.generate", "{kind: ring, nodes: 6}",
                  "network.rate", "1000Hz",
                  "network.qubits", "2",
                  "network.lifetime", "1s",
                  "network.coherence", "1s",
                  "routing.routes", "1"))
          .with("demands", "[{pair: farthest, rate: saturated}]");

  @Test
  void everyPropertyHoldsOnRandomScenarios() {
    SenseCheck check = new SenseCheck(SenseTest::pairsHz, FluidBound::commonRateHz, LENGTHS);
    Set<SenseProperty> shown = EnumSet.noneOf(SenseProperty.class);
    assertSoftly(
        softly -> {
          for (int seed = 0; seed < SCENARIOS_FOR_A_POLICY * SenseCheck.POLICIES.size(); seed++) {
            String policy = SenseCheck.POLICIES.get(seed / SCENARIOS_FOR_A_POLICY);
            DrawnScenario drawn = SenseCheck.scenario(seed, policy);
            for (SenseProperty property : SenseProperty.values()) {
              Finding finding = check.check(property, drawn);
              softly
                  .assertThat(finding.verdict())
                  .as("%s: %s, in%n%s", property, finding.evidence(), drawn.yaml())
                  .isNotEqualTo(Verdict.FAILS);
              if (finding.verdict() == Verdict.HOLDS) {
                shown.add(property);
              }
            }
          }
        });
    assertThat(shown).containsExactly(SenseProperty.values());
  }

  @ParameterizedTest
  @EnumSource
  void eachPropertyCatchesItsOwnFaultAndNoOther(SenseProperty property) {
    SenseCheck check =
        new SenseCheck(
            scenario -> List.of(faultyHz(property).applyAsDouble(scenario)),
            FluidBound::commonRateHz,
            LENGTHS);
    assertThat(
            Stream.of(SenseProperty.values())
                .filter(tried -> check.check(tried, RING).verdict() == Verdict.FAILS))
        .containsExactly(property);
  }

  /** The throughput on the ring, according to an emulator with one fault. */
  private static ToDoubleFunction<Scenario> faultyHz(SenseProperty broken) {
    return scenario -> {
      boolean faulty =
          switch (broken) {
            case MORE_QUBITS -> scenario.network().links().get(0).qubits() > 2;
            case FASTER_LINKS -> scenario.network().links().get(0).rateHz() > 1_200;
            case LONGER_COHERENCE -> scenario.network().nodes().get(0).coherenceSeconds() > 1;
            case ONE_MORE_ROUTE -> scenario.demands().get(0).routes().size() > 1;
            case SMALL_CHANGE_OF_RATE -> scenario.network().links().get(0).rateHz() < 1_010;
            case SMALL_CHANGE_OF_STEP -> scenario.stepSeconds() < 99e-6;
            case UNDER_THE_FLUID_BOUND -> true;
            case STEADY -> 3 * scenario.warmup() > 2 * scenario.steps();
          };
      double wrongHz = broken == SenseProperty.UNDER_THE_FLUID_BOUND ? 1_400 : 500;
      return faulty ? wrongHz : 800;
    };
  }

  /** The paper's greedy policy fills the qubits of a chain with ebits that it cannot join. */
  @Test
  void aStallIsNotSteady() {
    SenseCheck check = new SenseCheck(SenseTest::pairsHz, FluidBound::commonRateHz, List.of(0.02));
    DrawnScenario stalling =
        RING.with("policy", "greedy")
            .with("network.generate", "{kind: chain, nodes: 6}")
            .with("network.lifetime", "inf");
    assertThat(check.check(SenseProperty.STEADY, stalling).verdict()).isEqualTo(Verdict.FAILS);
  }

  private static List<Double> pairsHz(Scenario scenario) {
    RunResult result =
        new InlineEngine().run(scenario, PolicyCatalog.builtIn().named(scenario.policy()));
    return result.pairs().stream().map(RunResult.Pair::throughputHz).toList();
  }
}
