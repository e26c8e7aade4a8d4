package org.ebitnet.model;

import java.util.List;
import org.apiguardian.api.API;

/**
 * The highest fidelity that the hardware can deliver: every link has an ebit just when it is
 * needed, and nothing waits but for news.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class BestFidelity {
  private final NetworkModel model;
  private final SwapGraph graph;

  public BestFidelity(NetworkModel model) {
    this.model = model;
    graph = model.graph();
  }

  /** For an ebit made along one route of a pair, after the purification that the pair asks for. */
  public double ofRoute(int pair, List<Integer> route) {
    double parameter = withInstantSwapNews(route);
    int last = route.size() - 1;
    int delaySteps = 0;
    for (int hop = 0; hop < last; hop++) {
      int steps = link(route.get(hop), route.get(hop + 1)).heraldingSteps();
      delaySteps += steps;
      parameter *= leftAfterSwapNews(route, hop, steps);
    }
    double leftWhileWaiting =
        model.coherenceLeft(route.get(0), delaySteps)
            * model.coherenceLeft(route.get(last), delaySteps);
    return Werner.fidelity(purified(parameter, model.purifyRounds(pair), leftWhileWaiting));
  }

  /**
   * For a pair, by any means. Swaps may join parts of different routes, and if that gives a better
   * ebit than any one route does, this is an upper bound that leaves out the wait for swap news.
   */
  public double ofPair(int pair) {
    List<List<Integer>> routes = model.routes(pair);
    double best = routes.stream().mapToDouble(route -> ofRoute(pair, route)).max().orElseThrow();
    double byRoutes = routes.stream().mapToDouble(this::withInstantSwapNews).max().orElseThrow();
    double byAnySwaps = byAnySwaps()[graph.queueOfPair(pair)];
    return Werner.reaches(byRoutes, Werner.fidelity(byAnySwaps))
        ? best
        : Werner.fidelity(purified(byAnySwaps, model.purifyRounds(pair), 1));
  }

  /** The Werner parameter of a link's ebit as it joins its queue. */
  public double linkParameter(Link link) {
    double leftWhileWaiting =
        model.coherenceLeft(link.first(), link.heraldingSteps())
            * model.coherenceLeft(link.second(), link.heraldingSteps());
    return purified(
        Werner.parameter(link.fidelity()) * leftWhileWaiting,
        link.purifyRounds(),
        leftWhileWaiting);
  }

  private double withInstantSwapNews(List<Integer> route) {
    double parameter = linkParameter(link(route.get(0), route.get(1)));
    for (int via = 1; via < route.size() - 1; via++) {
      parameter =
          Werner.swapped(
              parameter,
              linkParameter(link(route.get(via), route.get(via + 1))),
              noise(route.get(via)));
    }
    return parameter;
  }

  /**
   * What is left of the Werner parameter after the least wait that one hop's delay forces. An end
   * must hear of the swap beyond its own link. Across an inner hop, either its two switches swap
   * together and both ends wait for the news, or one swaps earlier, and then the other switch waits
   * once and the end behind the early one twice.
   */
  private double leftAfterSwapNews(List<Integer> route, int hop, int steps) {
    int last = route.size() - 1;
    double start = model.coherenceLeft(route.get(0), steps);
    double end = model.coherenceLeft(route.get(last), steps);
    if (hop == 0 || hop == last - 1) {
      return (hop == last - 1 ? 1 : start) * (hop == 0 ? 1 : end);
    }
    return Math.max(
        start * end,
        Math.max(
            model.coherenceLeft(route.get(hop + 1), steps) * start * start,
            model.coherenceLeft(route.get(hop), steps) * end * end));
  }

  /** The best Werner parameter of each queue. No swap raises one, so cycles come to rest. */
  private double[] byAnySwaps() {
    double[] best = new double[graph.queueCount()];
    for (int queue = 0; queue < best.length; queue++) {
      int link = graph.queue(queue).link();
      best[queue] = link < 0 ? 0 : linkParameter(model.network().links().get(link));
    }
    for (boolean improved = true; improved; ) {
      improved = false;
      for (int transition = 0; transition < graph.transitionCount(); transition++) {
        Transition swap = graph.transition(transition);
        double made =
            Werner.swapped(best[swap.leftParent()], best[swap.rightParent()], noise(swap.via()));
        if (made > best[swap.child()]) {
          best[swap.child()] = made;
          improved = true;
        }
      }
    }
    return best;
  }

  private static double purified(double start, int rounds, double leftWhileWaiting) {
    double parameter = start;
    for (int round = 0; round < rounds; round++) {
      parameter = Werner.purified(parameter, parameter) * leftWhileWaiting;
    }
    return parameter;
  }

  private double noise(int node) {
    return model.network().nodes().get(node).swapNoise();
  }

  private Link link(int a, int b) {
    return model.network().links().get(graph.queue(graph.queueBetween(a, b)).link());
  }
}
