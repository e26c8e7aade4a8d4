package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.BestFidelity;
import org.ebitnet.model.Link;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Window;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.Qubit;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;
import org.ebitnet.testkit.TestNetworks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small cases of fidelity and late heralding whose answers can be worked out by hand. */
class RealHardwareTest {
  /** Each link has one channel, which makes an ebit as soon as it can. */
  private static final String CHAIN =
      """
      step: 1ms
      steps: 4000
      policy: greedy
      network: {links: [[A, B], [B, C], [C, D], [D, E]], rate: 1kHz, lifetime: inf, qubits: 1}
      demands: [{pair: [A, E], rate: saturated}]
      """;

  private static final String LINK =
      """
      step: 1ms
      steps: 4000
      policy: greedy
      network: {links: [[A, B]], rate: 2kHz, lifetime: inf, qubits: 2, fidelity: 0.85}
      demands: [{pair: [A, B], rate: saturated}]
      """;

  /** A policy that sees its qubits. */
  private record QubitRule(Function<View, Decision> rule) implements Policy {
    @Override
    public String name() {
      return "rule";
    }

    @Override
    public Sight sight() {
      return Sight.OWN_QUEUES;
    }

    @Override
    public boolean purifies() {
      return true;
    }

    @Override
    public Decision decide(View view) {
      return rule.apply(view);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"greedy", "maxweight-fi", "maxweight-pi", "quadratic-li"})
  void aSaturatedPairTakesEveryEbitAndHasNoBacklogOrWait(String policy) {
    JsonNode result =
        ResultJson.toTree(
            Fixtures.run(Fixtures.parse(CHAIN, "policy=" + policy, "network.fidelity=0.97")));
    assertThat(result.get("throughputHz").asDouble()).isCloseTo(1000, within(1e-9));
    assertThat(result.get("meanFidelity").asDouble())
        .isCloseTo((1 + 3 * Math.pow(0.96, 4)) / 4, within(1e-9));
    for (String empty :
        List.of(
            "/meanBacklogPerPair",
            "/maxBacklog",
            "/pairs/0/meanBacklog",
            "/pairs/0/meanWaitSteps",
            "/pairs/0/p99WaitSteps")) {
      assertThat(result.at(empty).isNull()).as(empty).isTrue();
    }
  }

  @Test
  void aPairThatIsNeverServedHasNoWaitAndNoFidelity() {
    RunResult result =
        Fixtures.run(Fixtures.parse(CHAIN, "network.swapSuccess=0", "demands.0.rate=1Hz"));
    assertThat(result.pairs().get(0).meanWaitSteps()).isNaN();
    assertThat(result.meanFidelity()).isNaN();
    assertThat(result.secretKeyHz()).isZero();
    assertThat(ResultJson.read(ResultJson.write(result))).isEqualTo(result);
  }

  /** The ends hear of the farthest swap after three hops, and their links rest for one more. */
  @Test
  void aChainWithLateHeraldsDeliversOnceInARoundTripAtTheBestFidelity() {
    Scenario scenario = Fixtures.parse(CHAIN, "staleness.heralding=2", "network.coherence=100ms");
    List<String> trace = new ArrayList<>();
    RunResult result =
        new InlineEngine()
            .run(
                scenario.withSteps(15, 0),
                Fixtures.POLICIES.named("greedy"),
                new RunOptions(steps -> {}, trace::add));
    assertThat(trace)
        .filteredOn(line -> line.contains("\"delivered\""))
        .singleElement()
        .asString()
        .startsWith("{\"step\":14,");
    double storedSteps = 8 * 2 + 2 * 6;
    assertThat(result.meanFidelity())
        .isCloseTo((1 + 3 * Math.exp(-storedSteps / 100)) / 4, within(1e-12))
        .isCloseTo(new BestFidelity(NetworkModel.of(scenario)).ofPair(0), within(1e-12));
  }

