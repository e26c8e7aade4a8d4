package org.ebitnet.study.bottleneck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ebitnet.emulator.InlineEngine;
import org.ebitnet.emulator.LinkUse;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.study.bottleneck.Limit.Kind;
import org.ebitnet.study.capacity.LimitingLinks;
import org.ebitnet.study.capacity.StabilityCheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Small networks that are built to have one limit, or two. */
class DiagnosisTest {
  private static final String CHAIN =
      """
      step: 1ms
      steps: 2500
      policy: greedy
      network:
        rate: 400Hz
        lifetime: 200ms
        links: [{between: [A, B]}, {between: [B, C]}, {between: [C, D]}]
      demands: [{pair: [A, D], rate: 150Hz}]
      """;

  private static final String UNEVEN =
      """
      step: 50us
      duration: 0.5s
      policy: swap-asap
      network:
        rate: 20kHz
        qubits: 1
        lifetime: inf
        fidelity: 0.99
        coherence: 20ms
        links: [{between: [A, B], length: 10km}, {between: [B, C], length: 80km}, {between: [C, D], length: 30km}]
      staleness: {heralding: fibre, fibre: true, rounding: nearest}
      demands: [{pair: [A, D], rate: saturated}]
      """;

  private static final String TWO_CHAINS =
      """
      step: 1ms
      steps: 2500
      policy: greedy
      network:
        rate: 400Hz
        lifetime: 200ms
        links: [{between: [A, B], rate: 100Hz}, {between: [B, C]}, {between: [X, Y]}, {between: [Y, Z]}]
      demands: [{pair: [A, C], rate: 150Hz}, {pair: [X, Z], rate: 300Hz}]
      """;

  @Test
  void aRunThatKeepsUpHasNoLimit() {
    assertThat(diagnose(CHAIN).limits()).isEmpty();
  }

