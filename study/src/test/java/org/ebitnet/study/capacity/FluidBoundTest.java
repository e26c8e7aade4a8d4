package org.ebitnet.study.capacity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Traffic;
import org.ebitnet.model.Transition;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.study.capacity.FluidBound.Corner;
import org.ebitnet.testkit.Reference;
import org.ebitnet.testkit.TestNetworks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** Links make 1 MHz, and pairs other than the first two ask for 300 kHz. */
class FluidBoundTest {
  @ParameterizedTest
  @CsvSource({
    "ABCD, 1000000",
    "ACDE BCDF, 500000",
    "ABC DEF, 1000000",
    "ABC ADC, 2000000",
    "ACDE BCDF GCDH, 350000",
    "ABC DEF GBC, 700000"
  })
  void matchesTheBottleneck(String routes, double hertz) {
    assertThat(FluidBound.commonRateHz(TestNetworks.ofRoutes(routes.split(" ", -1))))
        .hasValue(hertz);
  }

  @ParameterizedTest
  @CsvSource({"2,1,2", "3,1,4", "4,1,4", "5,1,6", "6,3,20", "7,1,8", "8,1,8"})
  void countsFailedSwapsOnAChain(int links, int numerator, int denominator) {
    Scenario chain = TestNetworks.ofRoutes("ABCDEFGHI".substring(0, links + 1));
    assertThat(FluidBound.commonRateHz(withSwapSuccess(chain, 0.5)).orElseThrow())
        .isCloseTo(1e6 * numerator / denominator, within(0.1));
  }

  @ParameterizedTest
  @CsvSource({"published, 800000", "grid, 900000", "holed-grid, 300000"})
  void matchesTheReference(String name, double hertz) {
    assertThat(FluidBound.commonRateHz(reference(name))).hasValue(hertz);
  }

  /**
   * Each pair has two routes of two links. With one route each, many would seem to be the limit.
   */
  @Test
  void findsTheLimitAmongHundredsOfLinks() {
    List<String> links = new ArrayList<>();
    List<String> demands = new ArrayList<>();
    for (int pair = 0; pair < 90; pair++) {
      int upperHz = 1_000 + pair;
      int lowerHz = pair == 70 ? 500 : 1_000;
      for (int end = pair; end <= pair + 1; end++) {
        links.add("{between: [n%d, u%d], rate: %dHz}".formatted(end, pair, upperHz));
        links.add("{between: [n%d, l%d], rate: %dHz}".formatted(end, pair, lowerHz));
      }
      demands.add(
          "{pair: [n%1$d, n%2$d], rate: 1Hz, routes: [[n%1$d, u%1$d, n%2$d], [n%1$d, l%1$d, n%2$d]]}"
              .formatted(pair, pair + 1));
    }
    String yaml =
        "{step: 100us, policy: greedy, network: {links: %s}, demands: %s}"
            .formatted(links, demands);
    Scenario diamonds =
        ScenarioDocument.parse(yaml, "test", Path.of("."), List.of("greedy")).resolve();

    assertThat(FluidBound.commonRateHz(diamonds, CapacitySearch.Pairs.ALL)).hasValue(1_570);
  }

  @Test
  void copesWithLinkRatesManyDecadesApart() {
    Scenario scenario = TestNetworks.ofRoutes("ABC", "DEF", "GDE");
    Network network = scenario.network();
    List<Link> links = new ArrayList<>(network.links());
    links.set(0, Link.of(0, 1, 1.5e-9));
    Scenario lossy = scenario.withNetwork(new Network(network.nodes(), links, network.hardware()));
    assertThat(FluidBound.commonRateHz(lossy)).hasValue(1.5e-9);
    assertThat(region(lossy))
        .containsExactly(new Corner(0, 7e5), new Corner(1.5e-9, 7e5), new Corner(1.5e-9, 0));
  }

  @Test
  void copesWithAHundredNodes() {
    // A corner has two links.
    assertThat(FluidBound.commonRateHz(reference("grid-100")).orElseThrow()).isBetween(1e5, 2e6);
  }

  @Test
  void isEmptyWhenTheOtherPairsAskTooMuchAndZeroWhenTheyTakeAll() {
    Scenario shared = TestNetworks.ofRoutes("ACDE", "BCDF", "GCDH");
    assertThat(FluidBound.commonRateHz(withRate(shared, 2, 1.001e6))).isEmpty();
    assertThat(FluidBound.commonRateHz(withRate(shared, 2, 1e6))).hasValue(0);
    assertThat(FluidBound.region(withRate(shared, 2, 2e6), Set.of(0), Set.of(1))).isEmpty();
  }

