package org.ebitnet.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ebitnet.scenarios.Documents.fault;
import static org.ebitnet.scenarios.Documents.repeater;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ebitnet.model.Scenario;
import org.ebitnet.scenarios.routing.DisjointRouter;
import org.ebitnet.scenarios.routing.HopGraph;
import org.ebitnet.scenarios.routing.Pair;
import org.ebitnet.scenarios.routing.PairPicker;
import org.ebitnet.scenarios.routing.Router;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.flow.EdmondsKarpMFImpl;
import org.jgrapht.alg.shortestpath.YenKShortestPath;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoutingTest {
  /** A chain so long that its ordered pairs overflow an int, and that ends in a triangle. */
  @Test
  void theWorkOfASearchDoesNotGrowWithTheNetwork() {
    int nodes = 50_000;
    List<Pair> links = new ArrayList<>(List.of(Pair.of(nodes - 4, nodes - 2)));
    IntStream.range(1, nodes).forEach(node -> links.add(Pair.of(node - 1, node)));
    HopGraph graph = new HopGraph(nodes, links);
    double[] ones = new double[links.size()];
    Arrays.fill(ones, 1);
    DisjointRouter byLength = DisjointRouter.byLength(graph, ones);
    List<List<Integer>> both =
        List.of(
            List.of(nodes - 4, nodes - 2, nodes - 1),
            List.of(nodes - 4, nodes - 3, nodes - 2, nodes - 1));
    // If each search that fails covered the chain, these would pass the limit on work.
    for (int repeat = 0; repeat < 1_000; repeat++) {
      assertThat(new Router(3, 0.5, repeat).route(graph, nodes - 4, nodes - 1)).isEqualTo(both);
      assertThat(byLength.route(nodes - 4, nodes - 1, 3)).isEqualTo(both);
    }
    assertThat(new PairPicker(graph).randomUnlinked(100, 1)).doesNotHaveDuplicates().hasSize(100);
  }

  /** The shortest path, A B C D, takes a link from each of the two that share none. */
  private static final String TRAP =
      """
      network:
        rate: 1MHz
        links:
          - {between: [A, B], length: 1km}
          - {between: [B, C], length: 1km}
          - {between: [C, D], length: 1km}
          - {between: [A, C], length: 100km}
          - {between: [B, D], length: 110km}
      demands: [{pair: [A, D], rate: 1kHz}]
      """;

  @ParameterizedTest
  @ValueSource(strings = {"rate", "length"})
  void aShortFastPathIsNotPassedOver(String by) {
    assertThat(routes(fault("route-by-hops.yaml"))).containsExactly("AXD", "AYD");
    assertThat(routes(fault("route-by-hops.yaml").with("routing.by", by)))
        .containsExactly("AZD", "AYD");
  }

  @Test
  void aMissedRouteIsWarnedOfAndTheAdviceFindsIt() {
    ScenarioDocument document = fault("multipath.yaml");
    assertThat(routes(document)).hasSize(2);
    assertThat(document.warnings())
        .singleElement()
        .asString()
        .contains("asks for 3", "only 2 routes between 'n0' and 'n3'", "routing.by: rate");
    ScenarioDocument advised = document.with("routing.by", "rate");
    assertThat(routes(advised)).containsExactly("n0n3", "n0n1n3", "n0n2n3");
    assertThat(advised.warnings()).isEmpty();
  }

  @Test
  void routesThatDoNotExistAreWarnedOfOnlyIfAskedFor() {
    assertThat(repeater("demands.0.routes=null").warnings()).isEmpty();
    assertThat(repeater("demands.0.routes=null", "routing.routes=2").warnings())
        .singleElement()
        .asString()
        .contains("the network has only 1 route");
  }

  @Test
  void theBestPathGivesWayToDisjointOnesUnlessThoseAreFarSlower() {
    ScenarioDocument trap = Documents.parse(TRAP);
    assertThat(routes(trap.with("routing.by", "length"))).containsExactly("ACD", "ABD");
    assertThat(routes(Documents.with(trap, "routing.by=rate", "network.attenuation=0.2")))
        .containsExactly("ABCD", "ACD");
  }

  @Test
  void routingByRateCountsTheSwapsThatFail() {
    ScenarioDocument triangle =
        repeater(
            "network.links.2={between: [A, C], rate: 700kHz}",
            "demands.0.routes=null",
            "routing={by: rate, routes: 1}");
    assertThat(routes(triangle)).containsExactly("ABC");
    assertThat(routes(triangle.with("network.swapSuccess", "0.5"))).containsExactly("AC");
    assertThatThrownBy(() -> triangle.with("routing.by", "length").resolve())
        .hasMessageContaining("routing.by: this needs the length of every link");
  }

  @Property(tries = 150, seed = "1")
  void agreesWithJGraphTOnRandomGraphs(@ForAll Random random) {
    int nodes = random.nextInt(3, 8);
    Graph<Integer, DefaultEdge> reference = new SimpleGraph<>(DefaultEdge.class);
    IntStream.range(0, nodes).forEach(reference::addVertex);
    List<Pair> links = new ArrayList<>();
    for (int high = 1; high < nodes; high++) {
      for (int low = 0; low < high; low++) {
        if (low == high - 1 || random.nextInt(5) < 2) {
          links.add(Pair.of(low, high));
          reference.addEdge(low, high);
        }
      }
    }
    HopGraph graph = new HopGraph(nodes, links);
    double[] values = random.doubles(links.size()).map(it -> Math.pow(it, 4)).toArray();
    int last = nodes - 1;
    List<List<Integer>> all =
        new YenKShortestPath<>(reference)
            .getPaths(last, 0, 1000).stream().map(GraphPath::getVertexList).toList();
    DisjointRouter byLength = DisjointRouter.byLength(graph, values);
    DisjointRouter byRate = DisjointRouter.byRate(graph, values, 1);
    assertThat(byLength.route(last, 0, 1000)).containsExactlyInAnyOrderElementsOf(all);
    assertThat(byRate.route(last, 0, 1000)).containsExactlyInAnyOrderElementsOf(all);

    int disjoint = (int) new EdmondsKarpMFImpl<>(reference).getMaximumFlowValue(last, 0);
    assertThat(byLength.route(last, 0, disjoint).stream().flatMapToInt(graph::linksAlong).boxed())
        .doesNotHaveDuplicates();
    assertThat(length(graph, values, byLength.route(last, 0, 1).get(0)))
        .isCloseTo(
            all.stream().mapToDouble(path -> length(graph, values, path)).min().orElseThrow(),
            within(1e-12));
    assertThat(rate(graph, values, byRate.route(last, 0, 1).get(0)))
        .isEqualTo(all.stream().mapToDouble(path -> rate(graph, values, path)).max().orElseThrow());
  }

  private static double length(HopGraph graph, double[] lengths, List<Integer> path) {
    return graph.linksAlong(path).mapToDouble(link -> lengths[link]).sum();
  }

  private static double rate(HopGraph graph, double[] rates, List<Integer> path) {
    return graph.linksAlong(path).mapToDouble(link -> rates[link]).min().orElseThrow()
        * StrictMath.pow(0.95, path.size() - 1);
  }

  private static List<String> routes(ScenarioDocument document) {
    Scenario scenario = document.resolve();
    return scenario.demands().get(0).routes().stream()
        .map(route -> String.join("", route.stream().map(scenario.network()::name).toList()))
        .toList();
  }
}
