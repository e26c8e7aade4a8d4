package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ebitnet.emulator.Fixtures.essence;
import static org.ebitnet.emulator.Fixtures.parse;
import static org.ebitnet.emulator.Fixtures.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.MixedPolicy;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.policy.Qubit;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;
import org.ebitnet.scenarios.ScenarioDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Orders that act some steps after their view, and switches with policies of their own. */
class TimeToDecideTest {
  private static final String CHAIN =
      """
      step: 100us
      steps: 6000
      network: {generate: {kind: chain, nodes: 5}, rate: 2kHz, lifetime: inf, qubits: 4}
      demands: [{pair: [n0, n3], rate: saturated}, {pair: [n1, n4], rate: saturated}]
      staleness: {heralding: 2, perHop: 2}
      """;

  /** Notes what a switch is shown, under a name. */
  private record Watching(String name, Sight sight, Function<View, Decision> rule)
      implements Policy {
    @Override
    public boolean usesQubits() {
      return true;
    }

    @Override
    public Decision decide(View view) {
      return rule.apply(view);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7})
  void underFiATimeToDecideIsADelayWithoutProjection(int steps) {
    RunResult slow =
        run(
            Fixtures.reference(
                "grid",
                "policy=maxweight-fi",
                "steps=600",
                "warmup=50",
                "staleness={decision: " + steps + "}"));
    RunResult late =
        run(
            Fixtures.reference(
                "grid",
                "policy=maxweight-fi",
                "steps=600",
                "warmup=50",
                "staleness={estimate: hold, delay: " + steps + "}"));

    assertThat(slow.throughputPerStep()).isPositive();
    assertThat(slow.digest()).isEqualTo(late.digest());
    assertThat(slow.orders()).isEqualTo(late.orders());
    assertThat(slow.information().meanAge())
        .isEqualTo(steps)
        .isEqualTo(late.information().meanAge());
  }