  @Test
  void aSharedLinkGivesADiagonalAndSeparateRoutesARectangle() {
    assertThat(region(TestNetworks.ofRoutes("ACDE", "BCDF", "GCDH")))
        .containsExactly(new Corner(0, 7e5), new Corner(7e5, 0));
    assertThat(region(TestNetworks.ofRoutes("ABC", "DEF")))
        .containsExactly(new Corner(0, 1e6), new Corner(1e6, 1e6), new Corner(1e6, 0));
    assertThat(region(TestNetworks.ofRoutes("ACDE", "AGE", "BCDF", "BHF")))
        .containsExactly(
            new Corner(0, 2e6), new Corner(1e6, 2e6), new Corner(2e6, 1e6), new Corner(2e6, 0));
  }

  @Test
  void agreesWithTheLiteralProgramOnRandomNetworks() {
    int feasible = 0;
    for (int seed = 0; seed < 300; seed++) {
      Scenario scenario = varied(seed);
      OptionalDouble expected = literal(scenario, 1, 1);
      OptionalDouble bound = FluidBound.commonRateHz(scenario);
      assertThat(bound.orElse(-1)).as("seed %s", seed).isCloseTo(expected.orElse(-1), within(0.9));
      if (expected.isPresent() && scenario.demands().size() > 1) {
        feasible++;
        // The region is cut down from outside, so it is exact if each corner can be served.
        for (Corner corner : region(scenario)) {
          double sum = corner.xHz() + corner.yHz();
          if (corner.xHz() > 0 && corner.yHz() > 0) {
            assertThat(literal(scenario, corner.xHz() / sum, corner.yHz() / sum).orElseThrow())
                .as("seed %s", seed)
                .isCloseTo(sum, within(10.0));
          }
        }
      }
    }
    assertThat(feasible).isGreaterThan(100);
  }

  /** A variable for each transition, and a balance for each queue. */
  private static OptionalDouble literal(Scenario scenario, double... weights) {
    NetworkModel model = NetworkModel.of(scenario);
    SwapGraph graph = model.graph();
    ExpressionsBasedModel program = new ExpressionsBasedModel();
    Variable rate = program.addVariable().lower(0).weight(1);
    List<Expression> outflows = new ArrayList<>();
    for (int queue = 0; queue < graph.queueCount(); queue++) {
      int pair = graph.queue(queue).pair();
      outflows.add(
          program
              .addExpression()
              .upper(model.ebitRate(queue) - (pair > 1 ? model.demandRate(pair) : 0)));
      if (pair == 0 || pair == 1) {
        outflows.get(queue).set(rate, weights[pair]);
      }
    }
    for (int index = 0; index < graph.transitionCount(); index++) {
      Transition swap = graph.transition(index);
      Variable swaps = program.addVariable().lower(0);
      outflows.get(swap.leftParent()).set(swaps, 1);
      outflows.get(swap.rightParent()).set(swaps, 1);
      outflows.get(swap.child()).set(swaps, -scenario.network().hardware().swapSuccess());
    }
    Optimisation.Result result = program.maximise();
    return result.getState().isFeasible()
        ? OptionalDouble.of(result.doubleValue(0) / scenario.stepSeconds())
        : OptionalDouble.empty();
  }

  private static Scenario varied(int seed) {
    Random random = new Random(seed * 7919L);
    Scenario scenario = TestNetworks.random(seed * 7919L);
    Network network = scenario.network();
    List<Link> links =
        network.links().stream()
            .map(
                l ->
                    Link.of(
                        l.first(),
                        l.second(),
                        random.nextInt(12) == 0 ? 0 : 2e6 * random.nextDouble()))
            .toList();
    return withSwapSuccess(
        scenario.withNetwork(new Network(network.nodes(), links, network.hardware())),
        seed % 2 == 0 ? 1 : 0.4 + 0.6 * random.nextDouble());
  }

  private static List<Corner> region(Scenario scenario) {
    return FluidBound.region(scenario, Set.of(0), Set.of(1));
  }

  private static Scenario reference(String name) {
    return ScenarioDocument.read(
            Reference.file("networks/" + name + ".yaml"), List.of("maxweight-li"))
        .resolve();
  }

  private static Scenario withRate(Scenario scenario, int pair, double hertz) {
    List<Demand> demands = scenario.demands();
    return scenario.withDemands(
        IntStream.range(0, demands.size())
            .mapToObj(
                i ->
                    i == pair
                        ? demands.get(i).withTraffic(new Traffic.Poisson(hertz, 1))
                        : demands.get(i))
            .toList());
  }

  private static Scenario withSwapSuccess(Scenario scenario, double success) {
    Hardware hardware =
        new Hardware(
            Hardware.Arrivals.POISSON, success, Hardware.Shortfall.KEEP, Hardware.UNLIMITED);
    Network network = scenario.network();
    return scenario.withNetwork(new Network(network.nodes(), network.links(), hardware));
  }
}
