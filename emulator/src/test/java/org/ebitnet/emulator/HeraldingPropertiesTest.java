package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Node;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Window;
import org.ebitnet.policy.Policy;
import org.ebitnet.protocol.wire.Checkpoint;
import org.ebitnet.protocol.wire.MachineState;
import org.ebitnet.protocol.wire.SwitchState;
import org.junit.jupiter.api.Test;

/** Late heralding on random networks, many of them with cycles. */
class HeraldingPropertiesTest {
  private static final Checkpoint START = Checkpoint.getDefaultInstance();

  /** After the links stop: long enough for the oldest ebit to be cut off and all news to arrive. */
  private static final int DRAINING_STEPS = 80;

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  @Property(seed = "1", tries = 120, shrinking = ShrinkingMode.OFF)
  void switchesBelieveWhatOneTableOfAllQubitsSaysTheyCanKnow(@ForAll("seeds") long seed) {
    RandomHardware random = new RandomHardware(seed);
    Scenario scenario = withIdleNodes(draining(random.perhapsInTime(random.plain(true))));
    RecordedPolicy policy = new RecordedPolicy(Fixtures.countingPolicy(random));
    Emulation emulation = new Emulation(scenario, policy);
    List<Checkpoint> checkpoints =
        new ShuffledHost(seed).run(emulation, START, 1, RunOptions.QUIET);
    LateTable table = new LateTable(scenario, policy);
    assertThat(checkpoints).hasSize(scenario.steps());
    for (Checkpoint checkpoint : checkpoints) {
      int step = checkpoint.getStepsDone() - 1;
      table.step(step);
      HeldQubit.assertSame(HeldQubit.in(checkpoint, emulation.model()), table.held(), step);
      for (int pair = 0; pair < scenario.demands().size(); pair++) {
        Demand demand = scenario.demands().get(pair);
        for (int end : new int[] {demand.first(), demand.second()}) {
          assertThat(Fixtures.pairAt(checkpoint, end, pair).getWaiting())
              .isEqualTo(table.requests.get(List.of(end, pair)).balance());
        }
        table
            .requests
            .get(List.of(demand.first(), pair))
            .assertCountedIn(Fixtures.pairAt(checkpoint, demand.first(), pair));
        table.delivered.get(pair).assertSummedIn(Fixtures.pairAt(checkpoint, demand.first(), pair));
      }
    }
    Checkpoint last = checkpoints.get(checkpoints.size() - 1);
    RunResult.Heralding cost = emulation.summarise(last, "shuffled", null, 1).heralding();
    assertThat(cost.strays()).isEqualTo(table.strays);
    assertThat(cost.voidConsumptions()).isEqualTo(table.voidConsumptions);
    if (noNewsInFlight(last)) {
      assertThat(cost.deadSwaps()).isEqualTo(table.deadSwaps);
      assertThat(cost.deadConsumptions()).isEqualTo(table.deadConsumptions);
    }
  }

  @Property(seed = "2", tries = 80, shrinking = ShrinkingMode.OFF)
  void noDeliveryOrderOrRestartChangesAResult(@ForAll("seeds") long seed) {
    RandomHardware random = new RandomHardware(seed);
    Policy policy = random.oneOf(random.policy(), random.policy(), new RandomQubitOrders(seed));
    Scenario scenario = random.perhapsMixed(random.perhapsInTime(random.elaborate(true)), policy);
    for (Checkpoint checkpoint :
        Fixtures.assertNoDeliveryOrderOrRestartMatters(scenario, policy, seed)) {
      Fixtures.assertWithinMemoryLimits(scenario, checkpoint);
    }
  }

  /** With a cut-off no qubit is left, and then no swap is remembered at all. */
  @Property(seed = "3", tries = 120, shrinking = ShrinkingMode.OFF)
  void onceTheNewsHasDrainedEveryBeliefIsTrueAndOnlyLiveEbitsAreRemembered(
      @ForAll("seeds") long seed) {
    RandomHardware random = new RandomHardware(seed);
    Scenario scenario = draining(random.elaborate(true));
    Emulation emulation =
        new Emulation(scenario, random.oneOf(random.policy(), new RandomQubitOrders(seed)));
    List<Checkpoint> drained =
        new ShuffledHost(seed)
            .run(emulation, START, 5, RunOptions.QUIET).stream()
                .filter(
                    checkpoint ->
                        checkpoint.getStepsDone() > RandomHardware.STEPS
                            && noNewsInFlight(checkpoint))
                .toList();
    assertThat(drained).isNotEmpty();
    for (Checkpoint checkpoint : drained) {
      List<HeldQubit> held = HeldQubit.in(checkpoint, emulation.model());
      for (HeldQubit qubit : held) {
        assertThat(held)
            .filteredOn(far -> far.node() == qubit.farEnd() && far.id() == qubit.farQubit())
            .singleElement()
            .matches(far -> far.farEnd() == qubit.node() && far.farQubit() == qubit.id())
            .matches(far -> far.birthStep() == qubit.birthStep() && far.hasStateOf(qubit));
      }
      List<SwitchState> switches =
          checkpoint.getStatesMap().values().stream().map(MachineState::getSwitch).toList();
      int swapsInLiveEbits =
          switches.stream()
                  .flatMap(state -> state.getHeldList().stream())
                  .mapToInt(qubit -> qubit.getLinks() - 1)
                  .sum()
              / 2;
      assertThat(switches.stream().mapToInt(SwitchState::getSwapsCount).sum())
          .isEqualTo(swapsInLiveEbits);
      assertThat(switches).allMatch(state -> state.getConsumptionsCount() == 0);
      for (int pair = 0; pair < scenario.demands().size(); pair++) {
        Demand demand = scenario.demands().get(pair);
        assertThat(Fixtures.pairAt(checkpoint, demand.first(), pair).getWaiting())
            .isEqualTo(Fixtures.pairAt(checkpoint, demand.second(), pair).getWaiting());
      }
    }
  }

