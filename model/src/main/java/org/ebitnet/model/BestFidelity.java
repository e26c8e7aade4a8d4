package org.ebitnet.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The highest fidelity that the hardware can deliver under a policy that orders no purification:
 * every link has an ebit just when it is needed, and nothing waits but for news. It is exact with
 * instant heralding, and on a chain whose nodes have one coherence time if the pair does not
 * purify. Otherwise it is an upper bound.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class BestFidelity {
  /** A path from one end of a pair to the other, with the best fidelity along it. */
  record Path(List<Integer> nodes, double fidelity) {}

  /** The links on routes, and after them the pairs that may purify again, as hops. */
  private record Walks(List<Link> links, List<Integer> pairs, CheapestPaths paths) {}

  private final NetworkModel model;
  private final SwapGraph graph;

  /** What all pairs share. Each is worked out when it is first needed. */
  private volatile double @Nullable [] bestByQueue;

  private volatile @Nullable Walks walks;
  private volatile int bestMemory = -1;

  public BestFidelity(NetworkModel model) {
    this.model = model;
    graph = model.graph();
  }

  /** For an ebit made of one ebit from each hop of a route, after the pair's own purification. */
  public double ofRoute(int pair, List<Integer> route) {
    double parameter = 1;
    double delaySteps = 0;
    for (int hop = 1; hop < route.size(); hop++) {
      Link link = linkOf(graph.queueBetween(route.get(hop - 1), route.get(hop)));
      double noise = hop == 1 ? 0 : node(route.get(hop - 1)).swapNoise();
      parameter = Werner.swapped(parameter, contribution(pair, link, bestMemory()), noise);
      delaySteps += link.heraldingSteps();
    }
    return Werner.fidelity(afterPairRounds(pair, parameter, delaySteps));
  }

  /** For an ebit made along a route, which may skip nodes wherever a link leads past them. */
  public double withShortcuts(int pair, List<Integer> route) {
    double[] best = new double[route.size()];
    double[] leastDelay = new double[route.size()];
    best[0] = 1;
    for (int to = 1; to < route.size(); to++) {
      leastDelay[to] = Double.POSITIVE_INFINITY;
      for (int from = 0; from < to; from++) {
        int queue = graph.queueBetween(route.get(from), route.get(to));
        if (graph.queue(queue).physical()) {
          Link link = linkOf(queue);
          double noise = from == 0 ? 0 : node(route.get(from)).swapNoise();
          double made = Werner.swapped(best[from], contribution(pair, link, bestMemory()), noise);
          best[to] = Math.max(best[to], made);
          leastDelay[to] = Math.min(leastDelay[to], leastDelay[from] + link.heraldingSteps());
        }
      }
    }
    return delivered(pair, best[route.size() - 1], leastDelay[route.size() - 1]);
  }

  /** For a pair, by any swaps. They may join parts of different routes. */
  public double ofPair(int pair) {
    return model.lateHeralding() ? byAnyPath(pair) : byAnyTreeOfSwaps(pair);
  }

  /**
   * Whether an ebit can pass the pair's rounds more than once. Each end takes ebits before it hears
   * which the other has taken, and a purified one that no demand wants goes back to the queue.
   */
  public boolean mayPurifyAgain(int pair) {
    return model.lateHeralding() && model.purifyRounds(pair) > 0 && !model.saturated(pair);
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

  /** The best path over all the network's links that make ebits, whether on a route or not. */
  Optional<Path> bestPath(int pair) {
    List<Link> links = model.network().links().stream().filter(link -> link.rateHz() > 0).toList();
    int memory = bestMemoryOf(IntStream.range(0, graph.nodeCount()));
    List<Integer> nodes =
        cheapest(
                pair,
                new CheapestPaths(graph.nodeCount(), hops(links)),
                hop -> loss(contribution(pair, links.get(hop), memory)),
                node -> true)
            .nodes();
    if (nodes.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(along(pair, nodes, links));
  }

  private Path along(int pair, List<Integer> nodes, List<Link> links) {
    List<Link> crossed =
        links.stream()
            .filter(link -> nodes.contains(link.first()) && nodes.contains(link.second()))
            .filter(
                link -> Math.abs(nodes.indexOf(link.first()) - nodes.indexOf(link.second())) == 1)
            .toList();
    int memory = bestMemoryOf(nodes.stream().mapToInt(Integer::intValue));
    double loss =
        crossed.stream().mapToDouble(link -> loss(contribution(pair, link, memory))).sum()
            + nodes.subList(1, nodes.size() - 1).stream().mapToDouble(this::swapLoss).sum();
    double delaySteps = crossed.stream().mapToDouble(Link::heraldingSteps).sum();
    return new Path(
        nodes, Werner.fidelity(afterPairRounds(pair, StrictMath.exp(-loss), delaySteps)));
  }

  private double byAnyTreeOfSwaps(int pair) {
    double[] best = bestByQueue;
    if (best == null) {
      best = bestOfEachQueue();
      bestByQueue = best;
    }
    return delivered(pair, best[graph.queueOfPair(pair)], 0);
  }

  private double[] bestOfEachQueue() {
    double[] best = new double[graph.queueCount()];
    Arrays.setAll(best, queue -> graph.queue(queue).physical() ? linkParameter(linkOf(queue)) : 0);
    double[] noise = model.network().nodes().stream().mapToDouble(Node::swapNoise).toArray();
    // No swap raises a parameter, so cycles come to rest.
    double[] before;
    do {
      before = best.clone();
      graph.forEachSwap(
          (via, leftParent, rightParent, child) ->
              best[child] =
                  Math.max(
                      best[child],
                      Werner.swapped(best[leftParent], best[rightParent], noise[via])));
    } while (graph.cyclic() && !Arrays.equals(before, best));
    return best;
  }

  /**
   * Switches that swap without knowing of each other can join links along a path that no tree of
   * transitions has. An ebit that another pair has purified and left over counts as a perfect link.
   */
  private double byAnyPath(int pair) {
    Walks all = walks();
    int links = all.links.size();
    Queue ends = graph.queue(graph.queueOfPair(pair));
    IntToDoubleFunction delay =
        hop -> hop < links ? all.links.get(hop).heraldingSteps() : Double.POSITIVE_INFINITY;
    IntToDoubleFunction loss =
        hop -> {
          if (hop < links) {
            return loss(contributionToAnyWalk(pair, all.links.get(hop)));
          }
          return all.pairs.get(hop - links) == pair ? Double.POSITIVE_INFINITY : 0;
        };
    return delivered(
        pair,
        StrictMath.exp(-cheapest(pair, all.paths, loss, graph::swapsAt).cost()),
        all.paths.between(ends.first(), ends.second(), delay, node -> 0).cost());
  }

  private Walks walks() {
    Walks known = walks;
    if (known == null) {
      List<Link> links =
          IntStream.range(0, graph.queueCount())
              .filter(queue -> graph.queue(queue).physical())
              .mapToObj(this::linkOf)
              .toList();
      List<Integer> pairs =
          IntStream.range(0, graph.pairCount()).filter(this::mayPurifyAgain).boxed().toList();
      List<CheapestPaths.Hop> hops = new ArrayList<>(hops(links));
      for (int pair : pairs) {
        Queue ends = graph.queue(graph.queueOfPair(pair));
        hops.add(new CheapestPaths.Hop(ends.first(), ends.second()));
      }
      known = new Walks(links, pairs, new CheapestPaths(graph.nodeCount(), hops));
      walks = known;
    }
    return known;
  }

  private CheapestPaths.Found cheapest(
      int pair, CheapestPaths paths, IntToDoubleFunction hopLoss, IntPredicate swaps) {
    List<Integer> route = model.routes(pair).get(0);
    return paths.between(
        route.get(0),
        route.get(route.size() - 1),
        hopLoss,
        node -> swaps.test(node) ? swapLoss(node) : Double.POSITIVE_INFINITY);
  }

  private static List<CheapestPaths.Hop> hops(List<Link> links) {
    return links.stream().map(link -> new CheapestPaths.Hop(link.first(), link.second())).toList();
  }

  /**
   * Where an end of the pair swaps too, a walk can come back to it, and its link be an inner one.
   */
  private double contributionToAnyWalk(int pair, Link link) {
    Queue ends = graph.queue(graph.queueOfPair(pair));
    boolean mayBeInner = IntStream.of(link.first(), link.second()).allMatch(graph::swapsAt);
    return Math.max(
        contribution(pair, link, bestMemory()),
        mayBeInner ? linkParameter(link) * leftByInnerLink(ends, link, bestMemory()) : 0);
  }

  /**
   * A link's Werner parameter, after the least wait for swap news that its delay forces on a pair.
   * An end must hear of the swap beyond its own link.
   */
  private double contribution(int pair, Link link, int memory) {
    Queue ends = graph.queue(graph.queueOfPair(pair));
    double left;
    if (ends.hasEnd(link.first()) && ends.hasEnd(link.second())) {
      left = 1;
    } else if (ends.hasEnd(link.first()) || ends.hasEnd(link.second())) {
      left =
          model.coherenceLeft(
              ends.hasEnd(link.first()) ? link.first() : link.second(), link.heraldingSteps());
    } else {
      left = leftByInnerLink(ends, link, memory);
    }
    return linkParameter(link) * left;
  }

  /**
   * If the two switches of an inner link swap together, both ends wait for its delay. If one swaps
   * earlier, a switch waits once and one end twice.
   */
  private double leftByInnerLink(Queue ends, Link link, int memory) {
    int steps = link.heraldingSteps();
    double first = model.coherenceLeft(ends.first(), steps);
    double second = model.coherenceLeft(ends.second(), steps);
    double better = Math.max(first, second);
    return Math.max(first * second, model.coherenceLeft(memory, steps) * better * better);
  }

  /** The fidelity after as many passes through the pair's rounds as an ebit can make. */
  private double delivered(int pair, double start, double delaySteps) {
    double parameter = afterPairRounds(pair, start, delaySteps);
    if (mayPurifyAgain(pair) && Werner.reaches(parameter, model.minFidelity(pair))) {
      for (double last = start; parameter > last; ) {
        last = parameter;
        parameter = Math.max(last, afterPairRounds(pair, last, delaySteps));
      }
    }
    return Werner.fidelity(parameter);
  }

  /** In each round the ends wait for twice the delay between them, which may all fall on one. */
  private double afterPairRounds(int pair, double parameter, double delaySteps) {
    Queue ends = graph.queue(graph.queueOfPair(pair));
    double better =
        Math.max(
            model.coherenceLeft(ends.first(), (int) delaySteps),
            model.coherenceLeft(ends.second(), (int) delaySteps));
    return purified(parameter, model.purifyRounds(pair), better * better);
  }

  private static double purified(double start, int rounds, double leftWhileWaiting) {
    double parameter = start;
    for (int round = 0; round < rounds; round++) {
      parameter = Werner.purified(parameter, parameter) * leftWhileWaiting;
    }
    return parameter;
  }

  /** Werner parameters multiply along a path, so these add up. */
  private static double loss(double parameter) {
    return -StrictMath.log(parameter);
  }

  private double swapLoss(int node) {
    return loss(1 - node(node).swapNoise());
  }

  /** The switch whose memory decays least. */
  private int bestMemory() {
    if (bestMemory < 0) {
      bestMemory = bestMemoryOf(Arrays.stream(graph.switches()));
    }
    return bestMemory;
  }

  private int bestMemoryOf(IntStream nodes) {
    return nodes
        .boxed()
        .max(Comparator.comparingDouble(node -> node(node).coherenceSeconds()))
        .orElseThrow();
  }

  private Node node(int node) {
    return model.network().nodes().get(node);
  }

  private Link linkOf(int queue) {
    return model.network().links().get(graph.queue(queue).link());
  }
}
