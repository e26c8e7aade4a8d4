package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ebitnet.emulator.Fixtures.reference;
import static org.ebitnet.emulator.Fixtures.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.ebitnet.model.Scenario;
import org.ebitnet.testkit.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ReferenceResultsTest {
  static List<String> expectedResults() throws IOException {
    return Files.readAllLines(Reference.file("results.jsonl"));
  }

  static Stream<Arguments> networksAndPolicies() {
    return Stream.of("published", "holed-grid")
        .flatMap(
            network ->
                Fixtures.POLICIES.names().stream().map(policy -> Arguments.of(network, policy)));
  }

  @ParameterizedTest
  @MethodSource("expectedResults")
  void expectedResultHolds(String line) throws IOException {
    JsonNode expected = new ObjectMapper().readTree(line);
    RunResult result =
        run(
            reference(
                expected.get("network").asText(),
                "policy=" + expected.get("policy").asText(),
                "staleness.delay=" + expected.get("delay")));
    assertThat(ResultJson.toTree(result).get(expected.get("metric").asText()).asDouble())
        .as(line)
        .isCloseTo(expected.get("value").asDouble(), within(expected.get("tolerance").asDouble()));
  }

  @ParameterizedTest
  @MethodSource("networksAndPolicies")
  void actorsAndInlineAgreeAndNothingGoesMissing(String network, String policy) {
    Scenario scenario = reference(network, "policy=" + policy, "steps=400");
    RunResult actors = new ActorEngine().run(scenario, Fixtures.POLICIES.named(policy));
    assertThat(Fixtures.essence(actors)).isEqualTo(Fixtures.essence(run(scenario)));
    assertThat(actors.solver().unproven()).isZero();
    if (policy.endsWith("-fi")) {
      assertThat(actors.orders().failed()).isZero();
    }
  }

  @Test
  void switchesAgreeOnTiesWellEnoughForACapacityOfFourTenths() {
    RunResult result =
        run(
            reference(
                "published",
                "policy=maxweight-li",
                "steps=3000",
                "warmup=300",
                "demands.0.rate=400kHz",
                "demands.1.rate=400kHz"));
    assertThat(result.meanBacklogPerPair()).isLessThan(2);
  }

  @Test
  void policiesAreComparedOnTheSameArrivalsAndSeedsDiffer() {
    RunResult greedy = run(reference("dumbbell", "policy=greedy", "steps=500"));
    RunResult informed = run(reference("dumbbell", "policy=maxweight-fi", "steps=500"));
    assertThat(informed.ebits().generated()).isEqualTo(greedy.ebits().generated());
    assertThat(informed.demands().arrived()).isEqualTo(greedy.demands().arrived());
    assertThat(greedy.digest())
        .isNotEqualTo(informed.digest())
        .isNotEqualTo(run(reference("dumbbell", "policy=greedy", "steps=500", "seed=2")).digest());
  }

  @Test
  void meansAgreeWithEachOtherAndWithTheSeries() {
    RunResult result = run(reference("dumbbell", "steps=20000", "warmup=2000"));
    assertThat(result.backlog().stepsPerPoint()).isEqualTo(2);
    assertThat(
            result.backlog().mean().stream()
                    .skip(1000)
                    .mapToDouble(Double::doubleValue)
                    .average()
                    .orElseThrow()
                / 2)
        .isCloseTo(result.meanBacklogPerPair(), within(1e-9));
    assertThat(result.backlog().max().stream().skip(1000).max(Long::compare))
        .contains(result.maxBacklog());
    for (RunResult.Pair pair : result.pairs()) {
      assertThat(pair.throughputPerStep() * pair.meanWaitSteps())
          .as("Little's law")
          .isCloseTo(pair.meanBacklog(), within(0.002));
    }
    assertThat(ResultJson.read(ResultJson.write(result))).isEqualTo(result);
  }
}
