package org.ebitnet.policy.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.ebitnet.model.BestFidelity;
import org.ebitnet.model.Link;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Werner;
import org.jspecify.annotations.Nullable;

/**
 * Says which route each link ebit belongs to. The two qubits of a link ebit have the same id, so a
 * draw made from the id gives both ends the same answer without a message.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class RouteDealing {
  /** An ebit that keeps other routes off a link may wait this many times as long as is usual. */
  private static final double PATIENCE = 1.5;

  /** Each further hop multiplies a route's part of its pair's demand by this. */
  private static final double PER_EXTRA_HOP = 0.03;

  private final NetworkModel model;
  private final SwapGraph graph;
  private final List<DealtRoute> routes = new ArrayList<>();

  /** By link: the routes that cross it, and the sum of their demands. */
  private final List<List<DealtRoute>> crossing;

  private final double[] demandRates;

  /** By queue: how many routes hold it, other than those of the pair that consumes from it. */
  private final int[] passing;

  /** By route. */
  private final boolean[] alone;

  private final double[] patienceSteps;

  public RouteDealing(NetworkModel model, boolean nested) {
    this.model = model;
    graph = model.graph();
    int links = model.network().links().size();
    crossing = Stream.<List<DealtRoute>>generate(ArrayList::new).limit(links).toList();
    demandRates = new double[links];
    passing = new int[graph.queueCount()];
    for (int pair = 0; pair < graph.pairCount(); pair++) {
      List<List<Integer>> usable = usableRoutes(pair);
      int fewest = usable.stream().mapToInt(List::size).min().orElseThrow();
      double[] parts =
          usable.stream()
              .mapToDouble(nodes -> StrictMath.pow(PER_EXTRA_HOP, nodes.size() - fewest))
              .toArray();
      double perPart = model.demandRate(pair) / Arrays.stream(parts).sum();
      for (int i = 0; i < parts.length; i++) {
        // A route that expects no demand still gets the links that nobody else wants.
        double demandRate = Math.max(Double.MIN_NORMAL, parts[i] * perPart);
        add(new DealtRoute(routes.size(), pair, usable.get(i), demandRate, nested));
      }
    }
    alone = new boolean[routes.size()];
    routes.forEach(route -> alone[route.index] = meetsNoOther(route));
    patienceSteps = routes.stream().mapToDouble(route -> PATIENCE * usualWait(route)).toArray();
  }

  public List<DealtRoute> routes() {
    return routes;
  }

  /** Whether every ebit in the route's queues is its own, so that counted orders can serve it. */
  public boolean isAlone(DealtRoute route) {
    return alone[route.index];
  }

  /** Whether every ebit in a pair's queue is meant for that pair. */
  public boolean hasOwnQueue(int pair) {
    return passing[graph.queueOfPair(pair)] == 0;
  }

  /** The route that a link ebit was dealt to; null if no route crosses its link. */
  public @Nullable DealtRoute routeOf(int link, long id) {
    List<DealtRoute> rivals = crossing.get(link);
    double draw = new SplittableRandom(id).nextDouble() * demandRates[link];
    for (int i = 0; i < rivals.size(); i++) {
      draw -= rivals.get(i).demandRate;
      if (draw < 0 || i == rivals.size() - 1) {
        return rivals.get(i);
      }
    }
    return null;
  }

  /**
   * Whether a qubit has kept other routes off its link for too long. Without this limit, two routes
   * could each hold the qubits that the other needs, and both would stop for good.
   */
  public boolean isOverdue(DealtRoute route, int link, int ageSteps) {
    return ageSteps > patienceSteps[route.index] && isScarce(link);
  }

  /** Whether any qubit can become {@linkplain #isOverdue overdue}. */
  public boolean sharesScarceQubits() {
    return IntStream.range(0, crossing.size()).anyMatch(this::isScarce);
  }

  private boolean isScarce(int link) {
    return crossing.get(link).size() > 1
        && model.network().links().get(link).qubits() != Link.UNLIMITED_QUBITS;
  }

  /** Leaves out the routes that cannot reach the pair's fidelity, unless that leaves none. */
  private List<List<Integer>> usableRoutes(int pair) {
    BestFidelity best = new BestFidelity(model);
    List<List<Integer>> usable =
        model.routes(pair).stream()
            .filter(
                nodes ->
                    Werner.reaches(
                        Werner.parameter(best.ofRoute(pair, nodes)), model.minFidelity(pair)))
            .toList();
    return usable.isEmpty() ? model.routes(pair) : usable;
  }

  private void add(DealtRoute route) {
    routes.add(route);
    for (int queue : route.linkQueues(graph).toArray()) {
      crossing.get(graph.queue(queue).link()).add(route);
      demandRates[graph.queue(queue).link()] += route.demandRate;
    }
    route
        .queues(graph)
        .filter(queue -> graph.queue(queue).pair() != route.pair)
        .forEach(queue -> passing[queue]++);
  }

  private boolean meetsNoOther(DealtRoute route) {
    return route
        .queues(graph)
        .allMatch(
            queue -> {
              int pair = graph.queue(queue).pair();
              return pair < 0 ? passing[queue] == 1 : pair == route.pair && passing[queue] == 0;
            });
  }

  /**
   * The steps that a route's first link ebit could expect to wait for its last swap and its news,
   * if the route had all of its pair's demand.
   */
  private double usualWait(DealtRoute route) {
    double slowest = 0;
    double delay = 0;
    for (int queue : route.linkQueues(graph).toArray()) {
      int index = graph.queue(queue).link();
      Link link = model.network().links().get(index);
      double pairRate = Math.max(route.demandRate, model.demandRate(route.pair));
      double dealtRate = model.ebitRate(queue) * Math.min(1, pairRate / demandRates[index]);
      slowest = Math.max(slowest, StrictMath.scalb(1 / dealtRate, link.purifyRounds()));
      delay += Math.max(1, link.heraldingSteps());
    }
    double swapSuccess = model.network().hardware().swapSuccess();
    return (slowest + delay) / StrictMath.pow(swapSuccess, Math.max(0, route.levels() - 1));
  }
}