  /**
   * One link misses a step's ebits, which both its ends notice at once. Statuses take as long as
   * heralds, so no other switch may differ before news of it could have come.
   */
  @Test
  void noSwitchActsOnAnEventBeforeNewsOfItCouldArrive() {
    int changedAtOnce = 0;
    for (long seed = 0; seed < 120; seed++) {
      RandomHardware random = new RandomHardware(seed);
      Scenario scenario =
          RandomHardware.withLinks(
                  random.plain(true), HeraldingPropertiesTest::withStatusesAsSlowAsHeralds)
              .withExecution(random.oneOf(Scenario.Execution.values()))
              .withSteps(36, 0);
      Link changed = random.oneOf(scenario.network().links().toArray(Link[]::new));
      int[] delays = delaysFrom(scenario.network(), changed);
      Policy policy = random.oneOf(random.policy(), random.policy(), new RandomQubitOrders(seed));
      if (policy.sight().central()
          && Arrays.stream(delays).anyMatch(delay -> delay > RandomHardware.STEPS)) {
        continue;
      }
      int eventStep = 20;
      List<Checkpoint> before = everyStep(scenario, policy, seed);
      List<Checkpoint> after =
          everyStep(
              RandomHardware.withLinks(
                  scenario,
                  link ->
                      link.equals(changed)
                          ? link.withOutages(List.of(new Window(eventStep, eventStep + 1)))
                          : link),
              policy,
              seed);
      for (int node : NetworkModel.of(scenario).graph().switches()) {
        int step = 0;
        while (step < scenario.steps()
            && actions(before.get(step), node).equals(actions(after.get(step), node))) {
          step++;
        }
        assertThat(step)
            .as("seed %d, node %d", seed, node)
            .isGreaterThanOrEqualTo(Math.min(scenario.steps(), eventStep + delays[node]));
        changedAtOnce += delays[node] > 0 && step == eventStep + delays[node] ? 1 : 0;
      }
    }
    assertThat(changedAtOnce).as("switches that acted on the first news").isGreaterThan(10);
  }

  @Property(seed = "5", tries = 12, shrinking = ShrinkingMode.OFF)
  void actorsGiveTheInlineResultAndTrace(@ForAll("seeds") long seed, @ForAll boolean late) {
    RandomHardware random = new RandomHardware(seed);
    Fixtures.assertOneResultAndTrace(
        random.perhapsInTime(random.elaborate(late)).withSteps(40, 0),
        random.oneOf(random.policy(), new RandomQubitOrders(seed)),
        seed);
  }

  private static List<Checkpoint> everyStep(Scenario scenario, Policy policy, long seed) {
    return new ShuffledHost(seed).run(new Emulation(scenario, policy), START, 1, RunOptions.QUIET);
  }

  /** All that a switch holds and has done. What is on its way to it is left out. */
  private static SwitchState actions(Checkpoint checkpoint, int node) {
    return checkpoint.getStatesOrThrow(node).getSwitch().toBuilder().clearLinks().build();
  }

  private static Link withStatusesAsSlowAsHeralds(Link link) {
    return new Link(
        link.first(),
        link.second(),
        link.rateHz(),
        link.lengthMetres(),
        link.heraldingSteps(),
        link.outages(),
        link.fidelity(),
        link.qubits(),
        link.purifyRounds(),
        link.heraldingSteps(),
        link.settings());
  }

  /**
   * The least heralding delay from either end of a link to each node; very large where no path
   * leads.
   */
  private static int[] delaysFrom(Network network, Link source) {
    int[] delays = new int[network.nodes().size()];
    Arrays.fill(delays, 1_000);
    delays[source.first()] = 0;
    delays[source.second()] = 0;
    for (int round = 0; round < delays.length; round++) {
      for (Link link : network.links()) {
        delays[link.first()] =
            Math.min(delays[link.first()], delays[link.second()] + link.heraldingSteps());
        delays[link.second()] =
            Math.min(delays[link.second()], delays[link.first()] + link.heraldingSteps());
      }
    }
    return delays;
  }

  private static Scenario draining(Scenario scenario) {
    return RandomHardware.withLinks(
            scenario,
            link -> link.withOutages(List.of(new Window(RandomHardware.STEPS, Window.FOREVER))))
        .withSteps(RandomHardware.STEPS + DRAINING_STEPS, 0);
  }

  private static Scenario withIdleNodes(Scenario scenario) {
    Network network = scenario.network();
    List<Node> nodes = new ArrayList<>(network.nodes());
    IntStream.range(0, 20)
        .forEach(i -> nodes.add(new Node("idle " + i, 1, Hardware.UNLIMITED, null)));
    return scenario.withNetwork(new Network(nodes, network.links(), network.hardware()));
  }

  private static boolean noNewsInFlight(Checkpoint checkpoint) {
    return checkpoint.getStatesMap().values().stream()
        .flatMap(state -> state.getSwitch().getLinksList().stream())
        .allMatch(link -> link.getInFlightCount() == 0);
  }
}
