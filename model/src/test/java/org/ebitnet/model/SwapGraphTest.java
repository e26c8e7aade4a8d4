package org.ebitnet.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class SwapGraphTest {
  @Test
  void matrixOfAbcdIsTable1OfThePaper() {
    SwapGraph graph = graph("ABCD");
    assertThat(queueRanks(graph).keySet()).containsExactly("AB", "BC", "CD", "AC", "BD", "AD");
    assertThat(transitionRanks(graph).keySet()).containsExactly("A[B]C", "B[C]D", "A[B]D", "A[C]D");
    assertThat(Matrices.swaps(graph).getData())
        .isDeepEqualTo(
            new double[][] {
              {-1, 0, -1, 0},
              {-1, -1, 0, 0},
              {0, -1, 0, -1},
              {1, 0, 0, -1},
              {0, 1, -1, 0},
              {0, 0, 1, 1}
            });
  }

  @Test
  void extendedMatricesAddOneConsumptionForEachQueue() {
    SwapGraph graph = graph("ABC");
    assertThat(Matrices.ebits(graph).getData())
        .isDeepEqualTo(new double[][] {{-1, -1, 0, 0}, {-1, 0, -1, 0}, {1, 0, 0, -1}});
    assertThat(Matrices.demands(graph).getData())
        .isDeepEqualTo(new double[][] {{0, -1, 0, 0}, {0, 0, -1, 0}, {0, 0, 0, -1}});
  }

  /** Queues in the order AB, BC, CD, AC, BD, AD; each line is q − ℓ + a. */
  @Test
  void twoStepExampleOfSection3() {
    RealMatrix m = Matrices.swaps(graph("ABCD"));
    double[] second =
        plus(new double[] {1 + 2, 0 + 1, 1 - 1, 0, 0, 0}, m.operate(new double[] {1, 0, 0, 0}));
    assertThat(second).containsExactly(2, 0, 0, 1, 0, 0);
    double[] evolved = plus(second, new double[] {-1, 0, 1, 0, 0, 0});
    assertThat(plus(evolved, m.operate(new double[] {0, 0, 0, 1})))
        .containsExactly(1, 0, 0, 0, 0, 1);
  }

  @Test
  void ranksOfAbcdeAreThoseOfThePapersFigure() {
    SwapGraph graph = graph("ABCDE");
    assertThat(queueRanks(graph))
        .isEqualTo(
            Map.of(
                "AB", 0, "BC", 0, "CD", 0, "DE", 0, "AC", 2, "BD", 2, "CE", 2, "AD", 4, "BE", 4,
                "AE", 6));
    assertThat(transitionRanks(graph))
        .isEqualTo(
            Map.of(
                "A[B]C", 1, "B[C]D", 1, "C[D]E", 1, "A[B]D", 3, "A[C]D", 3, "B[C]E", 3, "B[D]E", 3,
                "A[C]E", 3, "A[B]E", 5, "A[D]E", 5));
    assertThat(graph.cyclic()).isFalse();
  }

  @Test
  void inATriangleASwapFeedsAPhysicalQueue() {
    SwapGraph graph = graph("ACB", "AB");
    Queue direct = graph.queue(graph.queueBetween(0, 1));
    assertThat(direct.physical()).isTrue();
    assertThat(direct.rank()).isEqualTo(2);
    assertThat(transitionRanks(graph)).isEqualTo(Map.of("A[C]B", 1));
  }

  @Test
  void aTransitionIsCountedOnceAcrossRoutesAndDirections() {
    assertThat(transitionRanks(graph("ABCD", "CBA"))).isEqualTo(transitionRanks(graph("ABCD")));
  }

  @Test
  void aCycleIsBrokenAtOneLateTransition() {
    SwapGraph graph = graph("ABC", "ACB");
    assertThat(graph.cyclic()).isTrue();
    assertThat(transitionRanks(graph)).isEqualTo(Map.of("A[B]C", 1, "A[C]B", 3));
    assertThat(graph.transition(graph.transitionOf(0, 1, 2)).late()).isFalse();
    assertThat(graph.transition(graph.transitionOf(1, 2, 0)).late()).isTrue();
  }

  @Property(seed = "1", tries = 300)
  void ranksFollowTheRuleAndOnlyTransitionsOnCyclesAreLate(@ForAll long seed) {
    SwapGraph graph = graph(randomRoutes(seed));
    for (int queue = 0; queue < graph.queueCount(); queue++) {
      int highestFeeder = -1;
      for (int feeder : graph.feeders(queue)) {
        Transition swap = graph.transition(feeder);
        assertThat(swap.rank())
            .isEqualTo(
                1
                    + Math.max(
                        graph.queue(swap.leftParent()).rank(),
                        graph.queue(swap.rightParent()).rank()));
        if (swap.late()) {
          assertThat(madeFrom(graph, swap, queue, new boolean[graph.queueCount()])).isTrue();
        } else {
          highestFeeder = Math.max(highestFeeder, swap.rank());
        }
      }
      assertThat(graph.queue(queue).rank()).isEqualTo(highestFeeder + 1);
      assertThat(graph.queue(queue).physical() || highestFeeder > 0).isTrue();
    }
  }

  @Property(seed = "2", tries = 200)
  void computedTransitionsAreTheStoredOnes(@ForAll long seed) {
    SwapGraph stored = graph(randomRoutes(seed));
    SwapGraph computed = graph(-1, randomRoutes(seed));
    assertThat(stored.storesTransitions()).isTrue();
    assertThat(computed.storesTransitions()).isFalse();
    assertThat(transitions(computed)).isEqualTo(transitions(stored));
    assertThat(transitions(computed))
        .isSortedAccordingTo(
            Comparator.comparingInt(Transition::rank)
                .thenComparingInt(Transition::left)
                .thenComparingInt(Transition::right)
                .thenComparingInt(Transition::via));
    for (int queue = 0; queue < stored.queueCount(); queue++) {
      assertThat(computed.feeders(queue)).isEqualTo(stored.feeders(queue));
    }
    for (int via = 0; via < stored.nodeCount(); via++) {
      assertThat(computed.transitionsAt(via)).isEqualTo(stored.transitionsAt(via));
      assertThat(computed.swapsAt(via)).isEqualTo(stored.transitionsAt(via).length > 0);
      for (int a = 0; a < stored.nodeCount(); a++) {
        for (int b = 0; b < stored.nodeCount(); b++) {
          assertThat(computed.transitionOf(a, via, b)).isEqualTo(stored.transitionOf(a, via, b));
        }
      }
    }
    assertThat(cheapest(computed)).isEqualTo(cheapest(stored));
  }

  @Test
  void aLongChainIsNumberedWithoutAListOfItsTransitions() {
    int nodes = 300;
    SwapGraph graph =
        graph(
            IntStream.range(0, nodes).mapToObj(SwapGraphTest::name).collect(Collectors.joining()));
    assertThat(graph.transitionCount()).isEqualTo(nodes * (nodes - 1) * (nodes - 2) / 6);
    assertThat(graph.transitionOf(2, 1, 0)).isZero();
    assertThat(graph.transitionOf(0, nodes - 2, nodes - 1)).isEqualTo(graph.transitionCount() - 1);
    for (int index = 0; index < graph.transitionCount(); index += 9973) {
      Transition swap = graph.transition(index);
      assertThat(swap.rank())
          .isEqualTo(2 * Math.max(swap.via() - swap.left(), swap.right() - swap.via()) - 1);
      assertThat(graph.transitionOf(swap.left(), swap.via(), swap.right())).isEqualTo(index);
    }
    assertThatThrownBy(() -> graph.requireStoredTransitions("greedy", "another policy"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("the routes have 4,455,100 and the limit is 2,000,000");
  }

  private static List<Transition> transitions(SwapGraph graph) {
    return IntStream.range(0, graph.transitionCount()).mapToObj(graph::transition).toList();
  }

  private static double[] cheapest(SwapGraph graph) {
    CheapestSwaps swaps =
        new CheapestSwaps(
            graph,
            0.9,
            (queue, cost) ->
                graph.queue(queue).physical() ? Math.min(cost, 1 + 9 * (queue % 3)) : cost,
            0);
    return IntStream.range(0, graph.queueCount()).mapToDouble(swaps::cost).toArray();
  }

  private static String[] randomRoutes(long seed) {
    Random random = new Random(seed);
    List<String> letters = new ArrayList<>(List.of("A", "B", "C", "D", "E", "F", "G"));
    String[] routes = new String[1 + random.nextInt(5)];
    for (int i = 0; i < routes.length; i++) {
      Collections.shuffle(letters, random);
      routes[i] = String.join("", letters.subList(0, 2 + random.nextInt(5)));
    }
    return routes;
  }

  private static boolean madeFrom(SwapGraph graph, Transition swap, int source, boolean[] seen) {
    for (int parent : new int[] {swap.leftParent(), swap.rightParent()}) {
      if (parent == source) {
        return true;
      }
      if (!seen[parent]) {
        seen[parent] = true;
        if (Arrays.stream(graph.feeders(parent))
            .anyMatch(feeder -> madeFrom(graph, graph.transition(feeder), source, seen))) {
          return true;
        }
      }
    }
    return false;
  }

  private static SwapGraph graph(String... routes) {
    return graph(SwapGraph.MOST_STORED, routes);
  }

  private static SwapGraph graph(int mostStored, String... routes) {
    List<Link> links = new ArrayList<>();
    List<Demand> demands = new ArrayList<>();
    for (String text : routes) {
      List<Integer> route = text.chars().mapToObj(c -> c - 'A').toList();
      IntStream.range(1, route.size())
          .forEach(hop -> links.add(Link.of(route.get(hop - 1), route.get(hop), 1)));
      demands.add(
          new Demand(
              route.get(0),
              route.get(route.size() - 1),
              new Traffic.Poisson(1, 1),
              List.of(route),
              false));
    }
    List<Node> nodes =
        IntStream.range(0, Math.max(7, routes[0].length()))
            .mapToObj(node -> new Node(name(node), 1, Hardware.UNLIMITED, null))
            .toList();
    return new SwapGraph(new Network(nodes, links, Hardware.IDEAL), demands, mostStored);
  }

  private static Map<String, Integer> queueRanks(SwapGraph graph) {
    Map<String, Integer> ranks = new LinkedHashMap<>();
    IntStream.range(0, graph.queueCount())
        .mapToObj(graph::queue)
        .forEach(queue -> ranks.put(name(queue.first()) + name(queue.second()), queue.rank()));
    return ranks;
  }

  private static Map<String, Integer> transitionRanks(SwapGraph graph) {
    Map<String, Integer> ranks = new LinkedHashMap<>();
    IntStream.range(0, graph.transitionCount())
        .mapToObj(graph::transition)
        .forEach(
            swap ->
                ranks.merge(
                    name(swap.left()) + "[" + name(swap.via()) + "]" + name(swap.right()),
                    swap.rank(),
                    Integer::sum));
    return ranks;
  }

  private static String name(int node) {
    return Character.toString('A' + node);
  }

  private static double[] plus(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] + b[i]).toArray();
  }
}