  @ParameterizedTest
  @ValueSource(strings = {"{delay: 2}", "{delay: 2, period: 3}"})
  void theAgeOfNewsIncludesEachSwitchsOwnTime(String staleness) {
    RunResult.Information quick =
        run(parse(CHAIN, "steps=100", "staleness=" + staleness)).information();
    RunResult.Information oneSlow =
        run(parse(
                CHAIN,
                "steps=100",
                "staleness=" + staleness,
                "network.nodes=[{name: n0, decision: 40}]"))
            .information();

    // The five switches make 18 estimates, and n0 makes four of them.
    assertThat(oneSlow.meanAge() - quick.meanAge()).isCloseTo(40.0 * 4 / 18, within(1e-9));
    assertThat(oneSlow.maxAge()).isEqualTo(quick.maxAge() + 40);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void aViewListsPendingOrdersAndOneForAQubitThatHasGoneFails(int heralding) {
    List<Integer> dueSteps = new ArrayList<>();
    Policy discarding =
        new Watching(
            "discarding",
            Sight.OWN_QUEUES,
            view -> {
              if (view.node() == 0 && view.step() == 22) {
                view.pendingOrders().forEach(orders -> dueSteps.add(orders.step()));
              }
              return view.node() == 0 && view.step() >= 20 && view.step() <= 22
                  ? Decision.builder().discard(view.qubits().get(0).id()).build()
                  : Decision.NONE;
            });

    RunResult result =
        new InlineEngine()
            .run(
                parse(
                    CHAIN,
                    "steps=40",
                    "network.rate=30kHz",
                    "staleness={decision: 3, heralding: " + heralding + "}"),
                discarding);

    assertThat(dueSteps).containsExactly(23, 24);
    assertThat(result.qubits().discardedBy().policy()).isEqualTo(heralding == 0 ? 2 : 1);
    assertThat(result.orders().noEbit()).isEqualTo(2);
  }

  /** A qubit that was ordered again in every step would fail ten times for each success. */
  @ParameterizedTest
  @ValueSource(strings = {"swap-asap", "nested", "buffer-space", "longest-queue", "accord"})
  void theBaselinesAndAccordAllowForTheirOrdersInFlight(String policy) {
    RunResult quick = run(parse(CHAIN, "policy=" + policy));
    RunResult slow = run(parse(CHAIN, "policy=" + policy, "staleness.decision=1ms"));

    assertThat(slow.orders().failed()).isLessThan(slow.orders().issued() / 10);
    assertThat(slow.throughputHz()).isBetween(0.4 * quick.throughputHz(), quick.throughputHz());
  }

  @Test
  void aSwitchSeesOnlyTheNotesAndLabelsOfItsOwnPolicy() {
    Set<String> seen = new TreeSet<>();
    Function<Long, Function<View, Decision>> marking =
        mark ->
            view -> {
              IntStream.range(0, 5)
                  .forEach(
                      node ->
                          view.news()
                              .note(node)
                              .forEach(note -> seen.add(view.node() + " reads " + note)));
              view.qubits().stream()
                  .filter(qubit -> qubit.label() != 0)
                  .forEach(qubit -> seen.add(view.node() + " sees " + qubit.label()));
              Decision.Builder decision = Decision.builder().note(mark);
              List<Qubit> qubits = view.qubits();
              if (view.node() == 1
                  && !qubits.isEmpty()
                  && qubits.get(0).farEnd() == 0
                  && qubits.get(qubits.size() - 1).farEnd() == 2) {
                decision.swapQubits(qubits.get(0).id(), qubits.get(qubits.size() - 1).id(), mark);
              }
              return decision.build();
            };
    PolicyCatalog catalog =
        Fixtures.POLICIES
            .with(new Watching("old", Sight.LOCAL, marking.apply(-7L)))
            .with(new Watching("new", Sight.LOCAL, marking.apply(9L)));
    Scenario scenario =
        ScenarioDocument.parse(CHAIN, "test", Path.of(""), catalog.names())
            .with("steps", "200")
            .with("policy", "old")
            .with(
                "network.nodes",
                "[{name: n2, policy: new}, {name: n3, policy: new}, {name: n4, policy: greedy}]")
            .resolve();

    new InlineEngine().run(scenario, catalog.of(scenario));

    assertThat(seen)
        .containsExactly("0 reads -7", "0 sees -7", "1 reads -7", "2 reads 9", "3 reads 9");
  }

  @Test
  void aNetworkWhoseNodesAllNameOnePolicyRunsAsUnderThatPolicy() {
    String nodes =
        IntStream.range(0, 5)
            .mapToObj("{name: n%d, policy: nested}"::formatted)
            .toList()
            .toString();

    assertThat(
            run(parse(
                    CHAIN,
                    "steps=800",
                    "policy=maxweight-li",
                    "policyOptions={turn: 30}",
                    "network.nodes=" + nodes))
                .digest())
        .isEqualTo(
            run(parse(CHAIN, "steps=800", "policy=nested", "policyOptions={turn: 30}")).digest());
  }

  @Test
  void aMixWithACentralPolicyIsRefused() {
    assertThatThrownBy(
            () ->
                run(
                    parse(
                        CHAIN,
                        "policy=maxweight-fi",
                        "network.nodes=[{name: n1, policy: greedy}]")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("'n1'", "controller gives every switch its orders");
    assertThatThrownBy(() -> run(parse(CHAIN, "network.nodes=[{name: n1, policy: maxweight-pi}]")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("'n1'", "decides for the whole network");
  }

  @Test
  void aStallNamesTheSwitchThatHasAnotherPolicy() {
    Scenario scenario = parse(CHAIN, "policy=greedy", "steps=4000");
    Policy mixed =
        MixedPolicy.of(
            Fixtures.POLICIES.named("greedy"),
            scenario.network(),
            Fixtures.POLICIES,
            Map.of(2, new Fixtures.Rule(Sight.OWN_QUEUES, view -> Decision.NONE)));

    assertThat(new InlineEngine().run(scenario, mixed).warnings())
        .anyMatch(warning -> warning.contains("'n2' is on the route of a stalled pair"));
  }

  /** A traced run skips no step. */
  @ParameterizedTest
  @CsvSource({"greedy, 0", "maxweight-fi, 0", "maxweight-li, 1", "swap-asap, 1"})
  void skippingIdleStepsChangesNothing(String policy, int heralding) {
    Scenario scenario =
        parse(
            CHAIN,
            "policy=" + policy,
            "steps=2500",
            "network.rate=100Hz",
            "network.lifetime=50ms",
            "network.failures={up: 700, down: 150}",
            "demands=[{pair: [n0, n2], rate: 60Hz, batch: 2, window: 150, deadline: 400, from: 200, until: 2200}]",
            "staleness={decision: 6, rounding: nearest, heralding: " + heralding + "}");
    RunResult skipping = run(scenario);

    assertThat(skipping.demands().served()).isPositive();
    assertThat(essence(skipping))
        .isEqualTo(
            essence(
                new InlineEngine()
                    .run(
                        scenario,
                        Fixtures.POLICIES.of(scenario),
                        new RunOptions(steps -> {}, line -> {}))));
  }
}
