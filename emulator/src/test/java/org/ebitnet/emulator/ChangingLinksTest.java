package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ebitnet.emulator.Fixtures.parse;
import static org.ebitnet.emulator.Fixtures.run;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ebitnet.model.Link;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Window;
import org.ebitnet.model.random.LinkFactor;
import org.ebitnet.model.random.Streams;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.Sight;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Links with a profile or failures, and the news of them. */
class ChangingLinksTest {
  private static final String LINK =
      """
      step: 1ms
      steps: 100000
      warmup: 0
      policy: greedy
      network: {links: [{between: [A, B]}], rate: 200Hz, lifetime: inf}
      demands: [{pair: [A, B], rate: saturated}]
      """;

  /**
   * A's two routes to D share a link each with a saturated rival. One of them is dark for half of
   * the run.
   */
  private static final String MESH =
      """
      step: 100us
      steps: 20000
      warmup: 0
      network:
        rate: 3kHz
        lifetime: 20ms
        qubits: 4
        links: [[A, B], [B, C], {between: [C, D], profile: {points: [[0, 1], [10000, 0]]}}, [A, E], [E, F], [F, D], [X, A], [Y, A]]
      demands:
        - {pair: [A, D], rate: 300Hz, routes: [[A, B, C, D], [A, E, F, D]]}
        - {pair: [X, B], rate: 300Hz, routes: [[X, A, B]]}
        - {pair: [Y, F], rate: 600Hz, routes: [[Y, A, E, F]]}
      staleness: {delay: 5, rounding: nearest}
      """;

  @Test
  void factorsMultiply() {
    RunResult result =
        run(
            parse(
                LINK,
                "network.links.0.profile={points: [[0, 3], [30, 0.5]], period: 100}",
                "network.links.0.failures={up: 6, down: 2}",
                "network.links.0.outages=[{from: 80000}]"));

    // 15,000 ebits, whose standard deviation is about 1%.
    assertThat(result.throughputHz())
        .isCloseTo(200 * (0.3 * 3 + 0.7 * 0.5) * 0.75 * 0.8, within(6.0));
    assertThat(FigureList.THROUGHPUT.of(result).subList(400, 500)).containsOnly(0.0);
    assertThat(
            FigureList.THROUGHPUT.of(result).stream()
                .mapToDouble(hertz -> hertz)
                .average()
                .orElseThrow())
        .isCloseTo(result.throughputHz(), within(1e-9));
  }

  @Test
  void aFactorMultipliesTheChanceOfAnAttempt() {
    String[] derived = {
      "network.rate=null",
      "network.attemptRate=1kHz",
      "network.heraldWait=3ms",
      "network.qubits=1",
      "staleness.heralding=3"
    };
    Scenario dimmed =
        parse(
            LINK,
            Stream.concat(
                    Stream.of(derived),
                    Stream.of(
                        "steps=5000",
                        "network.efficiency=0.5",
                        "network.links.0.profile={points: [[0, 0.25]]}"))
                .toArray(String[]::new));
    Scenario weak =
        parse(
            LINK,
            Stream.concat(Stream.of(derived), Stream.of("steps=5000", "network.efficiency=0.125"))
                .toArray(String[]::new));

    assertThat(run(dimmed).demands().served()).isPositive().isEqualTo(run(weak).demands().served());
  }

  @Test
  void failuresHaveGeometricSpansAndStartInTheirLongRunDistribution() {
    Scenario scenario = parse(LINK, "network.failures={up: 12, down: 4}");
    Link link = scenario.network().links().get(0);
    List<Window> down = new LinkFactor(link, new Streams(1, scenario.network())).spansDown(160_000);
    long downAtStart =
        IntStream.range(0, 4000)
            .filter(seed -> new LinkFactor(link, new Streams(seed, scenario.network())).in(0) == 0)
            .count();

    // Each tolerance is over four standard deviations.
    assertThat((double) down.size()).isCloseTo(10_000, within(330.0));
    assertThat(down.stream().mapToInt(span -> span.until() - span.from()).average().orElseThrow())
        .isCloseTo(4, within(0.15));
    assertThat(
            down.stream().filter(span -> span.until() - span.from() == 1).count()
                / (double) down.size())
        .isCloseTo(0.25, within(0.018));
    assertThat((double) downAtStart).isCloseTo(1000, within(115.0));
  }

  @Test
  void anEndReadsThePresentFactorAndOthersTheNewestThatTheyHaveHeard() {
    Map<Integer, Integer> firstDark = new TreeMap<>();
    List<Double> atStart = new ArrayList<>();
    Scenario scenario =
        parse(
            MESH,
            "steps=200",
            "network.links.2.profile={points: [[0, 1], [100, 0]]}",
            "staleness={perHop: 4, radius: 2}");
    Policy watching =
        new Fixtures.Rule(
            Sight.LOCAL,
            view -> {
              assertThat(view.model().network().links()).noneMatch(Link::changes);
              int queue = view.model().graph().queueBetween(2, 3);
              if (view.linkFactor(queue) == 0) {
                firstDark.putIfAbsent(view.node(), view.step());
              }
              if (view.step() == 150 && view.node() == 6) {
                atStart.add(view.linkFactor(queue));
              }
              return Decision.NONE;
            });

    RunResult result = new InlineEngine().run(scenario, watching);

    assertThat(firstDark).isEqualTo(Map.of(2, 100, 3, 100, 1, 104, 5, 104, 0, 108, 4, 108));
    assertThat(atStart).as("the mean, beyond the radius").containsExactly(0.5);
    assertThat(ResultJson.toTree(result).at("/linkNews/meanDelaySeconds").asDouble())
        .isCloseTo(6e-4, within(1e-12));
  }

  @Test
  void theReportedDelayOfLostAndJitteredNewsIsWhatTheControllerSaw() {
    Scenario scenario =
        parse(
            MESH,
            "steps=3000",
            "network.links.2.profile={points: [[0, 1], [50, 0]], period: 100}",
            "staleness={delay: 3, jitter: 6, loss: 0.6, period: 2}");
    Map<Integer, Integer> delays = new TreeMap<>();
    Policy watching =
        new Fixtures.Rule(
            Sight.PARTIAL,
            view -> {
              if (view.linkFactor(view.model().graph().queueBetween(2, 3)) == 0) {
                delays.putIfAbsent((view.step() - 50) / 100, (view.step() - 50) % 100);
              }
              return Decision.NONE;
            });

    JsonNode news = ResultJson.toTree(new InlineEngine().run(scenario, watching)).get("linkNews");

    assertThat(news.get("outages").asInt()).isEqualTo(30).isEqualTo(delays.size());
    assertThat(news.get("meanDelaySeconds").asDouble() / 1e-4)
        .isCloseTo(
            delays.values().stream().mapToInt(steps -> steps).average().orElseThrow(),
            within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"longest-queue", "maxweight-fi"})
  void trafficMovesToTheRouteThatWorks(String policy) {
    RunResult.Pair pair = run(parse(MESH, "policy=" + policy)).pairs().get(0);

    assertThat(pair.served()).isGreaterThan(pair.arrived() * 95 / 100);
  }

  @Test
  void aPolicyThatHearsNothingGoesOnSwappingForARouteThatIsCut() {
    ToDoubleFunction<String> wasted =
        policy ->
            ResultJson.toTree(run(parse(MESH, "policy=" + policy, "policyOptions.routes=all")))
                .at("/linkNews/swapsOnCutRoutes")
                .asDouble();

    assertThat(wasted.applyAsDouble("longest-queue"))
        .isLessThan(wasted.applyAsDouble("swap-asap") / 2);
  }
}
