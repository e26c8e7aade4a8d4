package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.ebitnet.model.Demand;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Policy;
import org.ebitnet.protocol.wire.Checkpoint;
import org.ebitnet.protocol.wire.PairState;

/** Ebits with a quality, under instant heralding, on random networks. */
class FidelityPropertiesTest {
  private static final Checkpoint START = Checkpoint.getDefaultInstance();

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  @Property(seed = "1", tries = 150, shrinking = ShrinkingMode.OFF)
  void switchesHoldWhatOneTableOfAllEbitsWouldAfterEveryStep(@ForAll("seeds") long seed) {
    RandomHardware random = new RandomHardware(seed);
    Scenario scenario = random.perhapsInTime(random.plain(false));
    RecordedPolicy policy = new RecordedPolicy(Fixtures.countingPolicy(random));
    Emulation emulation = new Emulation(scenario, policy);
    List<Checkpoint> checkpoints =
        new ShuffledHost(seed).run(emulation, START, 1, RunOptions.QUIET);
    InstantTable table = new InstantTable(scenario, policy);
    assertThat(checkpoints).hasSize(scenario.steps());
    for (Checkpoint checkpoint : checkpoints) {
      int step = checkpoint.getStepsDone() - 1;
      table.step(step);
      HeldQubit.assertSame(HeldQubit.in(checkpoint, emulation.model()), table.held(), step);
      for (int pair = 0; pair < table.requests.size(); pair++) {
        Demand demand = scenario.demands().get(pair);
        PairState state =
            Fixtures.pairAt(checkpoint, Math.min(demand.first(), demand.second()), pair);
        assertThat(state.getWaiting()).isEqualTo(table.requests.get(pair).balance());
        table.requests.get(pair).assertCountedIn(state);
        table.delivered.get(pair).assertSummedIn(state);
      }
    }
  }

  @Property(seed = "2", tries = 100, shrinking = ShrinkingMode.OFF)
  void qualityAloneLeavesTheDigestAndTheCountsAsTheyAre(@ForAll("seeds") long seed) {
    RandomScenarios random = new RandomScenarios(seed);
    Scenario counted = random.oneOf(random.plain(), random.elaborate());
    Policy policy = Fixtures.POLICIES.named(random.oneOf(Fixtures.PAPER_POLICIES));
    RunResult before = new InlineEngine().run(counted, policy);
    RunResult after = new InlineEngine().run(new RandomHardware(seed).withQuality(counted), policy);
    assertThat(after.digest()).isEqualTo(before.digest());
    assertThat(after.ebits()).isEqualTo(before.ebits());
    assertThat(after.qubits()).isEqualTo(before.qubits());
    assertThat(after.orders()).isEqualTo(before.orders());
    if (after.throughputPerStep() > 0) {
      assertThat(after.meanFidelity()).isLessThan(before.meanFidelity());
    }
  }

  @Property(seed = "3", tries = 100, shrinking = ShrinkingMode.OFF)
  void bothEndsAgreeOnEveryEbitWhateverIsOrdered(@ForAll("seeds") long seed) {
    RandomHardware random = new RandomHardware(seed);
    Policy policy = random.oneOf(random.policy(), new RandomQubitOrders(seed));
    Scenario scenario = random.perhapsMixed(random.perhapsInTime(random.elaborate(false)), policy);
    NetworkModel model = NetworkModel.of(scenario);
    for (Checkpoint checkpoint :
        Fixtures.assertNoDeliveryOrderOrRestartMatters(scenario, policy, seed)) {
      List<HeldQubit> held = HeldQubit.in(checkpoint, model);
      List<HeldQubit> mirrored =
          held.stream()
              .map(
                  qubit ->
                      new HeldQubit(
                          qubit.farEnd(),
                          qubit.farQubit(),
                          qubit.node(),
                          qubit.id(),
                          qubit.stage(),
                          qubit.birthStep(),
                          qubit.state()))
              .toList();
      int step = checkpoint.getStepsDone() - 1;
      HeldQubit.assertSame(held, mirrored, step);
      assertThat(held)
          .allMatch(
              qubit -> step - qubit.birthStep() < scenario.network().hardware().cutoffSteps());
      Fixtures.assertWithinMemoryLimits(scenario, checkpoint);
    }
  }
}
