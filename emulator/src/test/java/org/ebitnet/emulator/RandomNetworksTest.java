package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ebitnet.emulator.Fixtures.POLICIES;

import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Queue;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Staleness;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.Policy;
import org.ebitnet.protocol.wire.Checkpoint;
import org.ebitnet.protocol.wire.PairState;
import org.ebitnet.protocol.wire.SwitchState;

class RandomNetworksTest {
  private static final Checkpoint START = Checkpoint.getDefaultInstance();

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  @Property(seed = "1", tries = 250, shrinking = ShrinkingMode.OFF)
  void switchesDoWhatOneTableOfAllQueuesWouldAfterEveryStep(@ForAll("seeds") long seed) {
    RandomScenarios random = new RandomScenarios(seed);
    Scenario plain = random.plain().withStaleness(Staleness.delayed(random.oneOf(0, 0, 3)));
    SwapGraph graph = NetworkModel.of(plain).graph();
    Hardware.Shortfall shortfall =
        graph.cyclic() ? Hardware.Shortfall.KEEP : random.oneOf(Hardware.Shortfall.values());
    Scenario scenario =
        random.withHardware(
            plain,
            new Hardware(
                Hardware.Arrivals.POISSON,
                random.oneOf(1.0, 1.0, 0.6),
                shortfall,
                random.oneOf(Hardware.UNLIMITED, 4L)));
    Policy policy =
        POLICIES.named(
            random.oneOf(
                "greedy",
                "greedy",
                "maxweight-fi",
                "maxweight-pi",
                "maxweight-li",
                "quadratic-fi",
                "quadratic-pi",
                "quadratic-li"));
    LiteralModel literal = new LiteralModel(scenario, policy);
    List<Checkpoint> checkpoints =
        new ShuffledHost(seed).run(new Emulation(scenario, policy), START, 1, RunOptions.QUIET);
    assertThat(checkpoints).hasSize(scenario.steps());
    for (Checkpoint checkpoint : checkpoints) {
      literal.step(checkpoint.getStepsDone() - 1);
      assertThat(agreedEbits(graph, checkpoint))
          .as("ebits after %d steps", checkpoint.getStepsDone())
          .isEqualTo(literal.ebits);
      assertThat(agreedDemands(graph, checkpoint)).isEqualTo(literal.demands);
    }
  }

  @Property(seed = "2", tries = 250, shrinking = ShrinkingMode.OFF)
  void noDeliveryOrderOrRestartChangesAResultAndBothEndsAlwaysAgree(@ForAll("seeds") long seed) {
    RandomScenarios random = new RandomScenarios(seed);
    Scenario scenario = random.oneOf(random.plain(), random.elaborate(), random.elaborate());
    Policy policy = POLICIES.named(random.oneOf(POLICIES.names().toArray(String[]::new)));
    SwapGraph graph = NetworkModel.of(scenario).graph();
    for (Checkpoint checkpoint :
        Fixtures.assertNoDeliveryOrderOrRestartMatters(scenario, policy, seed)) {
      agreedEbits(graph, checkpoint);
      agreedDemands(graph, checkpoint);
    }
  }

  @Property(seed = "3", tries = 300, shrinking = ShrinkingMode.OFF)
  void aFullyInformedDecisionIsCarriedOutInFull(@ForAll("seeds") long seed) {
    RandomScenarios random = new RandomScenarios(seed);
    Scenario scenario =
        random.withHardware(
            random.plain(),
            new Hardware(
                Hardware.Arrivals.POISSON,
                1,
                random.oneOf(Hardware.Shortfall.values()),
                Hardware.UNLIMITED));
    RunResult result =
        Fixtures.run(scenario.withPolicy(random.oneOf("maxweight-fi", "quadratic-fi")));
    assertThat(result.orders().failed()).isZero();
    assertThat(result.ebits().wasted()).isZero();
    assertThat(result.orders().issued())
        .isPositive()
        .isEqualTo(result.ebits().swapped() + result.ebits().consumed());
  }

  @Property(seed = "4", tries = 25, shrinking = ShrinkingMode.OFF)
  void actorsGiveTheInlineResultAndTrace(@ForAll("seeds") long seed) {
    RandomScenarios random = new RandomScenarios(seed);
    Scenario scenario = random.elaborate();
    Policy policy = POLICIES.named(random.oneOf(POLICIES.names().toArray(String[]::new)));
    Fixtures.assertOneResultAndTrace(scenario, policy, seed);
  }

  private static long[] agreedEbits(SwapGraph graph, Checkpoint checkpoint) {
    long[][] atEnd = new long[2][graph.queueCount()];
    for (int node : graph.switches()) {
      SwitchState state = checkpoint.getStatesOrThrow(node).getSwitch();
      for (int i = 0; i < state.getQueuesCount(); i++) {
        atEnd[endOf(graph.queue(state.getQueues(i)), node)][state.getQueues(i)] = state.getEbits(i);
      }
    }
    assertThat(atEnd[0]).isEqualTo(atEnd[1]);
    return atEnd[0];
  }

  private static long[] agreedDemands(SwapGraph graph, Checkpoint checkpoint) {
    long[][] atEnd = new long[2][graph.pairCount()];
    for (int node : graph.switches()) {
      for (PairState pair : checkpoint.getStatesOrThrow(node).getSwitch().getPairsList()) {
        atEnd[endOf(graph.queue(graph.queueOfPair(pair.getPair())), node)][pair.getPair()] =
            pair.getWaiting();
      }
    }
    assertThat(atEnd[0]).isEqualTo(atEnd[1]);
    return atEnd[0];
  }

  private static int endOf(Queue queue, int node) {
    assertThat(queue.hasEnd(node)).as("a switch holds only its own queues").isTrue();
    return queue.first() == node ? 0 : 1;
  }
}
