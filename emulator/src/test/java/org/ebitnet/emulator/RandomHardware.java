package org.ebitnet.emulator;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ebitnet.model.BestFidelity;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Failures;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Node;
import org.ebitnet.model.PauliErrors;
import org.ebitnet.model.Profile;
import org.ebitnet.model.Purification;
import org.ebitnet.model.RequestRules;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Staleness;
import org.ebitnet.model.Traffic;
import org.ebitnet.model.Werner;
import org.ebitnet.model.Window;
import org.ebitnet.policy.Policy;

/** Random networks with random settings of fidelity, memory, purification and heralding. */
final class RandomHardware {
  static final int STEPS = 60;

  private final RandomScenarios random;

  /** Draws the kinds of noise. */
  private final RandomScenarios noise;

  RandomHardware(long seed) {
    random = new RandomScenarios(seed);
    noise = new RandomScenarios(~seed);
  }

  /** Poisson or saturated demand, and statuses that are fresh or a little late. */
  Scenario plain(boolean late) {
    Scenario plain = random.plain();
    List<Demand> demands =
        plain.demands().stream()
            .map(
                demand ->
                    demand.withTraffic(
                        oneOf(demand.traffic(), demand.traffic(), new Traffic.Saturated())))
            .toList();
    Hardware hardware =
        new Hardware(
            Hardware.Arrivals.POISSON,
            oneOf(1.0, 0.7),
            Hardware.Shortfall.KEEP,
            oneOf(Hardware.UNLIMITED, 3L));
    return dressed(
        random
            .withHardware(plain, hardware)
            .withDemands(demands)
            .withStaleness(Staleness.delayed(oneOf(0, 2))),
        late);
  }

  /** With the paper's other options of hardware, traffic and channel on or off at random too. */
  Scenario elaborate(boolean late) {
    return dressed(random.elaborate(), late).withExecution(oneOf(Scenario.Execution.values()));
  }

  /**
   * A scenario with noise, which is white half of the time, and a rule for picking, and nothing
   * else new.
   */
  Scenario withQuality(Scenario scenario) {
    boolean white = noise.oneOf(false, true);
    Hardware old = scenario.network().hardware();
    List<Node> nodes =
        scenario.network().nodes().stream()
            .map(
                node ->
                    new Node(
                        node.name(),
                        node.lifetimeSeconds(),
                        node.slots(),
                        null,
                        oneOf(2e-4, 1e-3, Double.POSITIVE_INFINITY),
                        oneOf(0.0, 0.01)))
            .map(
                node ->
                    white
                        ? node
                        : node.withDephasingSeconds(
                            noise.oneOf(1e-4, 7e-4, Double.POSITIVE_INFINITY)))
            .toList();
    List<Link> links =
        scenario.network().links().stream()
            .map(link -> link.withFidelity(oneOf(0.95, 0.99)))
            .map(
                link ->
                    white
                        ? link
                        : noise.oneOf(
                            link,
                            link.withErrors(new PauliErrors(0, 0, 0.04)),
                            link.withErrors(new PauliErrors(0.03, 0.002, 0.01)),
                            link.withErrors(new PauliErrors(0.001, 0.02, 0.004))))
            .toList();
    Hardware hardware =
        new Hardware(
            old.arrivals(),
            old.swapSuccess(),
            old.shortfall(),
            old.buffer(),
            Hardware.NO_CUTOFF,
            oneOf(Hardware.Pick.values()),
            0);
    return scenario.withNetwork(new Network(nodes, links, hardware));
  }

  /**
   * The same scenario half of the time, and else with times to decide, links that change and rules
   * for requests.
   */
  Scenario perhapsInTime(Scenario scenario) {
    if (oneOf(false, true)) {
      return scenario;
    }
    Network network = withLinks(scenario, link -> changing(link, scenario)).network();
    List<Node> nodes =
        network.nodes().stream()
            .map(node -> oneOf(node, node, node, node.withDecisionSteps(oneOf(0, 3))))
            .toList();
    return scenario
        .withNetwork(new Network(nodes, network.links(), network.hardware()))
        .withStaleness(scenario.staleness().withDecisionSteps(oneOf(0, 0, 1, 4)))
        .withDemands(scenario.demands().stream().map(this::withRules).toList());
  }

  /** Gives some switches another built-in policy, unless this one is central. */
  Scenario perhapsMixed(Scenario scenario, Policy policy) {
    if (policy.sight().central() || oneOf(true, true, false)) {
      return scenario;
    }
    Network network = scenario.network();
    List<Node> nodes =
        network.nodes().stream()
            .map(
                node ->
                    oneOf(
                        node,
                        node.withPolicy(
                            oneOf("greedy", "maxweight-li", "nested", "longest-queue", "accord"))))
            .toList();
    return scenario.withNetwork(new Network(nodes, network.links(), network.hardware()));
  }

