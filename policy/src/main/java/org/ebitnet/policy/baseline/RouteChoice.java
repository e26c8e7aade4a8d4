package org.ebitnet.policy.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ebitnet.model.BestFidelity;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Werner;
import org.ebitnet.policy.path.NodePath;
import org.ebitnet.policy.path.PathOption;

/**
 * Chooses which routes of each pair carry its traffic, and how much each is asked for.
 *
 * <p>To balance the load, every pair starts on its first route that can reach its fidelity. A pair
 * then moves to another, or adds one that shares no link with its own, while that clearly helps the
 * pairs that are worst off, and is not expected to lower the total throughput.
 */
final class RouteChoice {
  private static final int ROUNDS = 3;

  /** These two bound the work of trying two changes at once. */
  private static final int MOST_ROUTES_JOINTLY = 8;

  private static final int MOST_RIVALS = 3;

  /** Stands for the rate of a route that can deliver nothing, so that ratios keep a value. */
  private static final double LEAST_RATE = 1e-30;

  /** A change must lower the strain of the pairs that it concerns to this share. */
  private static final double CLEAR_GAIN = 0.9;

  /**
   * A pair's strain is this power of its demand over what it could get, so the worst off count
   * most.
   */
  private static final int STRAIN_POWER = 4;

  /** A saturated pair asks for at least this share of what its routes could carry alone. */
  private static final double LEAST_SATURATED_SHARE = 0.2;

  /** Sharing wastes ebits, so a pair counts on only this share of what it is estimated to get. */
  private static final double SURE_SHARE = 0.8;

  /**
   * A pair's demand counts as between these multiples of what its first route could carry. So one
   * that expects none still gets the links that nobody else wants, and one with a dead link takes
   * none.
   */
  private static final double LEAST_DEMAND = 1e-6;

  private static final double MOST_DEMAND = 20;

  private final NetworkModel model;

  /** By pair: the routes that it may use, and those that it does. */
  private final List<List<PathOption>> usable = new ArrayList<>();

  private final List<List<PathOption>> chosen = new ArrayList<>();

  /** What each route could deliver in a step, if it had its links to itself. */
  private final Map<PathOption, Double> rates = new HashMap<>();

  /** By pair: the deliveries a step that it asks for. */
  private final double[] demands;

  /** By queue: the share of its link's time that the chosen routes ask for, and those routes. */
  private final double[] loads;

  private final List<List<PathOption>> crossing;

  private RouteChoice(NetworkModel model, BaselineOptions options) {
    this.model = model;
    loads = new double[model.graph().queueCount()];
    crossing = Stream.<List<PathOption>>generate(ArrayList::new).limit(loads.length).toList();
    demands = new double[model.graph().pairCount()];
    BestFidelity best = new BestFidelity(model);
    for (int pair = 0; pair < demands.length; pair++) {
      List<PathOption> routes = usableRoutes(pair, best, options.swapOrder());
      routes.forEach(
          route -> rates.put(route, Math.max(LEAST_RATE, 1 / RouteTimes.stepsPerDelivery(route))));
      usable.add(routes);
      chosen.add(List.of());
    }
    for (boolean saturated : new boolean[] {false, true}) {
      int[] pairs =
          IntStream.range(0, demands.length)
              .filter(pair -> model.saturated(pair) == saturated)
              .toArray();
      Arrays.stream(pairs).forEach(pair -> demands[pair] = demandOf(pair));
      for (int pair : pairs) {
        List<PathOption> routes = usable.get(pair);
        choose(
            pair, options.routes() == BaselineOptions.Routes.ALL ? routes : routes.subList(0, 1));
      }
    }
  }