  /** A consumes at the age of 2, at 0.985. B does on hearing of it at the age of 4, at 0.9706. */
  @ParameterizedTest
  @CsvSource({"0.97, true", "0.975, false"})
  void aConsumptionIsVoidAtBothEndsIfItsFidelityProvesTooLow(double least, boolean delivers) {
    Scenario scenario =
        Fixtures.parse(
            LINK,
            "steps=60",
            "network.fidelity=1",
            "network.nodes=[{name: A}, {name: B, coherence: 100ms}]",
            "staleness.heralding=2",
            "demands.0.minFidelity=" + least);
    Policy onlyAtA =
        new Fixtures.Rule(
            Sight.OWN_QUEUES,
            view -> Decision.builder().consume(0, view.node() == 0 ? 2 : 0).build());

    RunResult result = new InlineEngine().run(scenario, onlyAtA);

    RunResult.Heralding cost = result.heralding();
    assertThat(result.pairs().get(0).served() > 0).isEqualTo(delivers);
    assertThat(cost.consumptions()).isEqualTo(60);
    // A has yet to hear how its last two turned out.
    assertThat(cost.voidConsumptions()).isEqualTo(delivers ? 0 : 58);
    assertThat(cost.deadConsumptions()).isZero();
  }

  @Test
  void qubitsWaitForNewsForAsLongAsItTravels() {
    RunResult.Heralding cost =
        Fixtures.run(Fixtures.parse(CHAIN, "staleness.heralding=2", "demands.0.pair=[A, C]"))
            .heralding();
    // Every four steps B swaps, and A and C hold their qubits for the two that its news takes.
    assertThat(cost.swaps()).isEqualTo(1000);
    assertThat(cost.waitingQubitSteps()).isEqualTo(4000).isEqualTo(cost.heldQubitSteps());
    // The two heralds of each swap, and each end's consumption over two links.
    assertThat(cost.messages()).isEqualTo(6 * 1000 - 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"maxweight-fi", "maxweight-pi", "maxweight-li"})
  void inParallelAPlannedTreeIsSwappedInOneStep(String policy) throws IOException {
    Scenario scenario =
        Fixtures.parse(CHAIN, "policy=" + policy, "staleness.heralding=3", "steps=30");
    scenario =
        RandomHardware.withLinks(
            scenario, link -> link.withOutages(List.of(new Window(1, Window.FOREVER))));
    assertThat(stepsOfSwaps(scenario.withExecution(Scenario.Execution.PARALLEL)))
        .containsExactly(0, 0, 0);
    assertThat(new HashSet<>(stepsOfSwaps(scenario))).hasSizeGreaterThan(1);
  }

