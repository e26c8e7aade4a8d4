package org.ebitnet.emulator;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.ebitnet.model.Node;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Staleness;
import org.ebitnet.model.Traffic;
import org.ebitnet.model.Window;
import org.ebitnet.testkit.TestNetworks;

/** Random networks with random settings. */
final class RandomScenarios {
  private final Random random;
  private final Scenario plain;

  RandomScenarios(long seed) {
    random = new Random(seed);
    plain = TestNetworks.random(seed).withSteps(40, 5);
  }

  /** The paper's model, at a load from light to saturating. */
  Scenario plain() {
    return plain.withDemands(
        plain.demands().stream()
            .map(demand -> demand.withTraffic(new Traffic.Poisson(oneOf(2e5, 6e5, 2e6), 1)))
            .toList());
  }

  Scenario withHardware(Scenario scenario, Hardware hardware) {
    return scenario.withNetwork(
        new Network(scenario.network().nodes(), scenario.network().links(), hardware));
  }

  /** With every option of hardware, traffic and channel on or off at random. */
  Scenario elaborate() {
    Hardware hardware =
        new Hardware(
            oneOf(Hardware.Arrivals.values()),
            oneOf(1.0, 0.7),
            oneOf(Hardware.Shortfall.values()),
            oneOf(Hardware.UNLIMITED, 3L));
    boolean slots = random.nextBoolean();
    boolean distances = random.nextBoolean() && plain.demands().size() == 1;
    List<Node> nodes =
        plain.network().nodes().stream()
            .map(
                node ->
                    new Node(
                        node.name(),
                        oneOf(3e-6, 1e-5, Double.POSITIVE_INFINITY),
                        slots ? oneOf(0L, 2L, 5L, Hardware.UNLIMITED) : Hardware.UNLIMITED,
                        null))
            .toList();
    List<Link> links =
        plain.network().links().stream()
            .map(
                link ->
                    new Link(
                        link.first(),
                        link.second(),
                        oneOf(5e5, 1e6),
                        OptionalDouble.of(oneOf(50.0, 300.0)),
                        distances ? random.nextInt(2) : 0,
                        oneOf(List.<Window>of(), List.of(new Window(10, 20)))))
            .toList();
    List<Demand> demands =
        plain.demands().stream().map(demand -> demand.withTraffic(traffic())).toList();
    Staleness staleness =
        new Staleness(
            oneOf(0, 3),
            distances ? 1 : 0,
            distances,
            oneOf(0, 4),
            oneOf(0.0, 0.3),
            oneOf(1, 3),
            oneOf(Staleness.Estimate.values()),
            oneOf(0, 2),
            oneOf(0, 2),
            oneOf(Staleness.UNLIMITED_RADIUS, 1),
            oneOf(
                List.<Staleness.Outage>of(),
                List.of(
                    new Staleness.Outage(
                        oneOf(0, Staleness.Outage.CONTROLLER), new Window(8, 15)))));
    return plain
        .withNetwork(new Network(nodes, links, hardware))
        .withDemands(demands)
        .withStaleness(staleness);
  }

  @SafeVarargs
  final <T> T oneOf(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private Traffic traffic() {
    return this.<Traffic>oneOf(
        new Traffic.Poisson(6e5, oneOf(1, 3)),
        new Traffic.OnOff(5e5, oneOf(1, 2), 4, 6),
        new Traffic.Replay(2e5, List.of(new Traffic.Arrival(0, 2), new Traffic.Arrival(17, 6))));
  }
}
