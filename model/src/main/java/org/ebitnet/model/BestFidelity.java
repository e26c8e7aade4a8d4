package org.ebitnet.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.ebitnet.model.CheapestPaths.Cost;
import org.jspecify.annotations.Nullable;

/**
 * The highest fidelity that the hardware can deliver under a policy that orders no purification:
 * every link has an ebit just when it is needed, and nothing waits but for news. It is exact with
 * instant heralding, and on a chain whose nodes have one kind of memory if the pair does not
 * purify. Otherwise it is an upper bound, as it is where a link's correlation is negative.
 *
 * <p>It takes better ebits to give a better purified one. DEJMPS can break that rule, if a pair
 * purifies ebits from routes with unlike errors.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class BestFidelity {
  /** A path from one end of a pair to the other, with the best fidelity along it. */
  record Path(List<Integer> nodes, double fidelity) {}

  /** The links on routes, and after them the pairs that may purify again, as hops. */
  private record Walks(List<Link> links, List<Integer> pairs, CheapestPaths paths) {}

  /** The nodes whose memories depolarise least and dephase least. */
  private record BestMemory(int coherent, int inPhase) {}

  private final NetworkModel model;
  private final SwapGraph graph;
  private final Purification purification;

  /** What all pairs share. Each is worked out when it is first needed. */
  private volatile BestStates @Nullable [] bestByQueue;

  private volatile @Nullable Walks walks;
  private volatile @Nullable BestMemory bestMemory;

  public BestFidelity(NetworkModel model) {
    this.model = model;
    graph = model.graph();
    purification = model.network().hardware().purification();
  }

  /** For an ebit made of one ebit from each hop of a route, after the pair's own purification. */
  public double ofRoute(int pair, List<Integer> route) {
    Correlations state = Correlations.PERFECT;
    double delaySteps = 0;
    for (int hop = 1; hop < route.size(); hop++) {
      Link link = linkOf(graph.queueBetween(route.get(hop - 1), route.get(hop)));
      double noise = hop == 1 ? 0 : node(route.get(hop - 1)).swapNoise();
      state = state.swappedWith(contribution(pair, link, bestMemory()), noise);
      delaySteps += link.heraldingSteps();
    }
    return Werner.fidelity(afterPairRounds(pair, BestStates.of(state), delaySteps).parameter());
  }

  /** For an ebit made along a route, which may skip nodes wherever a link leads past them. */
  public double withShortcuts(int pair, List<Integer> route) {
    BestStates[] best = new BestStates[route.size()];
    double[] leastDelay = new double[route.size()];
    Arrays.fill(best, BestStates.NONE);
    best[0] = BestStates.of(Correlations.PERFECT);
    for (int to = 1; to < route.size(); to++) {
      leastDelay[to] = Double.POSITIVE_INFINITY;
      for (int from = 0; from < to; from++) {
        int queue = graph.queueBetween(route.get(from), route.get(to));
        if (graph.queue(queue).physical()) {
          Link link = linkOf(queue);
          double noise = from == 0 ? 0 : node(route.get(from)).swapNoise();
          BestStates ofLink = BestStates.of(contribution(pair, link, bestMemory()));
          best[to] = best[to].or(best[from].swappedWith(ofLink, noise));
          leastDelay[to] = Math.min(leastDelay[to], leastDelay[from] + link.heraldingSteps());
        }
      }
    }
    return delivered(pair, best[route.size() - 1], leastDelay[route.size() - 1]);
  }

  /** For a pair, by any swaps. They may join parts of different routes. */
  public double ofPair(int pair) {
    return model.lateHeralding() ? byAnyPath(pair) : delivered(pair, statesInQueue(pair), 0);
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
    return linkState(link).parameter();
  }

  /** The state of a link's ebit as it joins its queue. */
  public Correlations linkState(Link link) {
    Correlations leftWhileWaiting =
        model
            .storage(link.first(), link.heraldingSteps())
            .times(model.storage(link.second(), link.heraldingSteps()));
    return purification.afterRounds(
        link.correlations().times(leftWhileWaiting), link.purifyRounds(), leftWhileWaiting);
  }

  /** The best path over all the network's links that make ebits, whether on a route or not. */
  Optional<Path> bestPath(int pair) {
    List<Link> links = model.network().links().stream().filter(link -> link.rateHz() > 0).toList();
    BestMemory memory = bestMemoryOf(IntStream.range(0, graph.nodeCount()).toArray());
    List<Integer> nodes =
        cheapest(
                pair,
                new CheapestPaths(graph.nodeCount(), hops(links)),
                hop -> Cost.of(contribution(pair, links.get(hop), memory)),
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
    BestMemory memory = bestMemoryOf(nodes.stream().mapToInt(Integer::intValue).toArray());
    Cost cost =
        Stream.concat(
                crossed.stream().map(link -> Cost.of(contribution(pair, link, memory))),
                nodes.subList(1, nodes.size() - 1).stream().map(this::swapCost))
            .reduce(Cost.FREE, Cost::plus);
    double delaySteps = crossed.stream().mapToDouble(Link::heraldingSteps).sum();
    return new Path(
        nodes,
        Werner.fidelity(afterPairRounds(pair, BestStates.of(cost.left()), delaySteps).parameter()));
  }

  /** The states in which a pair can take an ebit from its queue, under instant heralding. */
  @API(status = API.Status.INTERNAL)
  public BestStates statesInQueue(int pair) {
    BestStates[] best = bestByQueue;
    if (best == null) {
      best = bestOfEachQueue();
      bestByQueue = best;
    }
    return best[graph.queueOfPair(pair)];
  }

  private BestStates[] bestOfEachQueue() {
    BestStates[] best = new BestStates[graph.queueCount()];
    Arrays.setAll(
        best,
        queue ->
            graph.queue(queue).physical()
                ? BestStates.of(linkBound(linkOf(queue)))
                : BestStates.NONE);
    double[] noise = model.network().nodes().stream().mapToDouble(Node::swapNoise).toArray();
    // There may be millions of swaps, and these two rule most of them out.
    double[] highest = Arrays.stream(best).mapToDouble(BestStates::highestCorrelation).toArray();
    double[] matched = Arrays.stream(best).mapToDouble(BestStates::matchedCorrelation).toArray();
    // No swap raises a correlation, so cycles come to rest.
    BestStates[] before;
    do {
      before = best.clone();
      graph.forEachSwap(
          (via, left, right, child) -> {
            if (Werner.swapped(highest[left], highest[right], noise[via]) > matched[child]) {
              best[child] = best[child].or(best[left].swappedWith(best[right], noise[via]));
              highest[child] = best[child].highestCorrelation();
              matched[child] = best[child].matchedCorrelation();
            }
          });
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
    IntFunction<Cost> delay =
        hop -> hop < links ? Cost.even(all.links.get(hop).heraldingSteps()) : Cost.BARRED;
    IntFunction<Cost> loss =
        hop -> {
          if (hop < links) {
            return Cost.of(contributionToAnyWalk(pair, all.links.get(hop)));
          }
          return all.pairs.get(hop - links) == pair ? Cost.BARRED : Cost.FREE;
        };
    double ofBestPath =
        delivered(
            pair,
            BestStates.of(cheapest(pair, all.paths, loss, graph::swapsAt).cost().left()),
            all.paths
                .between(ends.first(), ends.second(), delay, node -> Cost.FREE)
                .cost()
                .overall());
    // DEJMPS may make more of a path of a lower fidelity.
    return purification == Purification.DEJMPS && model.purifyRounds(pair) > 0
        ? model.routes(pair).stream()
            .mapToDouble(route -> withShortcuts(pair, route))
            .reduce(ofBestPath, Math::max)
        : ofBestPath;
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
      int pair, CheapestPaths paths, IntFunction<Cost> hopLoss, IntPredicate swaps) {
    List<Integer> route = model.routes(pair).get(0);
    return paths.between(
        route.get(0),
        route.get(route.size() - 1),
        hopLoss,
        node -> swaps.test(node) ? swapCost(node) : Cost.BARRED);
  }

  private static List<CheapestPaths.Hop> hops(List<Link> links) {
    return links.stream().map(link -> new CheapestPaths.Hop(link.first(), link.second())).toList();
  }

  /**
   * Where an end of the pair swaps too, a walk can come back to it, and its link be an inner one.
   */
  private Correlations contributionToAnyWalk(int pair, Link link) {
    Queue ends = graph.queue(graph.queueOfPair(pair));
    boolean mayBeInner = IntStream.of(link.first(), link.second()).allMatch(graph::swapsAt);
    Correlations usual = contribution(pair, link, bestMemory());
    return mayBeInner
        ? higher(usual, linkBound(link).times(leftByInnerLink(ends, link, bestMemory())))
        : usual;
  }

  /** Two negative correlations can make a positive one, so only their sizes bound a longer ebit. */
  private Correlations linkBound(Link link) {
    Correlations state = linkState(link);
    return new Correlations(Math.abs(state.x()), Math.abs(state.y()), Math.abs(state.z()));
  }

  /**
   * A link's ebit, after the least wait for swap news that its delay forces on a pair. An end must
   * hear of the swap beyond its own link.
   */
  private Correlations contribution(int pair, Link link, BestMemory memory) {
    Queue ends = graph.queue(graph.queueOfPair(pair));
    Correlations left;
    if (ends.hasEnd(link.first()) && ends.hasEnd(link.second())) {
      left = Correlations.PERFECT;
    } else if (ends.hasEnd(link.first()) || ends.hasEnd(link.second())) {
      left =
          model.storage(
              ends.hasEnd(link.first()) ? link.first() : link.second(), link.heraldingSteps());
    } else {
      left = leftByInnerLink(ends, link, memory);
    }
    return linkBound(link).times(left);
  }

  /**
   * If the two switches of an inner link swap together, both ends wait for its delay. If one swaps
   * earlier, a switch waits once and one end twice.
   */
  private Correlations leftByInnerLink(Queue ends, Link link, BestMemory memory) {
    int steps = link.heraldingSteps();
    Correlations first = model.storage(ends.first(), steps);
    Correlations second = model.storage(ends.second(), steps);
    Correlations better = higher(first, second);
    Correlations atSwitch =
        higher(model.storage(memory.coherent, steps), model.storage(memory.inPhase, steps));
    return higher(first.times(second), atSwitch.times(better).times(better));
  }

  /** The fidelity after as many passes through the pair's rounds as an ebit can make. */
  private double delivered(int pair, BestStates start, double delaySteps) {
    BestStates best = afterPairRounds(pair, start, delaySteps);
    if (mayPurifyAgain(pair) && Werner.reaches(best.parameter(), model.minFidelity(pair))) {
      for (BestStates last = start; best.parameter() > last.parameter(); ) {
        last = best;
        best = last.or(afterPairRounds(pair, last, delaySteps));
      }
    }
    return Werner.fidelity(best.parameter());
  }

  /** In each round the ends wait for twice the delay between them, which may all fall on one. */
  private BestStates afterPairRounds(int pair, BestStates start, double delaySteps) {
    Queue ends = graph.queue(graph.queueOfPair(pair));
    Correlations better =
        higher(
            model.storage(ends.first(), (int) delaySteps),
            model.storage(ends.second(), (int) delaySteps));
    BestStates best = start;
    for (int round = 0; round < model.purifyRounds(pair); round++) {
      best =
          best.with(
              best,
              (kept, spent) -> purification.purified(kept, spent).times(better.times(better)));
    }
    return best;
  }

  private static Correlations higher(Correlations one, Correlations other) {
    return new Correlations(
        Math.max(one.x(), other.x()), Math.max(one.y(), other.y()), Math.max(one.z(), other.z()));
  }

  private Cost swapCost(int node) {
    return Cost.of(Correlations.werner(1 - node(node).swapNoise()));
  }

  /** Among the switches. */
  private BestMemory bestMemory() {
    BestMemory known = bestMemory;
    if (known == null) {
      known = bestMemoryOf(graph.switches());
      bestMemory = known;
    }
    return known;
  }

  /** Both kinds of decay lower the X and Y correlations. */
  private BestMemory bestMemoryOf(int[] nodes) {
    return new BestMemory(
        slowest(nodes, node -> 1 / node.coherenceSeconds()),
        slowest(nodes, node -> 1 / node.coherenceSeconds() + 1 / node.dephasingSeconds()));
  }

  private int slowest(int[] nodes, ToDoubleFunction<Node> decayHz) {
    return Arrays.stream(nodes)
        .boxed()
        .min(Comparator.comparingDouble(node -> decayHz.applyAsDouble(node(node))))
        .orElseThrow();
  }

  private Node node(int node) {
    return model.network().nodes().get(node);
  }

  private Link linkOf(int queue) {
    return model.network().links().get(graph.queue(queue).link());
  }
}