  @Test
  void namesASlowLinkWithWhatItIsAskedFor() {
    Diagnosis found = diagnose(CHAIN, "network.links.1.rate=100Hz");
    assertThat(found.summary())
        .containsExactly("A link limits this run: B–C makes 100 Hz but is asked for 150 Hz.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"100Hz", "130Hz"})
  void namesTwoSlowLinksWhetherOrNotTheyTie(String second) {
    Diagnosis found =
        diagnose(CHAIN, "network.links.0.rate=100Hz", "network.links.2.rate=" + second);
    assertThat(found.bottlenecks()).containsExactly(List.of("A", "B"), List.of("C", "D"));
  }

  @Test
  void doesNotBlameThePolicyForTheChanceInAFewEbits() {
    for (int seed = 1; seed <= 5; seed++) {
      assertThat(kinds(diagnose(CHAIN, "steps=400", "seed=" + seed, "network.links.1.rate=25Hz")))
          .containsExactly(Kind.LINK);
    }
  }

  @Test
  void countsWhatPurificationAndOutagesCostALink() {
    assertThat(diagnose(CHAIN, "network.links.1.purify=2").bottlenecks())
        .containsExactly(List.of("B", "C"));
    assertThat(diagnose(CHAIN, "network.links.2.outages=[{from: 0}]").summary())
        .containsExactly("A link limits this run: C–D makes no ebits.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "1"})
  void namesTheLinkThatASaturatedPairFills(String heralding) {
    Diagnosis found =
        diagnose(
            CHAIN,
            "policy=swap-asap",
            "demands.0.rate=saturated",
            "network.links.1.rate=50Hz",
            "network.qubits=8",
            "network.lifetime=inf",
            "staleness.heralding=" + heralding);
    assertThat(kinds(found)).containsExactly(Kind.LINK);
    assertThat(found.bottlenecks()).containsExactly(List.of("B", "C"));
  }

  @Test
  void namesASwitchThatIsShortOfSlots() {
    Diagnosis found = diagnose(CHAIN, "network.nodes=[{name: B, slots: 0}]");
    assertThat(kinds(found)).startsWith(Kind.QUBITS);
    assertThat(found.limits().get(0).switches()).containsExactly("B");
  }

  @ParameterizedTest
  @ValueSource(strings = {"250Hz", "saturated"})
  void namesALinkThatIsShortOfQubits(String demand) {
    Diagnosis found =
        diagnose(
            CHAIN,
            "policy=swap-asap",
            "demands.0.rate=" + demand,
            "staleness.heralding=5",
            "network.qubits=12",
            "network.links.1.qubits=1");
    assertThat(kinds(found)).startsWith(Kind.QUBITS);
    assertThat(found.limits().get(0).links()).containsExactly(List.of("B", "C"));
  }

  @Test
  void namesFidelity() {
    assertThat(kinds(diagnose(CHAIN, "network.coherence=20ms", "demands.0.minFidelity=0.95")))
        .startsWith(Kind.FIDELITY);
    assertThat(kinds(diagnose(CHAIN, "network.cutoff=0"))).startsWith(Kind.CUTOFF);
  }

  @ParameterizedTest
  @ValueSource(strings = {"inf", "50"})
  void namesThePolicyWhereAnotherKeepsUp(String buffer) {
    String shared =
        """
        step: 1ms
        steps: 2500
        network: {rate: 400Hz, lifetime: 200ms, links: [[A, C], [B, C], [C, D], [D, E], [D, F]]}
        demands: [{pair: [A, E], rate: 250Hz}, {pair: [B, F], rate: 20Hz}]
        """;
    assertThat(kinds(diagnose(shared, "policy=greedy", "network.buffer=" + buffer)))
        .startsWith(Kind.POLICY);
    assertThat(kinds(diagnose(shared, "policy=maxweight-fi", "network.buffer=" + buffer)))
        .isEmpty();
  }

  @Test
  void namesLimitsOfTwoKindsWithTheLargerGainFirst() {
    Diagnosis found = diagnose(TWO_CHAINS, "network.nodes=[{name: Y, slots: 0}]");
    assertThat(kinds(found)).containsExactly(Kind.QUBITS, Kind.LINK);
    assertThat(found.bottlenecks()).first().isEqualTo(List.of("A", "B"));
    assertThat(found.limits().get(0).switches()).containsExactly("Y");
  }

  @Test
  void aLinksSharesMatchTheRunsTotals() {
    RunResult run =
        run(
            scenario(
                TWO_CHAINS,
                "network.buffer=3",
                "demands.0.rate=saturated",
                "demands.1.rate=saturated"));
    ToDoubleFunction<ToDoubleFunction<LinkUse>> total =
        share ->
            run.links().stream()
                .mapToDouble(link -> link.generated() * share.applyAsDouble(link))
                .sum();
    assertThat(total.applyAsDouble(link -> 1)).isEqualTo((double) run.ebits().generated());
    assertThat(total.applyAsDouble(LinkUse::usedShare))
        .isCloseTo(2.0 * run.ebits().swapped(), within(1e-6));
    assertThat(total.applyAsDouble(LinkUse::discardedShare))
        .isPositive()
        .isCloseTo((double) run.ebits().wasted(), within(1e-6));
  }

  @Test
  void aTenthMoreRateBuysNothingOnOneOfTwoLinksThatTie() {
    LimitingLinks one =
        LimitingLinks.of(
            scenario(CHAIN, "network.links.1.rate=100Hz", "network.links.2.rate=104Hz"));
    assertThat(one.links()).containsExactly(new LimitingLinks.LinkGain(List.of("B", "C"), 100, 4));
    LimitingLinks all = LimitingLinks.of(scenario(CHAIN));
    assertThat(all.links()).hasSize(3).allMatch(link -> link.gainHz() == 0);
    assertThat(all.gainTogetherHz()).isEqualTo(40);
  }

  @Test
  void blamesTheFloorForEbitsThatAreJoinedAndThenDiscarded() {
    Diagnosis found = diagnose(UNEVEN, "policy=maxweight-li", "demands.0.minFidelity=0.8");
    assertThat(kinds(found)).containsExactly(Kind.FIDELITY);
    assertThat(diagnose(UNEVEN, "policy=nested", "demands.0.minFidelity=0.85").summary().get(0))
        .contains("qubits were discarded, mostly as too poor");
  }

  @ParameterizedTest
  @ValueSource(strings = {"policy=maxweight-li", "policy=nested"})
  void advisesNoLongerRunWhereNearlyEveryEbitIsGivenUp(String policy) {
    Scenario scenario = scenario(UNEVEN, policy, "demands.0.minFidelity=0.85", "duration=0.2s");
    assertThat(run(scenario).warnings().toString())
        .contains("minFidelity")
        .doesNotContain("set duration", "run for longer");
  }

  @Test
  void saysWhatKeepsTheQubitsBusy() {
    assertThat(diagnose(UNEVEN, "duration=0.1s").summary().get(0))
        .contains("waiting for late news");
    assertThat(diagnose(CHAIN, "network.qubits=1", "network.reset=50ms").summary().get(0))
        .contains("in their reset");
  }

  @Test
  void namesAnOutageOfTheControllerOnlyIfThereIsAController() {
    String outage = "staleness.outages=[{controller: true, from: 1s}]";
    assertThat(diagnose(CHAIN, "policy=maxweight-fi", outage).summary())
        .containsExactly(
            "An outage limits this run: the controller gives no orders for 60% of it.");
    assertThat(kinds(diagnose(CHAIN, "network.rate=100Hz", outage))).containsExactly(Kind.LINK);
  }

  private static List<Kind> kinds(Diagnosis diagnosis) {
    return diagnosis.limits().stream().map(Limit::kind).toList();
  }

  private static Diagnosis diagnose(String yaml, String... settings) {
    Scenario scenario = scenario(yaml, settings);
    RunResult result = run(scenario);
    return Diagnosis.of(scenario, result, StabilityCheck.of(scenario, result));
  }

  private static RunResult run(Scenario scenario) {
    return new InlineEngine().run(scenario, PolicyCatalog.builtIn().named(scenario.policy()));
  }

  private static Scenario scenario(String yaml, String... settings) {
    ScenarioDocument document =
        ScenarioDocument.parse(yaml, "test", Path.of("."), PolicyCatalog.builtIn().names());
    for (String setting : settings) {
      int equals = setting.indexOf('=');
      document = document.with(setting.substring(0, equals), setting.substring(equals + 1));
    }
    return document.resolve();
  }
}
