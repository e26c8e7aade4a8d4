package org.ebitnet.emulator.partition;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ebitnet.model.Link;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.testkit.TestNetworks;
import org.junit.jupiter.api.Test;

class PlacementTest {
  private static NetworkModel model(String network, String demands) {
    String yaml =
        "staleness: {heralding: fibre}\nstep: 10us\nrouting: {routes: 1}\nnetwork: {rate: 1kHz, lifetime: 1s, length: 2km, %s}\ndemands: [%s]"
            .formatted(network, demands);
    return NetworkModel.of(
        ScenarioDocument.parse(yaml, "test", Path.of(""), PolicyCatalog.builtIn().names())
            .resolve());
  }

  private static NetworkModel chain(int nodes, String links) {
    return model(
        "generate: {kind: chain, nodes: %d}, links: [%s]".formatted(nodes, links),
        "{pair: farthest, rate: 1Hz}");
  }

  private static List<Link> cut(NetworkModel model, int[] partOf) {
    return model.network().links().stream()
        .filter(link -> partOf[link.first()] != partOf[link.second()])
        .toList();
  }

  private static long size(int[] partOf, int part) {
    return Arrays.stream(partOf).filter(each -> each == part).count();
  }

  @Property(tries = 200, seed = "1")
  void everySwitchHasAPartAndOnlyTheFirstPartsAreEverEmpty(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int parts) {
    NetworkModel model = NetworkModel.of(TestNetworks.random(seed));
    int[] switches = model.graph().switches();

    int[] partOf = Placement.of(model, parts);

    assertThat(Arrays.stream(switches).map(node -> partOf[node]).distinct().sorted())
        .containsExactlyElementsOf(
            IntStream.range(Math.max(0, parts - switches.length), parts).boxed().toList());
  }

  @Test
  void aChainIsCutOnlyBetweenParts() {
    NetworkModel chain = NetworkModel.of(TestNetworks.ofRoutes("EAHCIBGDF"));

    assertThat(cut(chain, Placement.of(chain, 3))).hasSize(2);
  }

  @Test
  void aLongLinkIsCutIfThatLeavesABalance() {
    NetworkModel near = chain(40, "{between: [n18, n19], length: 100km}");
    NetworkModel far = chain(40, "{between: [n8, n9], length: 100km}");

    assertThat(cut(near, Placement.of(near, 2)))
        .extracting(Link::heraldingSteps)
        .containsExactly(50);
    assertThat(size(Placement.of(far, 2), 0)).isEqualTo(20);
  }

  @Test
  void busySwitchesCountForMore() {
    NetworkModel chain =
        chain(
            40,
            IntStream.range(0, 10)
                .mapToObj(node -> "{between: [n%d, n%d], rate: 50kHz}".formatted(node, node + 1))
                .collect(Collectors.joining(", ")));

    int[] partOf = Placement.of(chain, 2);

    assertThat(size(partOf, partOf[0])).isBetween(6L, 9L);
  }

  @Test
  void aGridIsCutIntoEqualPartsAlongFewLinks() {
    String rowsAndColumns =
        IntStream.range(0, 20)
            .mapToObj(
                i ->
                    "{pair: [r%1$dc0, r%1$dc19], rate: 1Hz}, {pair: [r0c%1$d, r19c%1$d], rate: 1Hz}"
                        .formatted(i))
            .collect(Collectors.joining(", "));
    NetworkModel grid = model("generate: {kind: grid, rows: 20, columns: 20}", rowsAndColumns);

    int[] partOf = Placement.of(grid, 4);

    // The best cut has 40 of the 760 links.
    assertThat(cut(grid, partOf)).hasSizeLessThan(80);
    assertThat(IntStream.range(0, 4)).allMatch(part -> Math.abs(size(partOf, part) - 100) < 8);
  }
}
