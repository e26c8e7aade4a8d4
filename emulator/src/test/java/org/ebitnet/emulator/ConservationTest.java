package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.ebitnet.model.Scenario;
import org.ebitnet.protocol.wire.Checkpoint;
import org.ebitnet.protocol.wire.MachineState;
import org.ebitnet.protocol.wire.SwitchState;
import org.ebitnet.testkit.TestNetworks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A result's counters against the trace, and the check that every run makes of them at its end. */
class ConservationTest {
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
  void theCountersAreTheSumsOfTheTracedOperations(long seed) throws IOException {
    RandomHardware random = new RandomHardware(seed);
    Scenario scenario =
        seed % 2 == 0 ? random.elaborate(false) : new RandomScenarios(seed).elaborate();
    List<String> trace = new ArrayList<>();
    RunResult result =
        new InlineEngine().run(scenario, random.policy(), new RunOptions(steps -> {}, trace::add));
    Map<String, Long> sums = new HashMap<>();
    ObjectMapper mapper = new ObjectMapper();
    for (String line : trace) {
      JsonNode json = mapper.readTree(line);
      String operation = json.path("operation").asText();
      sums.merge(operation, json.path("count").asLong(), Long::sum);
      sums.merge(operation + " successes", json.path("successes").asLong(), Long::sum);
    }
    ToLongFunction<String> sum = name -> sums.getOrDefault(name, 0L);
    long swapped = sum.applyAsLong("swap successes");
    long wasted =
        2 * (sum.applyAsLong("swap") - swapped)
            + sum.applyAsLong("burn")
            + sum.applyAsLong("discard");
    long generated = sum.applyAsLong("generate");
    long lost = sum.applyAsLong("lose");
    long consumed = sum.applyAsLong("consume");
    assertThat(generated).isPositive();
    assertThat(result.ebits())
        .isEqualTo(
            new RunResult.Ebits(
                generated,
                lost,
                swapped,
                consumed,
                wasted,
                generated - lost - swapped - consumed - wasted));
    assertThat(result.demands().arrived()).isEqualTo(sum.applyAsLong("demand"));
  }

  @Test
  void aRunWhoseCountersDoNotBalanceGivesNoResult() {
    assertRefused(
        state -> state.getLedgerBuilder().setLost(state.getLedger().getLost() + 1),
        "ebits are not conserved");
    assertRefused(state -> state.getLedgerBuilder().setQubitsMade(0), "qubits are not conserved");
    assertRefused(state -> state.getPairsBuilder(0).setArrived(0), "demands are not conserved");
    assertRefused(
        state -> state.getPairsBuilder(0).setWaiting(1_000), "the ends of a pair disagree");
    assertRefused(state -> state.addQueues(1).addEbits(1_000), "the ends of a queue disagree");
  }

  private static void assertRefused(Consumer<SwitchState.Builder> damage, String reason) {
    Emulation emulation =
        new Emulation(TestNetworks.ofRoutes("ABC"), Fixtures.POLICIES.named("greedy"));
    Checkpoint last =
        new ShuffledHost(1)
            .run(emulation, Checkpoint.getDefaultInstance(), 0, RunOptions.QUIET)
            .get(0);
    MachineState.Builder state = last.getStatesOrThrow(0).toBuilder();
    damage.accept(state.getSwitchBuilder());
    Checkpoint damaged = last.toBuilder().putStates(0, state.build()).build();
    assertThatThrownBy(() -> emulation.summarise(damaged, "shuffled", null, 1))
        .hasMessageContaining(reason);
  }
}
