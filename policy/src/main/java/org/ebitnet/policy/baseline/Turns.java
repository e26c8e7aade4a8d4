package org.ebitnet.policy.baseline;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The turns of some routes that are in each other's way. In a turn the routes are taken in an order
 * of priority, and each runs unless an earlier one that runs has one of its links. A link that no
 * running route crosses goes to the first that does.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Turns {
  /**
   * The rotation repeats after so many turns, and at least after so many for each route on a link.
   */
  private static final int LEAST_CYCLE = 60;

  private static final int CYCLE_PER_RIVAL = 4;

  private final List<DealtRoute> routes;
  private final int linkCount;
  private final int steps;

  /** For each of the routes: the places of those of its links that are taken in turns. */
  private final int[][] linksOf;

  /**
   * For each turn of the rotation: the routes in order of priority, and who then holds each link.
   */
  private final int[][] rotation;

  private final DealtRoute[][] holders;

  /** Takes every link at which the routes meet, and joins them to these turns. */
  Turns(
      List<DealtRoute> routes, List<SharedLink> links, IntFunction<SharedLink> byIndex, int steps) {
    this.routes = routes;
    this.steps = steps;
    linkCount = links.size();
    for (int place = 0; place < linkCount; place++) {
      links.get(place).turns = this;
      links.get(place).place = place;
    }
    linksOf =
        routes.stream()
            .map(
                route ->
                    IntStream.range(0, route.hops())
                        .map(route::link)
                        .mapToObj(byIndex)
                        .filter(SharedLink::isTakenInTurns)
                        .mapToInt(link -> link.place)
                        .toArray())
            .toArray(int[][]::new);
    int rivals = links.stream().mapToInt(link -> link.routes.size()).max().orElseThrow();
    rotation = new int[Math.max(LEAST_CYCLE, CYCLE_PER_RIVAL * rivals)][];
    holders = new DealtRoute[rotation.length][];
    planRotation(routes.stream().mapToDouble(route -> timeNeeded(route, byIndex)).toArray());
  }

  /** The length of a turn. No link's heralds take longer. */
  public int steps() {
    return steps;
  }

  /**
   * The route that holds each link in a turn, if the routes rotate. The array must not be changed.
   */
  public DealtRoute[] holders(int turn) {
    return holders[turn % holders.length];
  }

  /** The routes that take these turns. */
  public List<DealtRoute> routes() {
    return routes;
  }

  /**
   * The same if the longest backlog goes first. The rotation breaks ties.
   *
   * @param factors those of the links, by queue; null unless they change. A route's backlog then
   *     counts in proportion to its speed, and one with a dead link does not run.
   */
  public DealtRoute[] holders(
      int turn, IntToDoubleFunction backlogOfPair, @Nullable IntToDoubleFunction factors) {
    double[] speeds = factors == null ? null : RouteSpeeds.of(routes, factors);
    double[] claims = new double[routes.size()];
    for (int route = 0; route < claims.length; route++) {
      double speed = speeds == null ? 1 : speeds[route];
      claims[route] = speed == 0 ? -1 : speed * backlogOfPair.applyAsDouble(routes.get(route).pair);
    }
    int[] order = sorted(Arrays.stream(rotation[turn % rotation.length]), route -> -claims[route]);
    return fill(
        order,
        (int) Arrays.stream(claims).filter(claim -> claim >= 0).count(),
        new int[routes.size()]);
  }

  /** In each turn, the routes that have run least for the time that they need go first. */
  private void planRotation(double[] needs) {

    int[] runs = new int[routes.size()];
    for (int turn = 0; turn < rotation.length; turn++) {
      rotation[turn] =
          sorted(
              IntStream.range(0, runs.length),
              route -> runs[route] == 0 ? 0 : runs[route] / needs[route]);
      holders[turn] = fill(rotation[turn], runs.length, runs);
      shareWithAnEarlier(turn);
    }
  }

  /** A few routes have few orders, and every JVM holds the turns of the whole network. */
  private void shareWithAnEarlier(int turn) {
    for (int earlier = 0; earlier < Math.min(turn, LEAST_CYCLE); earlier++) {
      if (Arrays.equals(rotation[earlier], rotation[turn])) {
        rotation[turn] = rotation[earlier];
        holders[turn] = holders[earlier];
        return;
      }
    }
  }

  /**
   * A route needs the shared links' ebits, and also a turn whenever its other links have filled up.
   */
  private double timeNeeded(DealtRoute route, IntFunction<SharedLink> byIndex) {
    double forEbits = 0;
    int fewestChannels = Integer.MAX_VALUE;
    for (int hop = 0; hop < route.hops(); hop++) {
      SharedLink link = byIndex.apply(route.link(hop));
      forEbits = link.isTakenInTurns() ? Math.max(forEbits, route.need(hop)) : forEbits;
      fewestChannels = Math.min(fewestChannels, link.channels());
    }
    return forEbits + route.flow * steps / fewestChannels;
  }

  /**
   * Gives each link to a route, and counts a run for each of the first so many that gets all of its
   * links.
   */
  private DealtRoute[] fill(int[] order, int running, int[] runs) {
    DealtRoute[] holding = new DealtRoute[linkCount];
    for (int place = 0; place < running; place++) {
      int route = order[place];
      boolean free = true;
      for (int link : linksOf[route]) {
        free &= holding[link] == null;
      }
      if (free) {
        runs[route]++;
        take(route, holding);
      }
    }
    for (int route : order) {
      take(route, holding);
    }
    return holding;
  }

  private void take(int route, DealtRoute[] holding) {
    for (int link : linksOf[route]) {
      holding[link] = holding[link] == null ? routes.get(route) : holding[link];
    }
  }

  /** Routes with equal keys keep their order. */
  private static int[] sorted(IntStream order, IntToDoubleFunction key) {
    return order
        .boxed()
        .sorted(Comparator.comparingDouble(key::applyAsDouble))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
