package org.ebitnet.study.bottleneck;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ebitnet.emulator.InlineEngine;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.study.capacity.StabilityCheck;
import org.ebitnet.testkit.DrawnScenario;
import org.ebitnet.testkit.StrainedScenarios;
import org.junit.jupiter.api.Test;

/** The diagnosis, tried by experiment. {@code benchmarks/run limits} does the same at length. */
class TrueLimitTest {
  private static final PolicyCatalog POLICIES = PolicyCatalog.builtIn();
  private static final int SCENARIOS = 30;

  @Test
  void easingTheFirstLimitRaisesTheThroughputByATenth() {
    List<String> policies = List.of("greedy", "maxweight-fi", "accord", "swap-asap", "nested");
    int named = 0;
    List<Integer> wrong = new ArrayList<>();
    for (int seed = 1; seed <= SCENARIOS; seed++) {
      DrawnScenario drawn = StrainedScenarios.of(seed, policies).times("duration", 0.6);
      ScenarioDocument document =
          ScenarioDocument.parse(drawn.yaml(), "drawn", Path.of("."), POLICIES.names());
      WrittenScenario written = new WrittenScenario(document, drawn.yaml(), List.of());
      Scenario scenario = document.resolve();
      RunResult result = run(scenario);
      Optional<String> change =
          Diagnosis.of(scenario, result, StabilityCheck.of(scenario, result)).limits().stream()
              .findFirst()
              .map(Limit::easing)
              .flatMap(written::change);
      if (change.isPresent()) {
        named++;
        double eased = run(written.with(change.get()).resolve()).throughputHz();
        if (eased == 0 || eased < 1.1 * result.throughputHz()) {
          wrong.add(seed);
        }
      }
    }
    assertThat(named).isGreaterThanOrEqualTo(SCENARIOS * 4 / 5);
    assertThat(wrong).hasSizeLessThanOrEqualTo(named / 10);
  }

  private static RunResult run(Scenario scenario) {
    return new InlineEngine().run(scenario, POLICIES.named(scenario.policy()));
  }
}