  /** The routes in use, by pair. */
  static List<DealtRoute> of(NetworkModel model, BaselineOptions options) {
    RouteChoice choice = new RouteChoice(model, options);
    for (int round = 0;
        options.routes() == BaselineOptions.Routes.BALANCED && round < ROUNDS;
        round++) {
      IntStream.range(0, choice.demands.length).forEach(choice::improve);
      if (round == 0) {
        IntStream.range(0, choice.demands.length).forEach(choice::improveJointly);
      }
    }
    List<DealtRoute> routes = new ArrayList<>();
    boolean keepsStandbys =
        model.linksChange()
            && options.sharing() == BaselineOptions.Sharing.BACKLOG
            && options.routes() == BaselineOptions.Routes.BALANCED;
    for (int pair = 0; pair < choice.demands.length; pair++) {
      List<PathOption> chosen = choice.chosen.get(pair);
      for (PathOption route : chosen) {
        routes.add(
            new DealtRoute(routes.size(), route, choice.flow(route), options.giveUp(), false));
      }
      for (PathOption route : keepsStandbys ? choice.usable.get(pair) : chosen) {
        if (!chosen.contains(route)) {
          routes.add(
              new DealtRoute(routes.size(), route, choice.flow(route), options.giveUp(), true));
        }
      }
    }
    return routes;
  }

  /**
   * Leaves out the routes that cannot reach the pair's fidelity or make no ebits, unless that
   * leaves none.
   */
  private List<PathOption> usableRoutes(int pair, BestFidelity best, OrderOfSwaps order) {
    List<List<Integer>> all = model.routes(pair);
    List<List<Integer>> routes =
        all.stream()
            .distinct()
            .filter(
                nodes ->
                    Werner.reaches(
                        Werner.parameter(best.ofRoute(pair, nodes)), model.minFidelity(pair)))
            .filter(
                nodes ->
                    new NodePath(model, pair, nodes)
                        .linkQueues()
                        .allMatch(queue -> model.ebitRate(queue) > 0))
            .toList();
    return (routes.isEmpty() ? all.subList(0, 1) : routes)
        .stream().map(nodes -> order.on(new NodePath(model, pair, nodes))).toList();
  }

  /** A saturated pair asks for what the pairs with rates leave, allowing them twice their need. */
  private double demandOf(int pair) {
    PathOption first = usable.get(pair).get(0);
    double left = Math.max(LEAST_SATURATED_SHARE, 1 - 2 * busiest(first));
    double demand = model.saturated(pair) ? left * rate(first) : model.demandRate(pair);

    return Math.max(LEAST_DEMAND * rate(first), Math.min(demand, MOST_DEMAND * rate(first)));
  }

  private void improve(int pair) {
    for (PathOption route : usable.get(pair)) {
      List<PathOption> present = chosen.get(pair);
      if (!present.contains(route) && !add(route)) {
        keepIfBetter(Map.of(pair, List.of(route)));
      }
    }
  }

  /**
   * Tries the changes that help only together: two routes in place of one that crosses both, and
   * other routes for two pairs at once.
   */
  private void improveJointly(int pair) {
    for (PathOption route : firstRoutes(pair)) {
      for (PathOption second : firstRoutes(pair)) {
        if (!route.path.sharesALinkWith(second.path)) {
          keepIfBetter(Map.of(pair, List.of(route, second)));
        }
      }
    }
    for (int rival : rivals(pair)) {
      for (PathOption route : firstRoutes(pair)) {
        for (PathOption other : firstRoutes(rival)) {
          if (!route.path.sharesALinkWith(other.path)) {
            keepIfBetter(Map.of(pair, List.of(route), rival, List.of(other)));
          }
        }
      }
    }
  }

  private List<PathOption> firstRoutes(int pair) {
    return usable.get(pair).stream().limit(MOST_ROUTES_JOINTLY).toList();
  }

  /** The other pairs on a pair's links, those on the busiest first. */
  private int[] rivals(int pair) {
    return chosen.get(pair).stream()
        .flatMap(route -> route.path.linkQueues().boxed())
        .sorted(Comparator.comparingDouble(queue -> -loads[queue]))
        .flatMapToInt(this::pairsAt)
        .filter(other -> other != pair)
        .distinct()
        .limit(MOST_RIVALS)
        .toArray();
  }

  private IntStream pairsAt(int queue) {
    return crossing.get(queue).stream().mapToInt(route -> route.path.pair);
  }

