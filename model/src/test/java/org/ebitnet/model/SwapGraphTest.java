package org.ebitnet.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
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
    Random random = new Random(seed);
    List<String> letters = new ArrayList<>(List.of("A", "B", "C", "D", "E", "F", "G"));
    String[] routes = new String[1 + random.nextInt(5)];
    for (int i = 0; i < routes.length; i++) {
      Collections.shuffle(letters, random);
      routes[i] = String.join("", letters.subList(0, 2 + random.nextInt(5)));
    }
    SwapGraph graph = graph(routes);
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
        IntStream.range(0, 7)
            .mapToObj(node -> new Node(name(node), 1, Hardware.UNLIMITED, null))
            .toList();
    return new SwapGraph(new Network(nodes, links, Hardware.IDEAL), demands);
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
