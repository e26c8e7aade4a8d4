package org.ebitnet.cluster.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ebitnet.cluster.Fixtures;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Queue;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.testkit.TestNetworks;
import org.junit.jupiter.api.Test;

class PlacementTest {
  @Property(tries = 200, seed = "1")
  void partsDifferByAtMostOneSwitch(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int parts) {
    SwapGraph graph = NetworkModel.of(TestNetworks.random(seed)).graph();
    int[] partOf = Placement.of(graph, parts);
    int[] sizes = new int[parts];
    Arrays.stream(graph.switches()).forEach(node -> sizes[partOf[node]]++);
    assertThat(sizes).isSorted();
    assertThat(sizes[parts - 1] - sizes[0]).isLessThanOrEqualTo(1);
  }

  @Test
  void aChainIsCutOnlyBetweenParts() {
    SwapGraph chain = NetworkModel.of(TestNetworks.ofRoutes("EAHCIBGDF")).graph();
    assertThat(cutLinks(chain, Placement.of(chain, 3))).isEqualTo(2);
  }

  @Test
  void mostLinksOfALargeGridStayInOneJvm() {
    SwapGraph grid = NetworkModel.of(Fixtures.network("grid-100")).graph();
    int[] inTurn = IntStream.range(0, grid.nodeCount()).map(node -> node % 3).toArray();
    assertThat(cutLinks(grid, Placement.of(grid, 3))).isLessThan(cutLinks(grid, inTurn) / 4);
  }

  private static long cutLinks(SwapGraph graph, int[] partOf) {
    return IntStream.range(0, graph.queueCount())
        .mapToObj(graph::queue)
        .filter(Queue::physical)
        .filter(queue -> partOf[queue.first()] != partOf[queue.second()])
        .count();
  }
}
