package org.ebitnet.emulator.channel;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apiguardian.api.API;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Fibre;
import org.ebitnet.model.Hops;
import org.ebitnet.model.Link;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Staleness;
import org.ebitnet.policy.PolicyCalls;
import org.ebitnet.policy.Sight;
import org.ebitnet.protocol.Address;
import org.jspecify.annotations.Nullable;

/**
 * Who hears whom, and how late. Immutable.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Reach {
  /** Keeps a light time of exactly n steps from rounding down to n − 1. */
  private static final double SLACK = 1e-9;

  private final RunContext context;
  private final Scenario scenario;
  private final Staleness staleness;
  private final Sight sight;
  private final int[] switches;
  private final boolean linkDelays;
  private final boolean distanceDelays;
  private final int controllerNode;

  // Each is made on first use. A policy without statuses needs none of them.
  private @Nullable Distances distances;
  private int @Nullable [] components;
  private @Nullable Readership readership;

  public Reach(RunContext context) {
    this.context = context;
    scenario = context.scenario();
    staleness = scenario.staleness();
    sight = context.policy().sight();
    switches = context.graph().switches();
    linkDelays = scenario.network().links().stream().anyMatch(link -> link.delaySteps() > 0);
    distanceDelays = linkDelays || staleness.perHop() > 0 || staleness.fibre();
    controllerNode =
        sight.central()
            ? scenario
                .controllerAt()
                .orElseGet(() -> distances().centreAround(scenario.demands().get(0).first()))
            : -1;
    if (sight.central() && distanceDelays) {
      requirePathsFromController();
    }
  }

  /** The controller's node; -1 under a local policy. */
  public int controllerNode() {
    return controllerNode;
  }

  /**
   * Hops from a decider, named by its address, to each node; {@code MAX_VALUE} where no path leads.
   */
  public int[] hopsFrom(int decider) {
    return distances().hopsFrom(nodeOf(decider));
  }

  /** The nodes whose statuses never reach a decider, among those that it subscribes to. */
  public BitSet unheardBy(int decider) {
    BitSet unheard = new BitSet();
    if (sight == Sight.OWN_QUEUES || !distanceMatters()) {
      return unheard;
    }
    int[] subscribed = subscriptionsOf(decider);
    int[] senders = subscribed == null ? switches : subscribed;
    if (staleness.radius() == Staleness.UNLIMITED_RADIUS) {
      int[] parts = components();
      Arrays.stream(senders)
          .filter(node -> parts[node] != parts[nodeOf(decider)])
          .forEach(unheard::set);
    } else {
      int[] near = distances().within(nodeOf(decider), staleness.radius()).sorted().toArray();
      Arrays.stream(senders)
          .filter(node -> Arrays.binarySearch(near, node) < 0)
          .forEach(unheard::set);
    }
    return unheard;
  }

  /**
   * The deciders' addresses, in groups whose members all get the same statuses in the same steps.
   */
  public List<int[]> audiences() {
    return switch (sight) {
      case OWN_QUEUES -> List.of();
      case PARTIAL, FULL -> List.<int[]>of(new int[] {Address.CONTROLLER});
      case LOCAL ->
          distanceMatters()
                  || staleness.jitter() > 0
                  || staleness.loss() > 0
                  || anySubscribes()
                  || Arrays.stream(switches).map(context.model()::decisionSteps).distinct().count()
                      > 1
              ? Arrays.stream(switches).mapToObj(node -> new int[] {node}).toList()
              : List.<int[]>of(switches.clone());
    };
  }

  public synchronized Readership readership() {
    if (readership == null) {
      readership = new Readership(context, this);
    }
    return readership;
  }

  int nodeOf(int decider) {
    return decider == Address.CONTROLLER ? controllerNode : decider;
  }

  /** The switches that a decider subscribes to, in rising order; null if it reads every status. */
  int @Nullable [] subscriptionsOf(int decider) {
    return PolicyCalls.subscriptions(context.policy(), context.model(), decider);
  }

  /** The hops from a decider to each of some nodes, given in rising order. */
  int[] hops(int decider, int[] nodes) {
    return distances().hops(nodeOf(decider), nodes);
  }

  /**
   * The steps that the status of each of some switches, given in rising order, takes to a decider,
   * before jitter. The controller's orders must also reach the farthest of them, which ages its
   * news as much again. A longer trip than the run is cut to one step more, so that it still misses
   * a stepped run's last observation.
   */
  int[] delaysTo(int decider, int[] senders) {
    double[] trips = trips(nodeOf(decider), senders);
    double tripDown = decider == Address.CONTROLLER ? Arrays.stream(trips).max().orElse(0) : 0;
    return Arrays.stream(trips)
        .mapToInt(
            trip -> (int) Math.min(scenario.steps() + 1.0, staleness.delay() + trip + tripDown))
        .toArray();
  }

  /** For each switch, how many other deciders its statuses reach, whether or not they read them. */
  int[] receiverCounts() {
    if (sight.central()) {
      BitSet unheard = unheardBy(Address.CONTROLLER);
      return Arrays.stream(switches).map(node -> unheard.get(node) ? 0 : 1).toArray();
    }
    if (!distanceMatters()) {
      return Arrays.stream(switches).map(node -> switches.length - 1).toArray();
    }
    if (staleness.radius() != Staleness.UNLIMITED_RADIUS) {
      return Arrays.stream(switches).map(node -> switchesWithinRadius(node) - 1).toArray();
    }
    int[] parts = components();
    int[] sizes = new int[parts.length];
    Arrays.stream(switches).forEach(node -> sizes[parts[node]]++);
    return Arrays.stream(switches).map(node -> sizes[parts[node]] - 1).toArray();
  }

  private int switchesWithinRadius(int source) {
    return (int)
        distances()
            .within(source, staleness.radius())
            .filter(node -> Arrays.binarySearch(switches, node) >= 0)
            .count();
  }

  private boolean anySubscribes() {
    return Arrays.stream(switches).anyMatch(node -> subscriptionsOf(node) != null);
  }

  private boolean distanceMatters() {
    return distanceDelays || staleness.radius() != Staleness.UNLIMITED_RADIUS;
  }

  private double[] trips(int source, int[] targets) {
    double[] trips =
        linkDelays ? distances().to(source, targets, Link::delaySteps) : new double[targets.length];
    if (staleness.perHop() > 0) {
      int[] hops = distances().hops(source, targets);
      Arrays.setAll(trips, i -> trips[i] + (double) staleness.perHop() * hops[i]);
    }
    if (staleness.fibre()) {
      double[] metres = distances().to(source, targets, link -> link.lengthMetres().orElseThrow());
      double metresPerStep = Fibre.LIGHT_METRES_PER_SECOND * scenario.stepSeconds();
      Arrays.setAll(trips, i -> trips[i] + Math.floor(metres[i] / metresPerStep + SLACK));
    }
    return trips;
  }

  private synchronized Distances distances() {
    if (distances == null) {
      distances = new Distances(scenario.network());
    }
    return distances;
  }

  private synchronized int[] components() {
    if (components == null) {
      components = distances().components();
    }
    return components;
  }

  private void requirePathsFromController() {
    int[] hops = distances().hopsFrom(controllerNode);
    for (int node : switches) {
      if (hops[node] == Hops.UNREACHABLE) {
        throw new BadInputException(
            "no links lead from the controller at '%s' to the switch '%s', so the delay between them is unknown; connect them, set controller.at, or use staleness.delay alone"
                .formatted(scenario.network().name(controllerNode), scenario.network().name(node)));
      }
    }
  }
}
