package org.ebitnet.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.ebitnet.emulator.InlineEngine;
import org.ebitnet.emulator.InlinePool;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.study.Stability.Verdict;
import org.ebitnet.study.capacity.CapacitySearch;
import org.ebitnet.study.capacity.FluidBound;
import org.ebitnet.study.capacity.StabilityCheck;
import org.junit.jupiter.api.Test;

/** Verdicts and capacities where requests are given up, or links and demands change with time. */
class RequestVerdictTest {
  private static final String LINK =
      """
      step: 1ms
      steps: 40000
      policy: greedy
      network: {links: [{between: [A, B]}], rate: 100Hz, lifetime: inf, arrivals: bernoulli, buffer: 0}
      demands: [{pair: [A, B], rate: 30Hz}]
      """;

  @Test
  void aDeadlineOrAdmissionNeverMakesAnOverloadStable() {
    // Two links of 100 Hz with no memory give 10 Hz, far below the fluid bound.
    String repeater = "network.links=[[A, M], [M, B]]";
    assertThat(verdict(repeater, "demands.0.deadline=50").verdict()).isEqualTo(Verdict.UNCLEAR);
    assertThat(verdict(repeater, "demands.0.maxWaiting=3").reason())
        .contains("expire or are rejected");
    assertThat(verdict("demands.0.rate=150Hz", "demands.0.deadline=50").verdict())
        .isEqualTo(Verdict.UNSTABLE);
    assertThat(verdict("demands.0.deadline=200").verdict()).isEqualTo(Verdict.STABLE);
  }

  @Test
  void whatEndsWithinTheWarmUpDoesNotCount() {
    assertThat(
            verdict(
                    "warmup=31000",
                    "network.links.0.profile={points: [[0, 0], [30000, 1]]}",
                    "demands.0.deadline=200")
                .verdict())
        .isEqualTo(Verdict.STABLE);
  }

  @Test
  void aSaturatedPairsRequestIsNoBacklog() {
    Scenario scenario =
        scenario(
            "steps=3000",
            "network.links=[[A, B], [C, D]]",
            "demands.1={pair: [C, D], rate: saturated, batch: 100, deadline: 2000}");

    assertThat(new InlineEngine().run(scenario, PolicyCatalog.builtIn().of(scenario)).maxBacklog())
        .isLessThan(20);
  }

  @Test
  void aPairThatAsksForPartOfTheRunHasNoCapacity() {
    assertThatThrownBy(() -> CapacitySearch.STANDARD.idle(scenario("demands.0.until=1s")))
        .hasMessageContaining("remove its from and until");
  }

  @Test
  void aProfileIsNoTrend() {
    String darkAtTheEnd = "network.links.0.profile={points: [[0, 1], [20000, 0]]}";
    String passes = "network.links.0.profile={points: [[0, 1], [600, 0]], period: 1200}";

    assertThat(verdict(darkAtTheEnd).verdict()).isEqualTo(Verdict.UNCLEAR);
    assertThat(verdict("demands.0.from=20000", "demands.0.rate=150Hz").reason())
        .contains("only part of the run");
    assertThat(verdict(passes).verdict()).isEqualTo(Verdict.STABLE);
    assertThat(verdict(passes, "demands.0.rate=60Hz").verdict()).isEqualTo(Verdict.UNSTABLE);
    assertThat(
            verdict(
                    passes,
                    "network.links.0.profile.period=30000",
                    "network.links.0.profile.points.1.0=15000")
                .stepsNeeded())
        .isGreaterThan(600_000);
  }

  /**
   * Without memory or time to wait, a request is met if it is the first of its step and an ebit
   * comes.
   */
  @Test
  void theCapacityByRequestsMetMatchesAClosedForm() {
    Scenario scenario = scenario("network.rate=900Hz", "demands.0.deadline=0");
    try (InlinePool pool = new InlinePool(PolicyCatalog.builtIn(), 1)) {
      CapacitySearch search =
          new CapacitySearch(
              30_000,
              2,
              8,
              CapacitySearch.Criterion.MET,
              true,
              true,
              CapacitySearch.Pairs.FIRST_TWO,
              0.9 * (1 - Math.exp(-0.5)) / 0.5);

      assertThat(search.measure(scenario, pool).policyHz()).isCloseTo(500, within(45.0));
      assertThat(CapacitySearch.STANDARD.measure(scenario, pool).policyHz())
          .as("a small backlog says nothing")
          .isLessThan(20);
    }
  }

  @Test
  void theFluidBoundTakesEachLinksMeanFactor() {
    assertThat(
            FluidBound.commonRateHz(
                    scenario(
                        "network.failures={up: 30, down: 10}",
                        "network.links.0.profile={points: [[0, 2], [10000, 0.4]]}"))
                .orElseThrow())
        .isCloseTo(100 * 0.75 * (0.25 * 2 + 0.75 * 0.4), within(1e-6));
  }

  private static Stability verdict(String... settings) {
    Scenario scenario = scenario(settings);
    return StabilityCheck.of(
        scenario, new InlineEngine().run(scenario, PolicyCatalog.builtIn().of(scenario)));
  }

  private static Scenario scenario(String... settings) {
    ScenarioDocument document = ScenarioDocument.parse(LINK, "test", Path.of(""), List.of());
    for (String setting : settings) {
      document = document.with(setting.split("=", 2)[0], setting.split("=", 2)[1]);
    }
    return document.resolve();
  }
}
