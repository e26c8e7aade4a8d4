package org.ebitnet.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ebitnet.cluster.Fixtures.assertAsInline;
import static org.ebitnet.cluster.Fixtures.network;

import java.nio.file.Path;
import java.util.List;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.testkit.TestNetworks;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One cluster of three real JVMs, which does all these runs in turn. */
@Timeout(600)
class ClusterEngineTest {
  private static final int AKKA_FRAME_BYTES = 256 * 1024;
  private static final ClusterEngine ENGINE =
      new ClusterEngine(Fixtures.local(3, Fixtures.PATIENT, notice -> {}));

  private record Idle(String name) implements Policy {
    @Override
    public Sight sight() {
      return Sight.OWN_QUEUES;
    }

    @Override
    public Decision decide(View view) {
      return Decision.NONE;
    }
  }

  @AfterAll
  static void noProcessIsLeftBehind() {
    List<ProcessHandle> localJvms = Fixtures.childJvms();
    ENGINE.close();
    assertThat(localJvms).hasSize(2).noneMatch(ProcessHandle::isAlive);
  }

  @ParameterizedTest
  @ValueSource(strings = {"greedy", "maxweight-fi", "maxweight-li"})
  void theGridGivesTheInlineResult(String policy) {
    RunResult result = check(network("grid", "policy=" + policy, "steps=250"));
    assertThat(result.engine()).isEqualTo("cluster");
    assertThat(result.cluster().placement()).extracting(List::size).containsExactly(8, 8, 9);
    assertThat(result.cluster().restarts()).isZero();
    // At the least, each of three JVMs tells the other two how far it is in every step.
    assertThat(result.cluster().crossingMessages()).isGreaterThan(3 * 2 * 250);
    assertThat(result.cluster().crossingBytes()).isGreaterThan(result.cluster().crossingMessages());
  }

  @ParameterizedTest
  @ValueSource(strings = {"swap-asap", "maxweight-fi", "maxweight-li"})
  void lateHeraldsAndFidelities(String policy) {
    RunResult result =
        check(
            Fixtures.withQuality(
                "dumbbell",
                "policy=" + policy,
                "steps=150",
                "network.dephasing=2ms",
                "execution=parallel",
                "staleness={delay: 3, heralding: 2}"));
    assertThat(result.meanFidelity()).isLessThan(1);
    assertThat(result.heralding().messages()).isPositive();
  }

  @Test
  void aHundredNodes() {
    check(network("grid-100", "steps=20"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"maxweight-li", "maxweight-pi"})
  void aLossyJitteryChannelAndImperfectHardware(String policy) {
    RunResult result =
        check(
            network(
                "grid",
                "policy=" + policy,
                "steps=60",
                "staleness={delay: 1, perHop: 1, jitter: 3, loss: 0.2}",
                "network.swapSuccess=0.8",
                "network.shortfall=burn",
                "network.arrivals=bernoulli",
                "network.buffer=4",
                "network.slots=10"));
    assertThat(result.ebits().wasted()).isPositive();
  }

  @Test
  void aScenarioLargerThanAFrame() {
    String yaml =
        """
        {step: 1us, steps: 20, policy: greedy, demands: [{pair: [A, C], rate: 200kHz}],
         network: {rate: 1MHz, lifetime: 10us, links: [[A, %1$s], [%1$s, C]]}}
        """
            .formatted("é".repeat(AKKA_FRAME_BYTES));
    check(ScenarioDocument.parse(yaml, "test", Path.of(""), List.of("greedy")).resolve());
  }

  @Test
  void statusesLargerThanAFrame() {
    RunResult result = check(TestNetworks.ofRoutes("ABC").withSteps(8, 2).withPolicy("talkative"));
    RunResult.Information information = result.information();
    assertThat(information.statusBytesPerStep() / information.statusesPerStep())
        .isGreaterThan(AKKA_FRAME_BYTES);
    assertThat(result.ebits().swapped()).isPositive();
  }

  @Test
  void moreJvmsThanSwitches() {
    RunResult result = check(TestNetworks.ofRoutes("AB").withSteps(30, 3));
    assertThat(result.cluster().placement()).extracting(List::size).containsExactly(0, 1, 1);
  }

  @Test
  void aPolicyThatThrowsOnAnAgentEndsTheRunWithItsMessage() {
    Scenario scenario = TestNetworks.ofRoutes("ABCD").withSteps(30, 3);
    assertThatThrownBy(() -> Fixtures.run(ENGINE, scenario.withPolicy("fails-on-agents")))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContainingAll("the oracle is out", "on agent");
    // The failed attempt's mail is still about.
    check(scenario);
  }

  @Test
  void anAgentMustHaveTheSamePolicy() {
    Scenario scenario = TestNetworks.ofRoutes("ABC");
    assertThatThrownBy(() -> ENGINE.run(scenario, new Idle("mine")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("has no policy 'mine'", "--plugin");
    assertThatThrownBy(() -> ENGINE.run(scenario, new Idle("greedy")))
        .hasMessageContaining("has other code for the policy 'greedy'");
  }

  private static RunResult check(Scenario scenario) {
    RunResult result = Fixtures.run(ENGINE, scenario);
    assertThat(result.jvms()).isEqualTo(3);
    assertAsInline(result, scenario);
    return result;
  }
}
