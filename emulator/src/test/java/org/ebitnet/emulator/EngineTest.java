package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Sight;
import org.ebitnet.testkit.TestNetworks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class EngineTest {
  private final Scenario chain = TestNetworks.ofRoutes("ABCD");

  static Stream<Engine> engines() {
    return Stream.of(new InlineEngine(), new ActorEngine());
  }

  @ParameterizedTest
  @MethodSource("engines")
  void anExceptionInAMachineEndsTheRunAndSaysWhere(Engine engine) {
    Fixtures.Rule broken =
        new Fixtures.Rule(
            Sight.LOCAL,
            view -> {
              if (view.step() == 17 && view.node() == 2) {
                throw new ArithmeticException("oops");
              }
              return Decision.NONE;
            });
    assertThatThrownBy(() -> engine.run(chain, broken))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContainingAll("switch C", "step 17", "oops");
  }

  @ParameterizedTest
  @MethodSource("engines")
  void anOrderForNoTransitionEndsTheRun(Engine engine) {
    Fixtures.Rule wild =
        new Fixtures.Rule(Sight.FULL, view -> Decision.builder().swap(-1, 1).build());
    assertThatThrownBy(() -> engine.run(chain, wild))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContainingAll("the controller", "does not exist");
  }

  @Test
  void anErrorThatAkkaCountsAsFatalEndsOnlyTheRun() {
    Fixtures.Rule greedyForHeap =
        new Fixtures.Rule(
            Sight.OWN_QUEUES,
            view -> {
              throw new OutOfMemoryError("pretended");
            });
    assertThatThrownBy(() -> new ActorEngine().run(chain, greedyForHeap))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContaining("pretended");
  }

  @ParameterizedTest
  @CsvSource({
    "greedy, clock",
    "maxweight-li, clock",
    "maxweight-pi, controller",
    "maxweight-fi, controller"
  })
  void theControllerAppliesRanksAndExistsOnlyUnderACentralPolicy(String policy, String conductor)
      throws JsonProcessingException {
    List<String> lines = new ArrayList<>();
    RunResult result =
        new ActorEngine()
            .run(chain, Fixtures.POLICIES.named(policy), new RunOptions(steps -> {}, lines::add));
    List<JsonNode> trace = new ArrayList<>();
    for (String line : lines) {
      trace.add(new ObjectMapper().readTree(line));
    }
    assertThat(
            trace.stream()
                .filter(line -> line.path("message").asText().equals("ApplyRank"))
                .map(line -> line.get("from").asText())
                .distinct())
        .containsExactly(conductor);
    assertThat(lines.stream().anyMatch(line -> line.contains("controller")))
        .isEqualTo(conductor.equals("controller"));
    assertThat(
            List.of(
                total(trace, "generate"),
                total(trace, "lose"),
                total(trace, "swap"),
                total(trace, "consume"),
                total(trace, "demand")))
        .containsExactly(
            result.ebits().generated(),
            result.ebits().lost(),
            result.ebits().swapped(),
            result.ebits().consumed(),
            result.demands().arrived());
    assertThat(
            trace.stream()
                .filter(line -> line.has("operation") && line.has("rank"))
                .map(line -> 100 * line.get("step").asInt() + line.get("rank").asInt())
                .toList())
        .isSorted();
  }

  private static long total(List<JsonNode> trace, String operation) {
    return trace.stream()
        .filter(line -> line.path("operation").asText().equals(operation))
        .mapToLong(line -> line.get("count").asLong())
        .sum();
  }
}
