package org.ebitnet.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ebitnet.cluster.Fixtures.PATIENT;
import static org.ebitnet.cluster.Fixtures.assertAsInline;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.ebitnet.emulator.RunOptions;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Actor systems that reach each other over TCP through {@link LossyProxy}. */
@Timeout(600)
class BadNetworkTest {
  private final Scenario scenario = Fixtures.network("dumbbell", "steps=120");
  private final Endpoint listen = Fixtures.freePort();

  @Test
  void droppedMessagesAndBrokenConnectionsCostNoRestart() throws IOException {
    try (LossyProxy inbound = new LossyProxy();
        LossyProxy outbound = new LossyProxy()) {
      CompletableFuture<Boolean> agent = agent(outbound.transport());
      try (ClusterEngine engine = engine(1, inbound.transport(), PATIENT)) {
        RunResult result = Fixtures.run(engine, scenario);
        assertAsInline(result, scenario);
        assertThat(result.jvms()).isEqualTo(2);
        assertThat(result.cluster().restarts()).isZero();
      }
      assertThat(agent).succeedsWithin(PATIENT);
      assertThat(inbound.dropped).hasPositiveValue();
      assertThat(outbound.dropped).hasPositiveValue();
      assertThat(inbound.hangUps.get() + outbound.hangUps.get()).isPositive();
    }
  }

  @Test
  void anAgentWhoseHeartbeatsPassButWhoseMailDoesNotIsGivenUp() throws IOException {
    try (LossyProxy proxy = new LossyProxy();
        ClusterEngine engine = engine(1, Transport.LOOPBACK, Duration.ofSeconds(5))) {
      CompletableFuture<Boolean> agent = agent(proxy.transport());
      RunOptions options = new RunOptions(steps -> proxy.dropsAll = true, null);
      RunResult result = engine.run(scenario, TestPolicies.of(scenario), options);
      assertAsInline(result, scenario);
      assertThat(result.jvms()).isEqualTo(1);
      assertThat(agent)
          .failsWithin(PATIENT)
          .withThrowableThat()
          .withMessageContaining("coordinator");
    }
  }

  private ClusterEngine engine(int agents, Transport transport, Duration failureTimeout) {
    ClusterSettings.Remote remote = new ClusterSettings.Remote(listen, agents, transport);
    return new ClusterEngine(new ClusterSettings(remote, 1, PATIENT, failureTimeout, line -> {}));
  }

  private CompletableFuture<Boolean> agent(Transport transport) {
    return Fixtures.inBackground(
        () -> {
          Agent.serve(
              new AgentSettings(listen, transport, 2, PATIENT, line -> {}), TestPolicies.CATALOG);
          return true;
        });
  }
}
