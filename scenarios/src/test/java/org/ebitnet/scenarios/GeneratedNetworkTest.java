package org.ebitnet.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ebitnet.scenarios.Documents.generated;
import static org.ebitnet.scenarios.Documents.repeater;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.ebitnet.model.Node;
import org.ebitnet.model.Scenario;
import org.ebitnet.scenarios.topology.Generator;
import org.ebitnet.scenarios.topology.Topology;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratedNetworkTest {
  @Test
  void aLargeRandomGraphHasItsExpectedLinks() {
    Topology graph = new Generator.ErdosRenyi(21_000, 3e-4, 1).generate();
    double expected = 3e-4 * 21_000 * 20_999 / 2;
    assertThat((double) graph.links().size()).isCloseTo(expected, within(4 * Math.sqrt(expected)));
    long amongFirstHalf =
        graph.links().stream().filter(link -> link.second() < graph.nodes().size() / 2).count();
    assertThat((double) amongFirstHalf).isCloseTo(expected / 4, within(2 * Math.sqrt(expected)));
  }

  private static final String GRID = "{kind: grid, rows: 5, columns: 5}";
  private static final String BACKGROUND = "background={pairs: 8, rate: 1kHz}";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {kind: chain, nodes: 4}                                            | 4  | 3  | n0   | n3
      {kind: ring, nodes: 6}                                             | 6  | 6  | n0   | n3
      {kind: star, leaves: 4}                                            | 5  | 4  | n0   | n1
      {kind: dumbbell}                                                   | 6  | 5  | a0   | b0
      {kind: dumbbell, leaves: 3, bridge: 2}                             | 9  | 8  | a0   | b0
      {kind: grid, rows: 2, columns: 5}                                  | 10 | 13 | r0c0 | r1c4
      {kind: erdos-renyi, nodes: 5, probability: 1}                      | 5  | 10 | n0   | n1
      {kind: watts-strogatz, nodes: 12, neighbours: 4, probability: 0}   | 12 | 24 | n0   | n5
      """)
  void eachKindHasItsShape(String generator, int nodes, int links, String first, String second) {
    Scenario scenario = generated(generator).resolve();
    assertThat(scenario.network().nodes()).hasSize(nodes);
    assertThat(scenario.network().links()).hasSize(links);
    assertThat(ends(scenario, 0)).containsExactly(first, second);
  }

  @Test
  void aGridLinksTheNodesThatAreDrawnSideBySide() {
    Network network = generated("{kind: grid, rows: 3, columns: 4}").resolve().network();
    for (Link link : network.links()) {
      Node.Position a = network.nodes().get(link.first()).position();
      Node.Position b = network.nodes().get(link.second()).position();
      assertThat(Math.abs(a.x() - b.x()) + Math.abs(a.y() - b.y())).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{kind: holed-grid, rows: 6, columns: 6, probability: 0.25}",
        "{kind: erdos-renyi, nodes: 25, probability: 0.125}",
        "{kind: erdos-renyi, nodes: 60, probability: 0.02}",
        "{kind: watts-strogatz, nodes: 25, neighbours: 4, probability: 0.2}"
      })
  void aRandomGraphIsConnectedAndFollowsItsOwnSeed(String generator) {
    Network network = generated(generator).resolve().network();
    assertThat(generated(generator, "seed=2").resolve().network()).isEqualTo(network);
    assertThat(generated(generator, "network.generate.seed=2").resolve().network())
        .isNotEqualTo(network);
    Set<Integer> reached = new HashSet<>(Set.of(0));
    for (int round = 0; round < network.nodes().size(); round++) {
      for (Link link : network.links()) {
        if (reached.contains(link.first()) || reached.contains(link.second())) {
          reached.addAll(List.of(link.first(), link.second()));
        }
      }
    }
    assertThat(reached).hasSameSizeAs(network.nodes());
  }

  @Test
  void twoFarthestPairsCrossAGrid() {
    Scenario scenario = generated(GRID, "demands.1={pair: farthest, rate: 1Hz}").resolve();
    assertThat(ends(scenario, 0)).containsExactly("r0c0", "r4c4");
    assertThat(ends(scenario, 1)).containsExactly("r0c4", "r4c0");
  }

  @Test
  void aNewSeedRedrawsOnlyTheBackground() {
    List<Demand> first = generated(GRID, BACKGROUND).resolve().demands();
    List<Demand> second = generated(GRID, BACKGROUND, "seed=2").resolve().demands();
    assertThat(second.get(0)).isEqualTo(first.get(0));
    assertThat(second.subList(1, 9)).isNotEqualTo(first.subList(1, 9)).allMatch(Demand::background);
  }

  @Test
  void ratesAffectNoDraw() {
    Scenario idle =
        generated(
                GRID, BACKGROUND, "background.rate=0Hz", "demands.0.rate=0Hz", "network.rate=5kHz")
            .resolve();
    assertThat(idle.demands().stream().map(Demand::routes).toList())
        .isEqualTo(
            generated(GRID, BACKGROUND).resolve().demands().stream().map(Demand::routes).toList());
  }

  @Test
  void aPairsRoutesDoNotDependOnTheOtherPairs() {
    Demand alone = generated(GRID).resolve().demands().get(0);
    Scenario crowded =
        generated(
                GRID, "demands=[{pair: [r1c1, r3c4], rate: 1Hz}, {pair: [r0c0, r4c4], rate: 1kHz}]")
            .resolve();
    assertThat(crowded.demands().get(1)).isEqualTo(alone);
  }

  @Test
  void backgroundCanTakeEveryUnlinkedPairThatAPathJoins() {
    Scenario scenario =
        repeater(
                "network.links=[[A, B], [B, C], [C, D], [X, Y], [Y, Z], [P, Q]]",
                "background={pairs: 3, rate: 1Hz}")
            .resolve();
    assertThat(IntStream.range(1, 4).mapToObj(index -> String.join("", ends(scenario, index))))
        .containsExactlyInAnyOrder("AD", "BD", "XZ");
  }

  @ParameterizedTest
  @CsvSource({
    "ring, 2, 0.2, 2",
    "ring, 2, 1e-9, 2",
    "ring, 2, 1, 2",
    "ring, 5, 0.2, 2",
    "ring, 1, 0.2, 1",
    "ring, 2, 0, 1",
    "chain, 2, 0.5, 1"
  })
  void aSecondRouteIsFoundWhereOneExists(String kind, int wanted, String drop, int found) {
    Scenario scenario =
        generated(
                "{kind: " + kind + ", nodes: 7}",
                "routing.routes=" + wanted,
                "routing.dropProbability=" + drop)
            .resolve();
    assertThat(scenario.demands().get(0).routes()).hasSize(found).doesNotHaveDuplicates();
  }

  @Test
  void routesRunOverLinksAndTheFirstIsShortest() {
    Scenario scenario = generated(GRID, BACKGROUND, "routing.routes=4").resolve();
    for (Demand demand : scenario.demands()) {
      int hops =
          Math.abs(demand.first() / 5 - demand.second() / 5)
              + Math.abs(demand.first() % 5 - demand.second() % 5);
      assertThat(demand.routes()).hasSize(4).doesNotHaveDuplicates();
      assertThat(demand.routes().get(0)).hasSize(hops + 1);
    }
    // Listed routes are checked link by link when they are read.
    assertThat(Documents.writtenAndRead(scenario)).isEqualTo(scenario);
  }

  private static List<String> ends(Scenario scenario, int index) {
    Demand demand = scenario.demands().get(index);
    return List.of(
        scenario.network().name(demand.first()), scenario.network().name(demand.second()));
  }
}