  /**
   * Two paths share the middle link, and each must be given the same one of its ebits at both ends.
   */
  @Test
  void inParallelPathsThatShareALinkDoNotCross() {
    RunResult result =
        Fixtures.run(
            Fixtures.parse(
                """
                step: 1ms
                steps: 2000
                policy: maxweight-fi
                execution: parallel
                network: {links: [[A, C], [B, C], [C, D], [D, E], [D, F]], rate: 2kHz, lifetime: inf, qubits: 2}
                demands: [{pair: [A, E], rate: saturated}, {pair: [B, F], rate: saturated}]
                staleness: {heralding: 1}
                """));
    assertThat(result.pairs()).allMatch(pair -> pair.served() > 100);
    assertThat(result.heralding().strays()).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3})
  void aPolicyAtOneEndCanPurifyAndNameWhatToConsume(int heralding) {
    Policy policy =
        new QubitRule(
            view -> {
              List<Qubit> qubits = view.qubits();
              if (view.node() == 0 && !qubits.isEmpty() && qubits.get(0).fidelity() > 0.86) {
                return Decision.builder().consumeQubit(qubits.get(0).id()).build();
              }
              return view.node() == 0 && qubits.size() == 2
                  ? Decision.builder().purify(qubits.get(0).id(), qubits.get(1).id()).build()
                  : Decision.NONE;
            });
    RunResult result =
        new InlineEngine()
            .run(
                Fixtures.parse(
                    LINK, "staleness.heralding=" + heralding, "demands.0.minFidelity=0.88"),
                policy);
    assertThat(result.meanFidelity()).isCloseTo(0.884146, within(1e-6));
    RunResult.Discards discards = result.qubits().discardedBy();
    assertThat((double) discards.failedPurification() / (double) discards.purification())
        .isCloseTo(0.18, within(0.09));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3})
  void aPolicyCanDiscardAndTheFarEndFollows(int heralding) {
    Policy policy =
        new QubitRule(
            view -> {
              Decision.Builder decision = Decision.builder();
              view.qubits().stream()
                  .filter(qubit -> view.node() == 1)
                  .forEach(qubit -> decision.discard(qubit.id()));
              return decision.build();
            });
    RunResult.Qubits qubits =
        new InlineEngine()
            .run(Fixtures.parse(LINK, "staleness.heralding=" + heralding), policy)
            .qubits();
    assertThat(qubits.stored()).isLessThanOrEqualTo(2);
    assertThat(qubits.discardedBy().policy())
        .isEqualTo(heralding == 0 ? qubits.made() : qubits.made() / 2);
  }

  @Test
  void ordersForQubitsThatASwitchCannotUseEndTheRunWithTheReason() {
    Map<String, Function<List<Qubit>, Decision.Builder>> faults =
        Map.of(
            "qubit 999, which is not in its view", qubits -> Decision.builder().discard(999),
            "twice",
                qubits ->
                    Decision.builder().discard(qubits.get(0).id()).consumeQubit(qubits.get(0).id()),
            "no route passes those nodes",
                qubits -> Decision.builder().swapQubits(qubits.get(0).id(), qubits.get(1).id()));
    faults.forEach(
        (reason, orders) ->
            assertThatThrownBy(
                    () ->
                        new InlineEngine()
                            .run(
                                Fixtures.parse(LINK),
                                new QubitRule(view -> orders.apply(view.qubits()).build())))
                .isInstanceOf(RunFailedException.class)
                .hasMessageContainingAll("at switch A in step 0", reason));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          network.rate=2001Hz        |                        | 2.001 ebits a step, but has qubits: 2
          network.purify=2           |                        | purify: 2 needs at least 3
          demands.0.purify=2         |                        | needs 3 of its ebits at once
          demands.0.minFidelity=0.86 |                        | no route can give more than 0.85
          staleness.heralding=3      | network.cutoff=2ms     | below the 3 steps that a herald needs
          staleness.heralding=3      | network.shortfall=burn | burn cannot be used with late heralding
          """)
  void settingsThatTheModelRefusesAreNamed(String setting, String other, String reason) {
    assertThatThrownBy(
            () -> Fixtures.run(Fixtures.parse(LINK, setting, other == null ? setting : other)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void aPolicyLearnsOfNoFutureOutageOrRecordedDemand() {
    Scenario scenario =
        RandomHardware.withLinks(
            Fixtures.parse(LINK, "steps=2"), link -> link.withOutages(List.of(new Window(1, 2))));
    List<Link> seen = new ArrayList<>();
    RunResult result =
        new InlineEngine()
            .run(
                scenario,
                new QubitRule(
                    view -> {
                      seen.addAll(view.model().network().links());
                      view.qubits()
                          .forEach(qubit -> assertThat(qubit.ageSteps()).isEqualTo(view.step()));
                      return Decision.NONE;
                    }));
    assertThat(seen).hasSize(4).allMatch(link -> link.outages().isEmpty());
    assertThat(result.ebits().generated()).isEqualTo(2);
    assertThat(NetworkModel.class.getMethods())
        .extracting(method -> method.getGenericReturnType().getTypeName())
        .noneMatch(
            type ->
                type.contains("Demand") || type.contains("Traffic") || type.contains("Scenario"));
  }

  @Test
  void theCoordinationOfALocalPolicyIsCountedApartFromItsMessages() {
    Scenario scenario = TestNetworks.ofRoutes("ABC").withPolicy("greedy");
    // Each of three switches sends Decided and Applied, and is sent ApplyRank.
    assertThat(Fixtures.run(scenario).coordination().sent()).isEqualTo(9L * scenario.steps());
  }

  private static List<Integer> stepsOfSwaps(Scenario scenario) throws IOException {
    List<String> trace = new ArrayList<>();
    new InlineEngine()
        .run(
            scenario,
            Fixtures.POLICIES.named(scenario.policy()),
            new RunOptions(steps -> {}, trace::add));
    List<Integer> steps = new ArrayList<>();
    for (String line : trace) {
      JsonNode json = new ObjectMapper().readTree(line);
      if (json.path("qubitEvent").asText().equals("swap")) {
        steps.add(json.get("step").asInt());
      }
    }
    return steps;
  }
}