  private Link changing(Link link, Scenario scenario) {
    boolean roomy =
        link.qubits() == Link.UNLIMITED_QUBITS
            && scenario.network().hardware().arrivals() == Hardware.Arrivals.POISSON;
    Profile profile =
        new Profile(
            List.of(
                new Profile.Point(0, oneOf(0.0, 1.0)),
                new Profile.Point(oneOf(1, 7), roomy ? 2.5 : 0.9),
                new Profile.Point(12, 0.4)),
            oneOf(0, 13, 19));
    return link.withProfile(oneOf(null, null, profile))
        .withFailures(oneOf(null, null, new Failures(oneOf(1.0, 14.0), oneOf(1.0, 5.5))));
  }

  private Demand withRules(Demand demand) {
    int none = RequestRules.UNLIMITED;
    Demand ruled =
        demand
            .withWeight(oneOf(1.0, 1.0, 2.5))
            .withRules(
                new RequestRules(
                    oneOf(none, 25, 31),
                    oneOf(none, 6, 11),
                    oneOf(none, none, 2),
                    new Window(oneOf(0, 0, 9), oneOf(Window.FOREVER, Window.FOREVER, 45))));
    if (demand.traffic() instanceof Traffic.Poisson poisson) {
      return ruled.withTraffic(new Traffic.Poisson(poisson.rateHz(), oneOf(1, 2)));
    }
    return demand.traffic() instanceof Traffic.Saturated && ruled.hasRequests()
        ? ruled.withBatch(oneOf(1, 2))
        : ruled;
  }

  Policy policy() {
    return Fixtures.POLICIES.named(
        oneOf("greedy", "greedy", oneOf(Fixtures.POLICIES.names().toArray(String[]::new))));
  }

  @SafeVarargs
  final <T> T oneOf(T... choices) {
    return random.oneOf(choices);
  }

  static Scenario withLinks(Scenario scenario, UnaryOperator<Link> change) {
    Network network = scenario.network();
    return scenario.withNetwork(
        new Network(
            network.nodes(), network.links().stream().map(change).toList(), network.hardware()));
  }

  private Scenario dressed(Scenario bare, boolean late) {
    boolean purifies = oneOf(false, true);
    boolean limited = oneOf(false, true);
    Scenario scenario =
        withLinks(
            withQuality(bare),
            link ->
                link.withQubits(
                        limited ? purifies ? oneOf(5, 8) : oneOf(1, 2, 4) : Link.UNLIMITED_QUBITS)
                    .withPurifyRounds(purifies ? oneOf(0, 0, 1, 2) : 0)
                    .withHeraldingSteps(late ? oneOf(1, 1, 2, 3) : 0)
                    .withRateIncludesWait(late && limited && oneOf(false, true)));
    Network network = scenario.network();
    Hardware old = network.hardware();
    Hardware hardware =
        new Hardware(
                old.arrivals(),
                old.swapSuccess(),
                late ? Hardware.Shortfall.KEEP : old.shortfall(),
                old.buffer(),
                oneOf(Hardware.NO_CUTOFF, late ? 20 : 6, late ? 9 : 2),
                old.pick(),
                oneOf(0, 2))
            .withPurification(noise.oneOf(Purification.values()));
    scenario =
        scenario
            .withNetwork(new Network(network.nodes(), network.links(), hardware))
            .withSteps(STEPS, 0)
            .withDemands(
                scenario.demands().stream()
                    .map(demand -> demand.withPurifyRounds(purifies ? oneOf(0, 1, 2) : 0))
                    .toList());
    return withMinFidelities(scenario);
  }

  /** Some pairs ask for a little less than the best that they can get. */
  private Scenario withMinFidelities(Scenario scenario) {
    // A pair that is not saturated may purify an ebit again, but cannot count on that.
    List<Demand> saturated =
        scenario.demands().stream().map(each -> each.withTraffic(new Traffic.Saturated())).toList();
    BestFidelity best = new BestFidelity(NetworkModel.of(scenario.withDemands(saturated)));
    List<Demand> demands = new ArrayList<>();
    for (Demand demand : scenario.demands()) {
      double margin = oneOf(1.0, 0.021, 0.053);
      demands.add(
          demand.withMinFidelity(
              Math.max(Werner.LOWEST_FIDELITY, best.ofPair(demands.size()) - margin)));
    }
    return scenario.withDemands(demands);
  }
}
