package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ebitnet.emulator.Fixtures.withRegularStatuses;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntUnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Node;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Staleness;
import org.ebitnet.model.Traffic;
import org.ebitnet.model.Window;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.ForwardingPolicy;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.View;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Envelope;
import org.ebitnet.protocol.wire.Checkpoint;
import org.ebitnet.protocol.wire.Collected;
import org.ebitnet.protocol.wire.PartitionNews;
import org.ebitnet.protocol.wire.Resume;
import org.ebitnet.protocol.wire.Wake;
import org.ebitnet.testkit.TestNetworks;
import org.junit.jupiter.api.Test;

/** The ways in which a run saves time or memory, none of which may change its result. */
class ShortcutsTest {
  private static final Checkpoint START = Checkpoint.getDefaultInstance();

  /** A policy that counts its decisions, and says whether the clock may skip idle steps. */
  private record Counted(Policy original, boolean repeatsWhenIdle, AtomicLong decisions)
      implements ForwardingPolicy {

    @Override
    public Policy preparedFor(NetworkModel model) {
      return new Counted(original.preparedFor(model), repeatsWhenIdle, decisions);
    }

    @Override
    public Decision decide(View view) {
      decisions.incrementAndGet();
      return original.decide(view);
    }
  }

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  @Test
  void skippingIdleStepsChangesNoFigure() {
    int mostlySkipped = 0;
    for (long seed = 0; seed < 90; seed++) {
      RandomHardware random = new RandomHardware(seed);
      Scenario scenario =
          slowed(
              seed % 3 == 0
                  ? new RandomScenarios(seed).elaborate()
                  : random.elaborate(seed % 3 == 1));
      Policy policy = random.policy();
      Counted skipping = new Counted(policy, policy.repeatsWhenIdle(), new AtomicLong());
      Counted stepping = new Counted(policy, false, new AtomicLong());
      Emulation emulation = new Emulation(scenario, skipping);
      List<Checkpoint> checkpoints =
          new ShuffledHost(seed).run(emulation, START, 700, RunOptions.QUIET);
      assertThat(
              Fixtures.essence(
                  emulation.summarise(
                      checkpoints.get(checkpoints.size() - 1), "shuffled", null, 1)))
          .as("seed %d", seed)
          .isEqualTo(Fixtures.essence(new InlineEngine().run(scenario, stepping)));
      mostlySkipped += 2 * skipping.decisions().get() < stepping.decisions().get() ? 1 : 0;
    }
    assertThat(mostlySkipped).isGreaterThan(45);
  }

  /**
   * An outage after the run's end changes nothing, but makes the channel treat statuses as
   * irregular.
   */
  @Property(seed = "1", tries = 60, shrinking = ShrinkingMode.OFF)
  void theAuditOfFixedAgesAgreesWithOneThatFollowsEachDecider(
      @ForAll("seeds") long seed, @ForAll boolean late) {
    RandomHardware random = new RandomHardware(seed);
    Scenario scenario = random.elaborate(late);
    Policy policy =
        Fixtures.POLICIES.named(random.oneOf("maxweight-li", "maxweight-pi", "maxweight-fi"));
    Staleness.Outage never = new Staleness.Outage(0, new Window(1_000, 1_001));
    RunResult fixed =
        new InlineEngine()
            .run(withRegularStatuses(scenario, scenario.staleness().radius(), List.of()), policy);
    RunResult followed =
        new InlineEngine()
            .run(
                withRegularStatuses(scenario, scenario.staleness().radius(), List.of(never)),
                policy);
    assertThat(fixed.digest()).isEqualTo(followed.digest());
    assertThat(fixed.information())
        .usingRecursiveComparison()
        .withEqualsForType((one, other) -> Math.abs(one - other) < 1e-9, Double.class)
        .isEqualTo(followed.information());
  }

  /** Partitions with regular statuses keep no news in a checkpoint, and pack it on a long trip. */
  @Property(seed = "2", tries = 30, shrinking = ShrinkingMode.OFF)
  void partitionsAndRestartsChangeNothingWithRegularOrLongDelays(
      @ForAll("seeds") long seed, @ForAll boolean late) {
    RandomHardware random = new RandomHardware(seed);
    Scenario scenario =
        random
            .plain(late)
            .withStaleness(Staleness.delayed(random.oneOf(1, 4, 130)))
            .withSteps(150, 5);
    Fixtures.assertNoDeliveryOrderOrRestartMatters(
        scenario, Fixtures.POLICIES.named("maxweight-li"), seed);
  }

