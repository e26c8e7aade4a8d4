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
import org.ebitnet.policy.Sight;
import org.ebitnet.protocol.Address;

/**
 * Who hears whom, and how late. Immutable.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Reach {
  /** Keeps a light time of exactly n steps from rounding down to n − 1. */
  private static final double SLACK = 1e-9;

  private final Scenario scenario;
  private final Staleness staleness;
  private final Sight sight;
  private final int[] switches;
  private final Distances distances;
  private final boolean linkDelays;
  private final boolean distanceDelays;
  private final int controllerNode;

  public Reach(RunContext context) {
    scenario = context.scenario();
    staleness = scenario.staleness();
    sight = context.policy().sight();
    switches = context.graph().switches();
    distances = new Distances(scenario.network());
    linkDelays = scenario.network().links().stream().anyMatch(link -> link.delaySteps() > 0);
    distanceDelays = linkDelays || staleness.perHop() > 0 || staleness.fibre();
    controllerNode =
        sight.central()
            ? scenario
                .controllerAt()
                .orElseGet(() -> distances.centreAround(scenario.demands().get(0).first()))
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
    return distances.hopsFrom(nodeOf(decider));
  }

  /** The nodes whose statuses never reach a decider. */
  public BitSet unheardBy(int decider) {
    BitSet unheard = new BitSet();
    if (distanceMatters()) {
      int[] hops = hopsFrom(decider);
      for (int node : switches) {
        unheard.set(node, hops[node] > staleness.radius() || hops[node] == Hops.UNREACHABLE);
      }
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
          distanceMatters() || staleness.jitter() > 0 || staleness.loss() > 0
              ? Arrays.stream(switches).mapToObj(node -> new int[] {node}).toList()
              : List.<int[]>of(switches.clone());
    };
  }

  int nodeOf(int decider) {
    return decider == Address.CONTROLLER ? controllerNode : decider;
  }

  /**
   * The steps that each node's status takes to a decider, before jitter. The controller's orders
   * must also reach the farthest switch, which ages its news as much again. A longer trip than the
   * run is cut to one step more, so that it still misses a stepped run's last observation.
   */
  int[] delaysTo(int decider) {
    double[] trips = tripsFrom(nodeOf(decider));
    double tripDown =
        decider == Address.CONTROLLER
            ? Arrays.stream(switches).mapToDouble(node -> trips[node]).max().orElse(0)
            : 0;
    return Arrays.stream(trips)
        .mapToInt(
            trip -> (int) Math.min(scenario.steps() + 1.0, staleness.delay() + trip + tripDown))
        .toArray();
  }

  private boolean distanceMatters() {
    return distanceDelays || staleness.radius() != Staleness.UNLIMITED_RADIUS;
  }

  private double[] tripsFrom(int source) {
    double[] trips =
        linkDelays
            ? distances.from(source, Link::delaySteps)
            : new double[scenario.network().nodes().size()];
    if (staleness.perHop() > 0) {
      int[] hops = distances.hopsFrom(source);
      Arrays.setAll(trips, node -> trips[node] + (double) staleness.perHop() * hops[node]);
    }
    if (staleness.fibre()) {
      double[] metres = distances.from(source, link -> link.lengthMetres().orElseThrow());
      double metresPerStep = Fibre.LIGHT_METRES_PER_SECOND * scenario.stepSeconds();
      Arrays.setAll(trips, node -> trips[node] + Math.floor(metres[node] / metresPerStep + SLACK));
    }
    return trips;
  }

  private void requirePathsFromController() {
    int[] hops = distances.hopsFrom(controllerNode);
    for (int node : switches) {
      if (hops[node] == Hops.UNREACHABLE) {
        throw new BadInputException(
            "no links lead from the controller at '%s' to the switch '%s', so the delay between them is unknown; connect them, set controller.at, or use staleness.delay alone"
                .formatted(scenario.network().name(controllerNode), scenario.network().name(node)));
      }
    }
  }
}
