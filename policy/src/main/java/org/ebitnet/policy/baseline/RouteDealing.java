package org.ebitnet.policy.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.baseline.BaselineOptions.Sharing;
import org.jspecify.annotations.Nullable;

/**
 * What all switches of a baseline agree on before a run: the routes in use, how they share each
 * link, and how long an ebit may keep others waiting. Immutable once made.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class RouteDealing {
  /** A swapped ebit may wait this many times as long as its route should take to make one. */
  private static final double PATIENCE = 2;

  /** A route with a smaller share of a link is given no more time for that. */
  private static final double LEAST_SHARE = 0.1;

  /** A turn lasts so many times as long as one attempt to join a route. */
  private static final double ATTEMPTS_IN_A_TURN = 1;

  /**
   * A change of turn wastes some ebits, and long turns keep no demand of a saturated pair waiting.
   */
  private static final double ATTEMPTS_IF_SATURATED = 4;

  /** The longest backlog keeps the links until it is served, so its turns can be short. */
  private static final double ATTEMPTS_BY_BACKLOG = 0.3;

  private final NetworkModel model;
  private final SwapGraph graph;
  private final List<DealtRoute> routes;
  private final List<List<DealtRoute>> byPair;
  private final List<SharedLink> links;

  /** By queue: how many routes hold it, other than those of the pair that consumes from it. */
  private final int[] passing;

  /** By route. */
  private final boolean[] alone;

  private final boolean[] counted;

  private final @Nullable Turns[] turns;

  private final double[] patienceSteps;

  /** That of {@code nested} or else of {@code swap-asap}, with the default options. */
  public RouteDealing(NetworkModel model, boolean nested) {
    this(
        model,
        BaselineOptions.of(Sharing.ROTATION, nested ? OrderOfSwaps.BALANCED : OrderOfSwaps.ASAP));
  }

  public RouteDealing(NetworkModel model, BaselineOptions options) {
    this.model = model;
    graph = model.graph();
    routes = RouteChoice.of(model, options);
    byPair = Stream.<List<DealtRoute>>generate(ArrayList::new).limit(graph.pairCount()).toList();
    links = model.network().links().stream().map(link -> new SharedLink(model, link)).toList();
    passing = new int[graph.queueCount()];
    turns = new Turns[routes.size()];
    routes.forEach(this::add);
    links.forEach(
        link ->
            link.share(
                options.sharing(),
                route -> linksOf(route).anyMatch(SharedLink::hasTooFewChannels)));
    for (SharedLink link : links) {
      if (link.isTakenInTurns() && link.turns == null) {
        addTurnsAround(link, options);
      }
    }
    alone = new boolean[routes.size()];
    routes.forEach(route -> alone[route.index] = meetsNoOther(route));
    counted = new boolean[routes.size()];
    routes.forEach(route -> counted[route.index] = needsNoNames(route));
    patienceSteps = routes.stream().mapToDouble(this::patience).toArray();
  }

  public List<DealtRoute> routes() {
    return routes;
  }

  public SharedLink link(int link) {
    return links.get(link);
  }

  /** The turns that a route takes; null if none of its links is taken in turns. */
  public @Nullable Turns turnsOf(DealtRoute route) {
    return turns[route.index];
  }

  /** Whether every ebit in the route's queues is its own. */
  public boolean isAlone(DealtRoute route) {
    return alone[route.index];
  }

  /**
   * Whether orders without limit serve the route as well as any, so that no qubit need be named.
   */
  public boolean isCounted(DealtRoute route) {
    return counted[route.index];
  }

  private boolean needsNoNames(DealtRoute route) {
    return isAlone(route)
        && route.option.leastParameter == 0
        && !canCross(route)
        && !route.hasTooManySwapsToList();
  }

  /** Whether every ebit in a pair's queue is meant for that pair. */
  public boolean hasOwnQueue(int pair) {
    return passing[graph.queueOfPair(pair)] == 0;
  }

  /**
   * The route that owns a link ebit in the first channel and the first turn; null if no route
   * crosses its link.
   */
  public @Nullable DealtRoute routeOf(int link, long id) {
    Turns taken = link(link).turns;
    return taken == null ? link(link).owner(id, 0) : link(link).holder(taken.holders(0));
  }

  /**
   * Whether a swapped ebit has held one of a link's qubits for too long since its last swap.
   * Without this limit, ebits could each hold the qubits that the others need, for good.
   */
  public boolean isOverdue(DealtRoute route, int link, int ageSteps) {
    return ageSteps > patienceSteps(route, link);
  }

  /** The greatest wait that is not {@linkplain #isOverdue overdue}. */
  public double patienceSteps(DealtRoute route, int link) {
    return link(link).isLimited() ? patienceSteps[route.index] : Double.POSITIVE_INFINITY;
  }

  /** Whether any qubit can become {@linkplain #isOverdue overdue}. */
  public boolean sharesScarceQubits() {
    return Arrays.stream(patienceSteps).anyMatch(Double::isFinite);
  }

  /** Whether a decision can change with the step alone. */
  public boolean dependsOnTime() {
    return sharesScarceQubits()
        || links.stream().anyMatch(SharedLink::isTakenInTurns)
        || routes.stream().anyMatch(route -> route.option.leastParameter > 0);
  }

  private void add(DealtRoute route) {
    byPair.get(route.pair).add(route);
    IntStream.range(0, route.hops()).forEach(hop -> link(route.link(hop)).add(route, hop));
    route
        .queues()
        .filter(queue -> graph.queue(queue).pair() != route.pair)
        .forEach(queue -> passing[queue]++);
  }

  private Stream<SharedLink> linksOf(DealtRoute route) {
    return IntStream.range(0, route.hops()).map(route::link).mapToObj(links::get);
  }

  /**
   * Pairs that meet at links which are taken in turns, even by way of others, keep the same turns.
   */
  private void addTurnsAround(SharedLink first, BaselineOptions options) {
    List<SharedLink> joined = new ArrayList<>(List.of(first));
    Set<SharedLink> seen = new HashSet<>(joined);
    Set<DealtRoute> rivals = new TreeSet<>(Comparator.comparingInt(route -> route.index));
    for (int next = 0; next < joined.size(); next++) {
      for (DealtRoute route : joined.get(next).routes) {
        if (!rivals.contains(route)) {
          for (DealtRoute ofPair : byPair.get(route.pair)) {
            rivals.add(ofPair);
            linksOf(ofPair)
                .filter(SharedLink::isTakenInTurns)
                .filter(seen::add)
                .forEach(joined::add);
          }
        }
      }
    }
    int least = joined.stream().mapToInt(SharedLink::reactionSteps).max().orElseThrow();
    int wanted = options.turnSteps() > 0 ? options.turnSteps() : usualTurn(rivals, options);
    Turns shared = new Turns(List.copyOf(rivals), joined, links::get, Math.max(least, wanted));
    rivals.forEach(route -> turns[route.index] = shared);
  }

  /** Goes by the geometric mean, so that one slow route does not keep all the others waiting. */
  private int usualTurn(Collection<DealtRoute> rivals, BaselineOptions options) {
    double attempt =
        StrictMath.exp(
            rivals.stream()
                .mapToDouble(route -> StrictMath.log(RouteTimes.stepsToAttempt(route.option)))
                .filter(Double::isFinite)
                .average()
                .orElse(0));
    double attempts = ATTEMPTS_IN_A_TURN;
    if (rivals.stream().allMatch(route -> model.saturated(route.pair))) {
      attempts = ATTEMPTS_IF_SATURATED;
    } else if (options.sharing() == Sharing.BACKLOG
        && rivals.stream().noneMatch(route -> model.saturated(route.pair))) {
      attempts = ATTEMPTS_BY_BACKLOG;
    }
    return (int) Math.ceil(attempts * attempt);
  }

  private boolean meetsNoOther(DealtRoute route) {
    return route
        .queues()
        .allMatch(
            queue -> {
              int pair = graph.queue(queue).pair();
              return pair < 0 ? passing[queue] == 1 : pair == route.pair && passing[queue] == 0;
            });
  }

  /**
   * Whether one ebit can overtake another. The two may then overlap, so that neither can be joined
   * to the other, and each holds a qubit that the other needs. That takes swaps that wait for no
   * news, limited qubits, and more than one ebit to choose from.
   */
  private boolean canCross(DealtRoute route) {
    boolean oneAtATime =
        linksOf(route).allMatch(link -> link.channels() == 1) && !hasShortcut(route);
    return route.swapsAtOnce() && linksOf(route).anyMatch(SharedLink::isLimited) && !oneAtATime;
  }

  private boolean hasShortcut(DealtRoute route) {
    return route.queues().filter(queue -> graph.queue(queue).physical()).count() > route.hops();
  }

  /**
   * Infinite where no ebit can be in another's way: if the oldest always go first, none overtakes.
   */
  private double patience(DealtRoute route) {
    boolean overtakes =
        canCross(route) && model.network().hardware().pick() != Hardware.Pick.OLDEST;
    if (!overtakes && linksOf(route).noneMatch(link -> link.isShared() && link.isLimited())) {
      return Double.POSITIVE_INFINITY;
    }
    double share =
        linksOf(route)
            .filter(link -> !link.isTakenInTurns())
            .mapToDouble(link -> link.shareOf(route))
            .min()
            .orElse(1);
    return PATIENCE * RouteTimes.stepsToBuild(route.option) / Math.max(share, LEAST_SHARE);
  }
}