  @Test
  void whereNewsIsLateAPartitionRunsAheadAndSendsOnlyBatchesToOthers() {
    Scenario scenario =
        RandomHardware.withLinks(
                TestNetworks.ofRoutes("ABCDEF"), link -> link.withHeraldingSteps(6))
            .withStaleness(Staleness.delayed(8));
    Emulation emulation =
        new Emulation(scenario, Fixtures.POLICIES.named("maxweight-li"))
            .spreadOver(node -> node / 2, false);
    IntUnaryOperator hostOf = address -> address < 0 ? 0 : emulation.switchBeside(address) / 2;
    List<Envelope> crossing = new ArrayList<>();
    int[] steps = new int[3];
    int[] greatestLead = new int[1];
    new ShuffledHost(
            3,
            envelope -> {
              if (hostOf.applyAsInt(envelope.sender()) != hostOf.applyAsInt(envelope.receiver())) {
                crossing.add(envelope);
              } else if (envelope.message() instanceof Wake begin) {
                steps[hostOf.applyAsInt(envelope.sender())] = begin.getStep();
                greatestLead[0] =
                    Math.max(
                        greatestLead[0],
                        begin.getStep() - Arrays.stream(steps).min().orElseThrow());
              }
            })
        .run(emulation, START, 0, RunOptions.QUIET);
    // The outer two share no link, so only their statuses hold them together.
    assertThat(greatestLead[0]).isBetween(7, 9);
    assertThat(crossing)
        .filteredOn(
            envelope ->
                !(envelope.message() instanceof Resume || envelope.message() instanceof Collected))
        .allMatch(envelope -> envelope.message() instanceof PartitionNews)
        .as("one batch about every three steps between each two of three partitions")
        .hasSizeBetween(6 * 200 / 4, 6 * 200 / 2);
  }

  @Test
  void statusesInFlightTakeRoomOnlyWhenTheyChange() {
    Scenario scenario =
        RandomHardware.withLinks(
                TestNetworks.ofRoutes("ABC"),
                link -> link.withOutages(List.of(new Window(5, Window.FOREVER))))
            .withStaleness(Staleness.delayed(1_000))
            .withSteps(3_000, 0);
    scenario =
        scenario.withDemands(
            List.of(scenario.demands().get(0).withTraffic(new Traffic.Saturated())));
    Checkpoint middle =
        new ShuffledHost(1)
            .run(
                new Emulation(scenario, Fixtures.POLICIES.named("maxweight-li")),
                START,
                900,
                RunOptions.QUIET)
            .get(0);
    assertThat(middle.getStatesOrThrow(Address.CHANNEL).getChannel().getInFlightCount())
        .isBetween(3, 60);
  }

  @Test
  void aDelayWhoseStatusesCannotFitIsRefusedWithTheMemoryThatItNeeds() {
    Scenario scenario =
        TestNetworks.ofRoutes("ABCDEF")
            .withStaleness(Staleness.delayed(500_000_000))
            .withSteps(1_000_000_000, 0);
    assertThatThrownBy(() -> Fixtures.run(scenario))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("needs a heap of about");
  }

  /** The same network with events a few hundred times rarer, and regular statuses. */
  private static Scenario slowed(Scenario scenario) {
    Network network = scenario.network();
    Hardware old = network.hardware();
    int cutoff =
        old.cutoffSteps() == Hardware.NO_CUTOFF ? old.cutoffSteps() : 50 * old.cutoffSteps();
    Hardware hardware =
        new Hardware(
            old.arrivals(),
            old.swapSuccess(),
            old.shortfall(),
            old.buffer(),
            cutoff,
            old.pick(),
            10 * old.resetSteps(),
            old.settings());
    List<Node> nodes =
        network.nodes().stream()
            .map(
                node ->
                    new Node(
                            node.name(),
                            100 * node.lifetimeSeconds(),
                            node.slots(),
                            null,
                            20 * node.coherenceSeconds(),
                            node.swapNoise())
                        .withDephasingSeconds(20 * node.dephasingSeconds()))
            .toList();
    List<Link> links =
        network.links().stream().map(link -> link.withRateHz(link.rateHz() / 200)).toList();
    List<Demand> demands =
        scenario.demands().stream()
            .map(demand -> demand.withTraffic(slowed(demand.traffic())))
            .toList();
    return withRegularStatuses(scenario, Staleness.UNLIMITED_RADIUS, List.of())
        .withNetwork(new Network(nodes, links, hardware))
        .withDemands(demands)
        .withSteps(1_500, 300);
  }

  private static Traffic slowed(Traffic traffic) {
    if (traffic instanceof Traffic.Poisson poisson) {
      return new Traffic.Poisson(poisson.rateHz() / 200, poisson.batch());
    }
    return traffic instanceof Traffic.OnOff bursts
        ? new Traffic.OnOff(bursts.rateHz() / 200, bursts.batch(), 80, 120)
        : traffic instanceof Traffic.Replay replay
            ? new Traffic.Replay(replay.rateHz() / 200, replay.arrivals())
            : traffic;
  }
}