  /** A further route that shares no link with any other is always kept. */
  private boolean add(PathOption route) {
    int pair = route.path.pair;
    List<PathOption> present = chosen.get(pair);
    List<PathOption> more = Stream.concat(present.stream(), Stream.of(route)).toList();
    if (route.path.linkQueues().allMatch(queue -> crossing.get(queue).isEmpty())) {
      choose(pair, more);
      return true;
    }
    return present.stream().noneMatch(other -> route.path.sharesALinkWith(other.path))
        && keepIfBetter(Map.of(pair, more));
  }

  /** Takes new routes for some pairs. */
  private boolean keepIfBetter(Map<Integer, List<PathOption>> change) {
    Map<Integer, List<PathOption>> tried = new TreeMap<>(change);
    Map<Integer, List<PathOption>> present = new TreeMap<>();
    tried.keySet().forEach(pair -> present.put(pair, chosen.get(pair)));
    int[] pairs =
        Stream.concat(present.values().stream(), tried.values().stream())
            .flatMap(List::stream)
            .flatMapToInt(route -> route.path.linkQueues())
            .flatMap(this::pairsAt)
            .distinct()
            .toArray();
    double strain = strain(pairs);
    double served = served(pairs);
    tried.forEach(this::choose);
    boolean better = strain(pairs) < CLEAR_GAIN * strain && served(pairs) >= served * (1 - 1e-9);
    if (!better) {
      present.forEach(this::choose);
    }
    return better;
  }

  private double strain(int[] pairs) {
    return Arrays.stream(pairs)
        .mapToDouble(pair -> StrictMath.pow(demands[pair] / carried(pair), STRAIN_POWER))
        .sum();
  }

  private double served(int[] pairs) {
    return Arrays.stream(pairs)
        .mapToDouble(
            pair ->
                Math.min(
                    model.saturated(pair) ? Double.POSITIVE_INFINITY : demands[pair],
                    SURE_SHARE * carried(pair)))
        .sum();
  }

  /** What a pair could be delivered in a step, if each link is shared in proportion to need. */
  private double carried(int pair) {
    return chosen.get(pair).stream()
        .mapToDouble(route -> Math.min(rate(route), flow(route) / busiest(route)))
        .sum();
  }

  private void choose(int pair, List<PathOption> routes) {
    chosen
        .get(pair)
        .forEach(
            route -> route.path.linkQueues().forEach(queue -> crossing.get(queue).remove(route)));
    List<PathOption> before = chosen.set(pair, routes);
    routes.forEach(
        route -> route.path.linkQueues().forEach(queue -> crossing.get(queue).add(route)));
    Stream.concat(before.stream(), routes.stream())
        .flatMapToInt(route -> route.path.linkQueues())
        .forEach(this::addUpLoad);
  }

  private void addUpLoad(int queue) {
    loads[queue] = 0;
    for (PathOption route : crossing.get(queue)) {
      int hop = route.path.linkQueues().boxed().toList().indexOf(queue);
      loads[queue] += need(route, hop);
    }
  }

  /** A pair's demand is divided among its routes in proportion to their rates. */
  private double flow(PathOption route) {
    int pair = route.path.pair;
    return demands[pair] * (rate(route) / chosen.get(pair).stream().mapToDouble(this::rate).sum());
  }

  /**
   * A route needs less of a quicker link's time, as far as it has qubits there to keep a stock in.
   */
  private double need(PathOption route, int hop) {
    double slowest =
        IntStream.range(0, route.path.hops).mapToDouble(route::load).max().orElseThrow();
    double spare =
        Double.isFinite(slowest)
            ? Math.min(slowest / route.load(hop), route.path.link(hop).qubits())
            : 1;
    return flow(route) / rate(route) / spare;
  }

  private double busiest(PathOption route) {
    return route.path.linkQueues().mapToDouble(queue -> loads[queue]).max().orElseThrow();
  }

  private double rate(PathOption route) {
    return Objects.requireNonNull(rates.get(route));
  }
}
