package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Node;
import org.ebitnet.model.Queue;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Traffic;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Sight;
import org.ebitnet.protocol.wire.Checkpoint;
import org.ebitnet.protocol.wire.MachineState;
import org.ebitnet.testkit.TestNetworks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Single steps with given stocks and orders, in which no ebit is made or lost. */
class RanksTest {
  private record Outcome(Map<String, Long> ebits, RunResult result) {}

  private Sight sight = Sight.LOCAL;
  private Hardware hardware = Hardware.IDEAL;
  private long slotsAtB = Hardware.UNLIMITED;
  private long demands;
  private long seed;

  @ParameterizedTest
  @EnumSource
  void twoStepExampleOfSection3(Sight where) {
    sight = where;
    assertThat(step("ABCD", Map.of("AB", 3, "BC", 1), Map.of("ABC", 1)).ebits())
        .isEqualTo(Map.of("AB", 2L, "AC", 1L));
    assertThat(step("ABCD", Map.of("AB", 1, "AC", 1, "CD", 1), Map.of("ACD", 1)).ebits())
        .isEqualTo(Map.of("AB", 1L, "AD", 1L));
  }

  @Test
  void aPhysicalQueueIsConsumedAfterTheSwapThatFeedsIt() {
    demands = 2;
    Outcome outcome = step("ACB AB", Map.of("AC", 1, "BC", 1, "AB", 1), Map.of("ACB", 1, "AB", 2));
    assertThat(outcome.result().demands().served()).isEqualTo(2);
  }

  @Test
  void rivalsForOneEbitWinEquallyOften() {
    long wins =
        LongStream.range(0, 400)
            .filter(
                trial -> {
                  seed = trial;
                  Outcome outcome =
                      step("ABCD", Map.of("AB", 1, "BC", 1, "CD", 1), Map.of("ABC", 1, "BCD", 1));
                  assertThat(outcome.result().orders())
                      .isEqualTo(new RunResult.Orders(2, 1, 0, 1, 0));
                  return outcome.ebits().containsKey("AC");
                })
            .count();
    assertThat(wins).isBetween(150L, 250L);
  }

  @Test
  void failuresAreCountedByCause() {
    demands = 1;
    Outcome outcome = step("ABC", Map.of("AB", 5, "BC", 2), Map.of("ABC", 3, "AC", 4));
    assertThat(outcome.result().orders()).isEqualTo(new RunResult.Orders(7, 4, 1, 0, 3));
    assertThat(outcome.ebits()).isEqualTo(Map.of("AB", 3L, "AC", 1L));
  }

  @Test
  void burningTakesTheOrderFromEachParentWhateverTheOtherHolds() {
    hardware =
        new Hardware(Hardware.Arrivals.POISSON, 1, Hardware.Shortfall.BURN, Hardware.UNLIMITED);
    Outcome outcome = step("ABC", Map.of("AB", 5, "BC", 1), Map.of("ABC", 3));
    assertThat(outcome.ebits()).isEqualTo(Map.of("AB", 2L, "AC", 1L));
    assertThat(outcome.result().ebits().wasted()).isEqualTo(2);
  }

  /** A[C]B, of rank 3, feeds AB, which A[B]D, of rank 1, needs. */
  @ParameterizedTest
  @EnumSource
  void aLateSwapBringsAnotherPassAndBurningWaitsForIt(Sight where) {
    sight = where;
    Map<String, Integer> stock = Map.of("AC", 1, "BC", 1, "BD", 3);
    assertThat(step("ABC ACB ABD", stock, Map.of("ACB", 1, "ABD", 2)).ebits())
        .isEqualTo(Map.of("AD", 1L, "BD", 2L));
    hardware =
        new Hardware(Hardware.Arrivals.POISSON, 1, Hardware.Shortfall.BURN, Hardware.UNLIMITED);
    assertThat(step("ABC ACB ABD", stock, Map.of("ACB", 1, "ABD", 2)).ebits())
        .isEqualTo(Map.of("AD", 1L, "BD", 1L));
  }

  @Test
  void aSwitchShortOfSlotsCutsItsFullestQueuesAndKeepsTheLongestEbits() {
    slotsAtB = 6;
    Outcome outcome = step("ABCD", Map.of("AB", 9, "BC", 1, "BD", 4, "CD", 9), Map.of());
    assertThat(outcome.ebits()).isEqualTo(Map.of("AB", 2L, "BC", 1L, "BD", 3L, "CD", 9L));
    assertThat(outcome.result().ebits().wasted()).isEqualTo(8);
  }

  /** Orders of three letters are swaps, and those of two are consumptions. */
  private Outcome step(String routes, Map<String, Integer> stock, Map<String, Integer> orders) {
    Scenario scenario = frozen(TestNetworks.ofRoutes(routes.split(" ", -1)));
    SwapGraph graph = NetworkModel.of(scenario).graph();
    Decision.Builder decision = Decision.builder();
    orders.forEach(
        (name, count) -> {
          int[] nodes = name.chars().map(letter -> letter - 'A').toArray();
          if (nodes.length == 3) {
            decision.swap(graph.transitionOf(nodes[0], nodes[1], nodes[2]), count);
          } else {
            decision.consume(graph.queue(graph.queueBetween(nodes[0], nodes[1])).pair(), count);
          }
        });
    Emulation emulation =
        new Emulation(scenario, new Fixtures.Rule(sight, view -> decision.build()));
    Checkpoint last =
        new ShuffledHost(seed).run(emulation, holding(graph, stock), 0, RunOptions.QUIET).get(0);
    Map<String, Long> ebits = new TreeMap<>();
    for (MachineState state : last.getStatesMap().values()) {
      for (int i = 0; i < state.getSwitch().getQueuesCount(); i++) {
        ebits.put(name(graph.queue(state.getSwitch().getQueues(i))), state.getSwitch().getEbits(i));
      }
    }
    return new Outcome(ebits, emulation.summarise(last, "shuffled", null, 1));
  }

  private Scenario frozen(Scenario scenario) {
    Network network =
        new Network(
            scenario.network().nodes().stream()
                .map(
                    node ->
                        new Node(
                            node.name(),
                            Double.POSITIVE_INFINITY,
                            node.name().equals("B") ? slotsAtB : Hardware.UNLIMITED,
                            null))
                .toList(),
            scenario.network().links().stream()
                .map(link -> Link.of(link.first(), link.second(), 0))
                .toList(),
            hardware);
    Traffic traffic = new Traffic.Replay(0, List.of(new Traffic.Arrival(0, demands)));
    return scenario
        .withNetwork(network)
        .withSteps(1, 0)
        .withSeed(seed)
        .withDemands(
            scenario.demands().stream().map(demand -> demand.withTraffic(traffic)).toList());
  }

  private static Checkpoint holding(SwapGraph graph, Map<String, Integer> stock) {
    Checkpoint.Builder checkpoint = Checkpoint.newBuilder();
    for (int node : graph.switches()) {
      MachineState.Builder state = MachineState.newBuilder();
      long generated = 0;
      for (int queue : graph.queuesAt(node)) {
        int ebits = stock.getOrDefault(name(graph.queue(queue)), 0);
        state.getSwitchBuilder().addQueues(queue).addEbits(ebits);
        generated += graph.queue(queue).first() == node ? ebits : 0;
      }
      state.getSwitchBuilder().getLedgerBuilder().setGenerated(generated);
      checkpoint.putStates(node, state.build());
    }
    return checkpoint.build();
  }

  private static String name(Queue queue) {
    return Character.toString('A' + queue.first()) + Character.toString('A' + queue.second());
  }
}
