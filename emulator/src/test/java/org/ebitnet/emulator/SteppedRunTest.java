package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ebitnet.emulator.Fixtures.POLICIES;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.ebitnet.emulator.SteppedRun.Service;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.View;
import org.junit.jupiter.api.Test;

class SteppedRunTest {
  private static final String REPEATER =
      """
      steps: 50
      warmup: 0
      network: {rate: 1MHz, lifetime: 10us, links: [[A, B], [B, C]]}
      demands: [{pair: [A, C], rate: 700kHz}]
      """;

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  @Property(seed = "1", tries = 60, shrinking = ShrinkingMode.OFF)
  void givingAPolicysDecisionsGivesItsWholeResult(@ForAll("seeds") long seed) {
    RandomHardware random = new RandomHardware(seed);
    Scenario scenario =
        random.oneOf(
            new RandomScenarios(seed).elaborate(), random.elaborate(false), random.elaborate(true));
    Policy policy = POLICIES.named(random.oneOf(POLICIES.names().toArray(String[]::new)));
    SteppedRun run = new SteppedRun(scenario, policy);
    if (!run.done()) {
      run.act(Map.of());
    }
    run.reset(seed);
    while (!run.done()) {
      Map<Integer, Decision> decisions = new HashMap<>();
      for (int decider : run.deciders()) {
        assertThat(run.observe(decider).step()).isEqualTo(run.step());
        if (random.oneOf(true, false)) {
          decisions.put(decider, run.policyDecision(decider));
        }
      }
      run.act(decisions);
    }
    assertThat(figures(run.result()))
        .isEqualTo(figures(new InlineEngine().run(scenario.withSeed(seed), policy)));
  }

  @Test
  void theServiceOfTheStepsAddsUpToTheResultThroughAnOutageOfTheController() {
    Scenario scenario =
        Fixtures.parse(
            REPEATER,
            "network.fidelity=0.95",
            "network.coherence=100us",
            "staleness.outages=[{controller: true, until: 3}, {controller: true, from: 40}]");
    SteppedRun run = new SteppedRun(scenario, POLICIES.named("maxweight-fi"));
    assertThat(run.step()).isEqualTo(3);
    List<Service> services = new ArrayList<>();
    while (!run.done()) {
      services.addAll(run.act(Map.of()));
    }
    RunResult.Pair pair = run.result().pairs().get(0);
    assertThat(services).hasSize(37);
    assertThat(services.stream().mapToLong(Service::delivered).sum()).isEqualTo(pair.served());
    assertThat(services.stream().mapToDouble(Service::fidelitySum).sum() / (double) pair.served())
        .isCloseTo(pair.meanFidelity(), within(1e-12));
    // The result samples the backlog as each step begins, so it lacks what the last one left.
    assertThat(services.stream().mapToLong(Service::backlog).sum() - pair.waiting())
        .isEqualTo(Math.round(pair.meanBacklog() * 50));
    assertThat(run.observe(View.CONTROLLER).demands(0)).isZero();
  }

  @Test
  void givenDecisionsTakeThePlaceOfThePolicysAndTheLastViewFollowsTheLastStep() {
    SteppedRun run = new SteppedRun(Fixtures.parse(REPEATER), POLICIES.named("greedy"));
    assertThatThrownBy(run::result).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> run.act(Map.of(View.CONTROLLER, Decision.NONE)))
        .isInstanceOf(IllegalArgumentException.class);
    while (!run.done()) {
      run.act(Map.of(1, Decision.NONE));
    }
    RunResult result = run.result();
    assertThat(result.policy()).isEqualTo("stepped");
    assertThat(result.demands().served()).isZero();
    assertThat(run.observe(0).step()).isEqualTo(50);
    assertThat(run.observe(0).demands(0))
        .isGreaterThanOrEqualTo((double) result.demands().waiting());
    assertThatThrownBy(() -> run.act(Map.of())).hasMessageContaining("the run is done");
  }

  @Test
  void aFailedRunCanOnlyBeReset() {
    Scenario scenario = Fixtures.parse(REPEATER, "policy=greedy");
    SteppedRun run = new SteppedRun(scenario, POLICIES.named("greedy"));
    assertThatThrownBy(() -> run.act(Map.of(1, Decision.builder().swap(9, 1).build())))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContaining("does not exist");
    assertThatThrownBy(run::step).hasMessageContaining("the run has failed");
    run.reset(scenario.seed());
    while (!run.done()) {
      run.act(Map.of());
    }
    assertThat(run.result().digest()).isEqualTo(Fixtures.run(scenario).digest());
  }

  private static JsonNode figures(RunResult result) {
    return ResultJson.toTree(result).without(List.of("engine", "timing", "policy", "warnings"));
  }
}
