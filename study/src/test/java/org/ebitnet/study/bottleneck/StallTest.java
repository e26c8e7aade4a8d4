package org.ebitnet.study.bottleneck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntPredicate;
import org.ebitnet.emulator.Figures;
import org.ebitnet.emulator.InlineEngine;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.emulator.RunWarnings;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.GreedyPolicy;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.study.Stability;
import org.ebitnet.study.bottleneck.Limit.Kind;
import org.ebitnet.study.capacity.StabilityCheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that stall must say so, with advice that works. Those that are only slow must not. */
class StallTest {
  private static final String ROUNDS_TO_NOTHING =
      """
      step: 1ms
      duration: 60s
      network: {rate: 20Hz, lifetime: 1s, qubits: 1, generate: {kind: chain, nodes: 5}}
      demands: [{pair: farthest, rate: 2Hz}]
      """;

  private static final String CUTOFF_NOT_QUBITS =
      """
      step: 100us
      duration: 1s
      policy: swap-asap
      network: {rate: 10kHz, qubits: 1, lifetime: inf, cutoff: 600us, links: [[A, B], [B, C]]}
      demands: [{pair: farthest, rate: saturated}]
      staleness: {heralding: 5}
      """;

  private static final String CHAIN =
      """
      step: 100us
      steps: 6000
      policy: greedy
      network: {rate: 1kHz, lifetime: inf, qubits: 2, generate: {kind: chain, nodes: 3}}
      demands: [{pair: farthest, rate: saturated}]
      """;

  private static final String SHORT_CHAIN =
      """
      step: 50us
      duration: 30ms
      policy: greedy
      network: {rate: 800Hz, qubits: 3, lifetime: inf, generate: {kind: chain, nodes: 6}}
      demands: [{pair: farthest, rate: 100Hz}]
      """;

  /** A user's policy that works as greedy does, but only in some steps. */
  private record Idler(String name, IntPredicate works) implements Policy {
    @Override
    public Sight sight() {
      return Sight.OWN_QUEUES;
    }

    @Override
    public Decision decide(View view) {
      return works.test(view.step()) ? new GreedyPolicy().decide(view) : Decision.NONE;
    }
  }

  private static final PolicyCatalog POLICIES =
      PolicyCatalog.builtIn()
          .with(new Idler("gives-up", step -> step < 5_000))
          .with(new Idler("never-starts", step -> false))
          .with(new Idler("seldom", step -> step % 400 == 0));

