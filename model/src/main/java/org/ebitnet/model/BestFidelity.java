package org.ebitnet.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apiguardian.api.API;

/**
 * The highest fidelity that the hardware can deliver: every link has an ebit just when it is
 * needed, and nothing waits but for news. It is exact with instant heralding, and for a pair that
 * does not purify if all nodes have one coherence time. Otherwise it is an upper bound.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class BestFidelity {
  private final NetworkModel model;
  private final SwapGraph graph;

  /** The node whose memory decays least. */
  private final int bestMemory;

  public BestFidelity(NetworkModel model) {
    this.model = model;
    graph = model.graph();
    bestMemory =
        Arrays.stream(graph.switches())
            .boxed()
            .max(Comparator.comparingDouble(node -> node(node).coherenceSeconds()))
            .orElseThrow();
  }

  /** For an ebit made along one route of a pair, after the purification that the pair asks for. */
  public double ofRoute(int pair, List<Integer> route) {
    double parameter = 1;
    double delaySteps = 0;
    for (int hop = 1; hop < route.size(); hop++) {
      Link link = linkOf(graph.queueBetween(route.get(hop - 1), route.get(hop)));
      double noise = hop == 1 ? 0 : node(route.get(hop - 1)).swapNoise();
      parameter = Werner.swapped(parameter, contribution(pair, link), noise);
      delaySteps += link.heraldingSteps();
    }
    return afterPairRounds(pair, parameter, delaySteps);
  }

  /** For a pair, by any swaps. They may join parts of different routes. */
  public double ofPair(int pair) {
    double[] best = new double[graph.queueCount()];
    double[] leastDelay = new double[graph.queueCount()];
    for (int queue = 0; queue < best.length; queue++) {
      boolean physical = graph.queue(queue).physical();
      best[queue] = physical ? contribution(pair, linkOf(queue)) : 0;
      leastDelay[queue] = physical ? linkOf(queue).heraldingSteps() : Double.POSITIVE_INFINITY;
    }
    // No swap raises a parameter or shortens a delay, so cycles come to rest.
    for (boolean improved = true; improved; ) {
      improved = false;
      for (int transition = 0; transition < graph.transitionCount(); transition++) {
        Transition swap = graph.transition(transition);
        double made =
            Werner.swapped(
                best[swap.leftParent()], best[swap.rightParent()], node(swap.via()).swapNoise());
        double delay = leastDelay[swap.leftParent()] + leastDelay[swap.rightParent()];
        improved |= made > best[swap.child()] || delay < leastDelay[swap.child()];
        best[swap.child()] = Math.max(best[swap.child()], made);
        leastDelay[swap.child()] = Math.min(leastDelay[swap.child()], delay);
      }
    }
    int queue = graph.queueOfPair(pair);
    return afterPairRounds(pair, best[queue], leastDelay[queue]);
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

  /**
   * A link's Werner parameter, after the least wait for swap news that its delay forces on a pair.
   * An end must hear of the swap beyond its own link. If the two switches of an inner link swap
   * together, both ends wait for its delay. If one swaps earlier, a switch waits once and one end
   * twice.
   */
  private double contribution(int pair, Link link) {
    Queue ends = graph.queue(graph.queueOfPair(pair));
    int steps = link.heraldingSteps();
    double first = model.coherenceLeft(ends.first(), steps);
    double second = model.coherenceLeft(ends.second(), steps);
    double better = Math.max(first, second);
    double left;
    if (ends.hasEnd(link.first()) && ends.hasEnd(link.second())) {
      left = 1;
    } else if (ends.hasEnd(link.first()) || ends.hasEnd(link.second())) {
      left = model.coherenceLeft(ends.hasEnd(link.first()) ? link.first() : link.second(), steps);
    } else {
      left = Math.max(first * second, model.coherenceLeft(bestMemory, steps) * better * better);
    }
    return linkParameter(link) * left;
  }

  /** In each round the ends wait for twice the delay between them, which may all fall on one. */
  private double afterPairRounds(int pair, double parameter, double delaySteps) {
    Queue ends = graph.queue(graph.queueOfPair(pair));
    double better =
        Math.max(
            model.coherenceLeft(ends.first(), (int) delaySteps),
            model.coherenceLeft(ends.second(), (int) delaySteps));
    return Werner.fidelity(purified(parameter, model.purifyRounds(pair), better * better));
  }

  private static double purified(double start, int rounds, double leftWhileWaiting) {
    double parameter = start;
    for (int round = 0; round < rounds; round++) {
      parameter = Werner.purified(parameter, parameter) * leftWhileWaiting;
    }
    return parameter;
  }

  private Node node(int node) {
    return model.network().nodes().get(node);
  }

  private Link linkOf(int queue) {
    return model.network().links().get(graph.queue(queue).link());
  }
}
