package org.ebitnet.policy;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Queue;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Werner;
import org.ebitnet.policy.baseline.DealtRoute;
import org.ebitnet.policy.baseline.RouteDealing;
import org.ebitnet.policy.baseline.SharedLink;
import org.ebitnet.policy.path.FidelityLimit;
import org.jspecify.annotations.Nullable;

/** What a baseline's plan means for one switch. Immutable. {@link BaselineStep} decides by it. */
final class BaselineSwitch {
  /** Lets an ebit that meets a limit but for rounding error pass it. */
  static final double MARGIN = 1 - 1e-9;

  /** A route whose ebits are named, as this switch sees it. */
  static final class Stop {
    /** Its place among the switch's stops. */
    final int place;

    final DealtRoute route;
    final int here;

    /** By far end's position: what an ebit must meet to be kept. Empty if it keeps any. */
    private final FidelityLimit[] limits;

    private Stop(int place, DealtRoute route, int here) {
      this.place = place;
      this.route = route;
      this.here = here;
      limits = new FidelityLimit[route.limitsFidelity() ? route.hops() + 1 : 0];
      Arrays.setAll(
          limits,
          far ->
              far != here && route.maySwap(here, far)
                  ? withMargin(route.limit(here, far, here))
                  : FidelityLimit.NONE);
    }

    FidelityLimit limit(int farEnd) {
      return limits.length == 0 ? FidelityLimit.NONE : limits[farEnd];
    }

    private static FidelityLimit withMargin(FidelityLimit limit) {
      return limit.withLeast(MARGIN * limit.least());
    }

    /**
     * Numbers the two sides of all the switch's stops, so that the other side differs in the last
     * bit.
     */
    int side(int farEnd) {
      return 2 * place + (farEnd < here ? 0 : 1);
    }
  }

  /** One of the switch's links. */
  static final class OwnLink {
    final int index;
    final int neighbour;
    final SharedLink shared;

    /**
     * The side that it is on, for each of its routes; null unless nothing but a swap is ever done
     * with its own ebits, so that they need only be looked at when they have partners.
     */
    final int @Nullable [] sides;

    private OwnLink(int index, int neighbour, SharedLink shared, int @Nullable [] sides) {
      this.index = index;
      this.neighbour = neighbour;
      this.shared = shared;
      this.sides = sides;
    }
  }

  final NetworkModel model;
  final RouteDealing dealing;
  final @Nullable BacklogNotes backlogs;
  final int node;
  final Decision standing;
  final Stop[] stops;

  /** In rising order of neighbour. */
  final OwnLink[] links;

  /** The fewest swapped ebits that any of its links lets stay outside their routes' turns. */
  final int leastOutOfTurn;

  private final boolean namesQubits;

  /** Those of the stops' routes, in rising order. */
  private final int[] routeIndices;

  /** The queues whose ebits only standing orders take, in rising order. */
  private final int[] countedQueues;

  /** Takes the routes that pass the switch or end at it, in rising order of index. */
  BaselineSwitch(
      NetworkModel model,
      RouteDealing dealing,
      @Nullable BacklogNotes backlogs,
      int node,
      List<DealtRoute> routes,
      boolean namesQubits) {
    SwapGraph graph = model.graph();
    this.model = model;
    this.dealing = dealing;
    this.backlogs = backlogs;
    this.node = node;
    this.namesQubits = namesQubits;
    standing = StandingOrders.at(graph, dealing, node, routes);
    List<DealtRoute> named = routes.stream().filter(route -> !dealing.isCounted(route)).toList();
    routeIndices = named.stream().mapToInt(route -> route.index).toArray();
    stops =
        IntStream.range(0, named.size())
            .mapToObj(place -> new Stop(place, named.get(place), named.get(place).positionOf(node)))
            .toArray(Stop[]::new);
    links =
        Arrays.stream(graph.queuesAt(node))
            .mapToObj(graph::queue)
            .filter(Queue::physical)
            .map(this::ownLink)
            .sorted(Comparator.comparingInt(link -> link.neighbour))
            .toArray(OwnLink[]::new);
    leastOutOfTurn =
        Arrays.stream(links)
            .filter(link -> link.shared.turns() != null)
            .mapToInt(link -> link.shared.mostOutOfTurn())
            .min()
            .orElse(0);
    IntStream ofCountedRoutes =
        routes.stream()
            .filter(dealing::isCounted)
            .flatMapToInt(
                route ->
                    IntStream.rangeClosed(0, route.hops())
                        .map(far -> graph.queueBetween(node, route.node(far))));
    countedQueues =
        IntStream.concat(
                ofCountedRoutes, Arrays.stream(graph.queuesAt(node)).filter(this::onlyAwaitsDemand))
            .sorted()
            .toArray();
  }

  Decision decide(View shown) {
    View view = namesQubits ? ViewAfterOrders.of(shown) : shown;
    List<QubitQueue> queues = namesQubits ? QubitQueues.of(view).qubitQueues() : List.of();
    return queues.isEmpty() && (backlogs == null || !backlogs.writes(node))
        ? standing
        : new BaselineStep(this, view).decide(queues);
  }

  boolean isCounted(int queue) {
    return Arrays.binarySearch(countedQueues, queue) >= 0;
  }

  /** Null if the route does not pass this switch, or is counted. */
  @Nullable Stop stopOf(DealtRoute route) {
    int place = Arrays.binarySearch(routeIndices, route.index);
    return place < 0 ? null : stops[place];
  }

  /** The place of one of the network's links among this switch's. */
  int placeOf(int link) {
    int place = 0;
    while (links[place].index != link) {
      place++;
    }
    return place;
  }

  private OwnLink ownLink(Queue queue) {
    SharedLink shared = dealing.link(queue.link());
    int neighbour = queue.otherEnd(node);
    boolean onlySwapped =
        (shared.isLimited() || !shared.routes().isEmpty())
            && shared.routes().stream()
                .allMatch(
                    route -> route.hops() > 1 && !route.limitsFidelity() && stopOf(route) != null);
    int[] sides =
        onlySwapped
            ? shared.routes().stream()
                .mapToInt(
                    route ->
                        Objects.requireNonNull(stopOf(route)).side(route.positionOf(neighbour)))
                .toArray()
            : null;
    return new OwnLink(queue.link(), neighbour, shared, sides);
  }

  /**
   * Whether a queue is one pair's alone, and its ebits can neither become too poor nor be in the
   * way.
   */
  private boolean onlyAwaitsDemand(int queue) {
    int pair = model.graph().queue(queue).pair();
    return pair >= 0
        && dealing.hasOwnQueue(pair)
        && model.minFidelity(pair) <= Werner.LOWEST_FIDELITY
        && Arrays.stream(links).noneMatch(link -> link.shared.isLimited());
  }
}