  private record Run(
      WrittenScenario written, RunResult result, Stability stability, Diagnosis diagnosis) {
    static Run of(String yaml, String... settings) {
      ScenarioDocument document =
          ScenarioDocument.parse(yaml, "test", Path.of("."), POLICIES.names());
      for (String setting : settings) {
        document = new WrittenScenario(document, yaml, List.of()).with(setting);
      }
      Scenario scenario = document.resolve();
      RunResult result = new InlineEngine().run(scenario, POLICIES.named(scenario.policy()));
      Stability stability = StabilityCheck.of(scenario, result);
      return new Run(
          new WrittenScenario(document, yaml, List.of(settings)),
          result,
          stability,
          Diagnosis.of(scenario, result, stability));
    }

    Limit first() {
      return diagnosis.limits().get(0);
    }

    String change() {
      return written.checkedChange(first().easing());
    }

    RunResult eased() {
      Scenario scenario = written.with(change()).resolve();
      return new InlineEngine().run(scenario, POLICIES.named(scenario.policy()));
    }

    void assertAdvisesNoLongerRun() {
      assertThat(stability.stepsNeeded()).isZero();
      assertThat(result.warnings()).noneMatch(text -> text.matches(".*(for longer|duration).*"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"100Hz", "saturated"})
  void aDeadlockIsAStallEvenInAVeryShortRun(String rate) {
    String chain =
        """
      step: 50us
      duration: 100ms
      policy: greedy
      network: {rate: 800Hz, qubits: 3, lifetime: inf, generate: {kind: chain, nodes: 6}}
      demands: [{pair: farthest, rate: %s}]
      """
            .formatted(rate);
    Run run = Run.of(chain);

    assertThat(Run.of(chain, "duration=1s").result.demands().served())
        .isEqualTo(run.result.demands().served());
    assertThat(run.diagnosis.stalled()).containsExactly(List.of("n0", "n5"));
    assertThat(run.first().kind()).isEqualTo(Kind.STALL);
    run.assertAdvisesNoLongerRun();
    assertThat(Run.of(chain, "policy=swap-asap").diagnosis.stalled()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "demands.0.rate=100Hz",
        "demands.0.rate=saturated",
        "demands.0.rate=100Hz network.lifetime=10s",
        "demands.0.rate=100Hz policy=gives-up"
      })
  void aRunThatEndsBeforeItsDeadlockIsToldThatItMayStall(String settings) {
    for (int seed = 1; seed <= 6; seed++) {
      Run run = Run.of(SHORT_CHAIN, ("seed=" + seed + " " + settings).split(" ", -1));

      assertThat(run.result.warnings().get(0)).contains("stall", "set policy: accord");
      if (run.stability.stepsNeeded() > 0) {
        assertThat(run.stability.reason()).contains("may stall", "policy: accord");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "policy=swap-asap",
        "policy=accord",
        "network.qubits=inf",
        "network.cutoff=5ms",
        "network.lifetime=5ms",
        "network.generate.nodes=3"
      })
  void aShortRunThatCannotDeadlockIsOnlyToldToRunLonger(String setting) {
    Run run = Run.of(SHORT_CHAIN, setting);

    assertThat(run.result.warnings())
        .anyMatch(text -> text.contains("set duration"))
        .noneMatch(text -> text.contains("stall"));
    assertThat(run.stability.stepsNeeded()).isPositive();
    assertThat(run.stability.reason()).doesNotContain("stall");
  }

  @Test
  void theRiskOfAStallIsKnownBeforeAShortRun() {
    Scenario scenario = Run.of(SHORT_CHAIN).written.document().resolve();

    assertThat(RunWarnings.of(scenario, new GreedyPolicy()))
        .anyMatch(text -> text.startsWith("greedy may stall"));
    assertThat(RunWarnings.of(scenario.withSteps(40_000, 0), new GreedyPolicy())).isEmpty();
  }

  @Test
  void anEbitThatRoundsToNothingIsAStallThatRoundingCures() {
    Run run = Run.of(ROUNDS_TO_NOTHING);

    assertThat(run.diagnosis.stalled()).containsExactly(List.of("n0", "n4"));
    assertThat(run.stability.verdict()).isEqualTo(Stability.Verdict.UNSTABLE);
    assertThat(run.first().kind()).isEqualTo(Kind.STALL);
    assertThat(run.change()).isEqualTo("staleness.rounding=nearest");
    assertThat(run.result.warnings().get(0))
        .contains("counts as none", "n2–n4", "hold the qubits at 'n0'", "rounding: nearest");
    run.assertAdvisesNoLongerRun();
    RunResult cured = run.eased();
    assertThat(cured.throughputHz()).isCloseTo(2, withinPercentage(30));
    assertThat(cured.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "network.qubits=2 network.generate.nodes=7",
        "network.qubits=2 network.generate.nodes=7 staleness.estimate=hold",
        "policy=maxweight-fi staleness.heralding=1 staleness.perHop=1 network.generate.nodes=6"
      })
  void theRoundingWarningCoversSwappedEbits(String settings) {
    String[] all = ("demands.0.rate=saturated duration=15s " + settings).split(" ", -1);
    Run run = Run.of(ROUNDS_TO_NOTHING, all);

    assertThat(run.result.warnings()).anyMatch(text -> text.contains("counts as none"));
    assertThat(run.change()).isEqualTo("staleness.rounding=nearest");
    assertThat(run.eased().throughputHz()).isGreaterThan(1.5 * run.result.throughputHz());
  }

  @Test
  void aCutOffThatEndsEveryEbitIsNamedInPlaceOfTheQubits() {
    Run run = Run.of(CUTOFF_NOT_QUBITS);

    assertThat(run.diagnosis.limits()).extracting(Limit::kind).containsExactly(Kind.CUTOFF);
    assertThat(run.diagnosis.stalled()).containsExactly(List.of("A", "C"));
    assertThat(run.change()).isEqualTo("network.cutoff=inf");
    run.assertAdvisesNoLongerRun();
    assertThat(run.eased().throughputHz()).isCloseTo(1_000, withinPercentage(1));
    assertThat(Run.of(CUTOFF_NOT_QUBITS, "network.qubits=100", "duration=50ms").first().kind())
        .isEqualTo(Kind.CUTOFF);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "network.generate.nodes=8",
        "policy=gives-up",
        "policy=gives-up demands.0.rate=300Hz",
        "policy=never-starts",
        "policy=never-starts demands.0.rate=20Hz network.qubits=inf network.lifetime=10ms",
        "policy=never-starts network.links=[{between:[n0,n1],outages:[{until:3000}]}]"
      })
  void anyPolicyThatStopsServingHasStalled(String settings) {
    Run run = Run.of(CHAIN, settings.replace(":", ": ").split("(?<!:) ", -1));

    assertThat(run.diagnosis.stalled()).hasSize(1);
    assertThat(Figures.named(Figures.OF_RUN, "stalledPairs").orElseThrow().of(run.result, 0))
        .isOne();
    assertThat(run.result.warnings().get(0))
        .contains("a stall", "hold the qubits at", "set policy");
    run.assertAdvisesNoLongerRun();
    RunResult cured = run.eased();
    assertThat(Figures.STALLED.of(cured, 0)).isZero();
    assertThat(cured.throughputHz()).isGreaterThan(1.1 * run.result.throughputHz());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "network.generate.nodes=8 network.lifetime=300ms steps=20000",
        "network.generate.nodes=8 network.cutoff=100ms steps=20000",
        "policy=seldom network.qubits=inf network.lifetime=5ms"
      })
  void aLifetimeOrCutOffDoesNotHideAStall(String settings) {
    Run run = Run.of(CHAIN, settings.split(" ", -1));

    assertThat(run.result.throughputHz()).isPositive();
    assertThat(run.first().kind()).isEqualTo(Kind.STALL);
    assertThat(run.result.warnings().get(0)).contains("passes for a low rate", "hold the qubits");
    run.assertAdvisesNoLongerRun();
    assertThat(run.eased().throughputHz()).isGreaterThan(2 * run.result.throughputHz());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "network.rate=3Hz",
        "network.rate=100Hz network.lifetime=400us",
        "network.swapSuccess=0.003",
        "network.rate=100Hz network.cutoff=1",
        "demands.0.rate=2Hz",
        "network.links=[{between:[n0,n1],outages:[{from:2000}]}]",
        "network.links=[{between:[n0,n1],outages:[{until:5995}]}]",
        "network.links=[{between:[n0,n1],rate:0Hz}]",
        "policy=maxweight-fi staleness.outages=[{controller:true,from:2000}]"
      })
  void aPairThatIsSlowOrCutOffHasNotStalled(String settings) {
    for (int seed = 1; seed <= 3; seed++) {
      Run run =
          Run.of(CHAIN, ("seed=" + seed + " " + settings.replace(":", ": ")).split("(?<!:) ", -1));

      assertThat(run.diagnosis.stalled()).isEmpty();
      assertThat(run.result.warnings()).noneMatch(text -> text.contains("stall"));
    }
  }
}
