package org.ebitnet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.study.capacity.FluidBound;
import org.ebitnet.testkit.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small scenarios with late heralds or a {@code minFidelity}, whose answers are known. */
class PhysicsAnswersTest {
  /**
   * An attempt and its wait take 501 µs, and the earliest ebit comes after 500 µs and the reset.
   * Each tolerance is over four standard deviations.
   */
  @ParameterizedTest
  @CsvSource({
    "network.qubits=1, 1996.008, 0.2",
    "network.qubits=40, 79840.32, 0.2",
    "network.reset=500us, 999.001, 0.3",
    "network.efficiency=0.8, 1596.806, 3",
    "network.heraldWait=100us, 2000, 0.1"
  })
  void aRateFromAttemptsCountsTheWaitOnce(String setting, double hertz, double percent) {
    String[] settings = {"duration=500ms", setting};

    JsonNode result = run("herald-twice", settings);

    assertThat(result.get("throughputHz").asDouble()).isCloseTo(hertz, withinPercentage(percent));
    assertThat(fluidBoundHz("herald-twice", settings)).isCloseTo(hertz, withinPercentage(1e-3));
  }

  @Test
  void anEbitThatIsTwoLifetimesOldIsMostlyLost() {
    double hertz = 1000 * Math.exp(-2);

    JsonNode result = run("loss-in-flight", "duration=20s", "step=1ms");

    assertThat(result.get("throughputHz").asDouble())
        .isCloseTo(hertz, within(4 * Math.sqrt(hertz / 18)));
    assertThat(result.at("/qubits/lost").asDouble() / result.at("/qubits/made").asDouble())
        .isCloseTo(1 - Math.exp(-1), within(0.01));
    assertThat(fluidBoundHz("loss-in-flight")).isCloseTo(hertz, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"swap-asap", "greedy", "accord"})
  void aReachableMinFidelityCostsNothing(String policy) {
    JsonNode result = run("reachable-floor", "policy=" + policy);

    assertThat(result.get("throughputHz").asDouble()).isCloseTo(1000, within(1.0));
    assertThat(result.get("meanFidelity").asDouble()).isCloseTo(0.8955, within(1e-4));
  }

  @Test
  void aPathThatReachesTheFidelityIsNamedWithTheRoutesThatUseIt() {
    Invocation.of("run", file("better-route"))
        .assertFails(2, "at most 0.79", "A–D–E–Z can give 0.970", "routes: [[A, D, E, Z]]");

    JsonNode result = run("better-route", "demands.0.routes=[[A, D, E, Z]]");

    assertThat(result.get("lowestFidelity").asDouble()).isCloseTo(0.970398, within(1e-6));
    Invocation.of("run", file("better-route"), "--set=demands.0.minFidelity=0.98")
        .assertFails(2, "no route can give more than 0.970");
  }

  @Test
  void inspectDoesNotRefuseAFidelityThatThePolicyReachesByPurifying() {
    Invocation shown =
        Invocation.of(
            "inspect", file("better-route"), "--policy=accord", "--set=demands.0.minFidelity=0.8");

    assertThat(shown.text()).contains("The policy purifies");
    assertThat(shown.err()).doesNotContain("minFidelity");
  }

  @Test
  void inspectShowsShortcutsAndAFidelityThatNoEbitBeats() {
    Path file = Reference.shared("faults/answers/three-cities.yaml");
    JsonNode routes = Invocation.of("inspect", file, "--json").json().get("routes");
    JsonNode pairs =
        Invocation.of("run", file, "--duration=50ms", "--engine=inline", "--json")
            .json()
            .get("pairs");

    assertThat(routes.at("/0/shortcuts").toString()).contains("[\"Amsterdam\",\"Delft\"]");
    assertThat(Invocation.of("inspect", file).text())
        .containsPattern("shortcut Amsterdam - Delft +805 Hz");
    assertThat(pairs).hasSize(3);
    for (int pair = 0; pair < pairs.size(); pair++) {
      JsonNode bins = pairs.get(pair).get("fidelityHistogram");
      assertThat(bins.get(bins.size() - 1).get("from").asDouble())
          .isLessThan(routes.get(pair).get("bestFidelity").asDouble());
    }
  }

  private static Path file(String name) {
    return Reference.file("answers/" + name + ".yaml");
  }

  private static JsonNode run(String name, String... settings) {
    Stream<Object> command = Stream.of("run", file(name), "--engine=inline", "--json");
    return Invocation.of(
            Stream.concat(command, Stream.of(settings).map(setting -> "--set=" + setting))
                .toArray())
        .json();
  }

  private static double fluidBoundHz(String name, String... settings) {
    ScenarioDocument document = ScenarioDocument.read(file(name), PolicyCatalog.builtIn().names());
    for (String setting : settings) {
      document = document.with(setting.split("=", 2)[0], setting.split("=", 2)[1]);
    }
    return FluidBound.commonRateHz(document.resolve()).orElseThrow();
  }
}
