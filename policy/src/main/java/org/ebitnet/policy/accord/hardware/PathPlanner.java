package org.ebitnet.policy.accord.hardware;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.accord.PathFinder;
import org.ebitnet.policy.path.LinkSupply;
import org.ebitnet.policy.path.NodePath;
import org.ebitnet.policy.path.PathOption;

/**
 * Spreads each pair's mean demand over paths, so that the busiest links are as idle as can be. In
 * each round a link's price is a power of its load, and each pair moves a shrinking part of its
 * flow to its cheapest option: the Frank–Wolfe method. Only the ratios of the demands matter.
 */
final class PathPlanner {
  private static final int ROUNDS = 40;
  private static final int ROUNDS_PER_SEARCH = 4;
  private static final int PRICE_POWER = 2;

  /** A path that would carry less of its pair's flow is left out. */
  private static final double LEAST_SHARE = 0.03;

  /** How many times as busy a pair's busiest link must be without a path that it keeps. */
  private static final double CLEAR_RELIEF = 1.25;

  /** The price of an idle link, beside 1 for the busiest. */
  private static final double LEAST_PRICE = 1e-3;

  /** The flow of a pair that expects no demand, beside 1 for the largest. */
  private static final double LEAST_RATE = 1e-3;

  private final NetworkModel model;
  private final SwapGraph graph;

  /** By pair: its paths, by their nodes. */
  private final List<Map<List<Integer>, PathOptions>> paths = new ArrayList<>();

  /** By pair: the share of its flow that each option carries. */
  private final List<Map<PathOption, Double>> shares = new ArrayList<>();

  /** By pair: its flow, beside 1 for the largest. */
  private final double[] rates;

  /** By queue: the share of its link's time that the flows take, and the price of a step of it. */
  private final double[] loads;

  private final double[] prices;

  /**
   * By queue: the pairs whose main route crosses its link. That is the first that can deliver, so
   * that neither a further route nor a link's rate moves a saturated pair onto another's links.
   */
  private final List<Set<Integer>> mainPairs;

  private PathPlanner(NetworkModel model) {
    this.model = model;
    graph = model.graph();
    loads = new double[graph.queueCount()];
    prices = new double[graph.queueCount()];
    Arrays.fill(prices, 1);
    rates = new double[graph.pairCount()];
    for (int pair = 0; pair < graph.pairCount(); pair++) {
      paths.add(new LinkedHashMap<>());
      shares.add(new LinkedHashMap<>());
      for (List<Integer> route : model.routes(pair)) {
        addPath(pair, route);
      }
    }
    mainPairs = Stream.<Set<Integer>>generate(HashSet::new).limit(graph.queueCount()).toList();
    for (int pair = 0; pair < graph.pairCount(); pair++) {
      Integer own = pair;
      List<PathOption> options = optionsOf(pair);
      options.stream()
          .filter(option -> !option.isHopeless())
          .findFirst()
          .or(() -> options.stream().min(Comparator.comparingDouble(option -> option.cost(prices))))
          .ifPresent(
              main -> main.path.linkQueues().forEach(queue -> mainPairs.get(queue).add(own)));
    }
  }

  /**
   * The options that the run uses, at most one for each path, with the weight of each when ebits
   * are dealt: its share of its pair's flow. A saturated pair has no backlog to speak for it, so
   * its weight also falls with the links' time that it needs.
   */
  static Map<PathOption, Double> weights(NetworkModel model) {
    return new PathPlanner(model).plan();
  }

  private Map<PathOption, Double> plan() {
    List<List<PathOption>> kept = spread(true);
    boolean dropped = false;
    for (int pair = 0; pair < graph.pairCount(); pair++) {
      List<NodePath> needed =
          withoutNeedlessOverlap(pair, kept.get(pair)).stream().map(option -> option.path).toList();
      dropped |= needed.size() < kept.get(pair).size();
      paths.get(pair).values().removeIf(options -> !needed.contains(options.path));
    }
    if (dropped) {
      // The orders of swaps were chosen for the overlap.
      shares.forEach(Map::clear);
      Arrays.fill(prices, 1);
      kept = spread(false);
    }
    Map<PathOption, Double> weights = new LinkedHashMap<>();
    for (int pair = 0; pair < graph.pairCount(); pair++) {
      for (PathOption option : kept.get(pair)) {
        double share = Math.max(LEAST_SHARE, shares.get(pair).getOrDefault(option, 0.0));
        weights.put(option, model.saturated(pair) ? rates[pair] * share : share);
      }
    }
    return weights;
  }

  /** Spreads the demands, and gives each pair's options that then carry some. */
  private List<List<PathOption>> spread(boolean findsPaths) {
    for (int round = 0; round < ROUNDS; round++) {
      if (findsPaths && round % ROUNDS_PER_SEARCH == 0) {
        addCheapestPaths();
      }
      shift(round, pair -> optionsOf(pair).stream().filter(this::isAllowed).toList());
    }
    List<List<PathOption>> kept = shares.stream().map(this::oneForEachPath).toList();
    for (int round = 0; round < ROUNDS; round++) {
      shift(round, kept::get);
    }
    return kept;
  }

  private List<PathOption> optionsOf(int pair) {
    return paths.get(pair).values().stream().flatMap(path -> path.at(prices).stream()).toList();
  }

  /**
   * A saturated pair would fill a detour, and take more from the other pairs there than it gained.
   */
  private boolean isAllowed(PathOption option) {
    int pair = option.path.pair;
    return !model.saturated(pair)
        || option
            .path
            .linkQueues()
            .allMatch(
                queue -> mainPairs.get(queue).isEmpty() || mainPairs.get(queue).contains(pair));
  }

  /** Round 0 moves the whole flow, and so starts afresh from the present prices. */
  private void shift(int round, IntFunction<List<PathOption>> options) {
    double moved = 2.0 / (round + 2);
    for (int pair = 0; pair < graph.pairCount(); pair++) {
      Map<PathOption, Double> own = shares.get(pair);
      own.replaceAll((option, share) -> share * (1 - moved));
      options.apply(pair).stream()
          .min(Comparator.comparingDouble(option -> option.cost(prices)))
          .ifPresent(cheapest -> own.merge(cheapest, moved, Double::sum));
    }
    setRates();
    Arrays.fill(loads, 0);
    shares.forEach(own -> own.forEach(this::addLoad));
    double busiest = Arrays.stream(loads).max().orElseThrow();
    Arrays.setAll(
        prices, queue -> LEAST_PRICE + StrictMath.pow(loads[queue] / busiest, PRICE_POWER));
  }

  /** A saturated pair asks for the inverse of the links' time that its most used option takes. */
  private void setRates() {
    for (int pair = 0; pair < rates.length; pair++) {
      rates[pair] = model.demandRate(pair);
      if (model.saturated(pair) && !shares.get(pair).isEmpty()) {
        PathOption main =
            Collections.max(shares.get(pair).entrySet(), Map.Entry.comparingByValue()).getKey();
        rates[pair] = 1 / IntStream.range(0, main.path.hops).mapToDouble(main::load).sum();
      }
    }
    double largest = Arrays.stream(rates).max().orElseThrow();
    Arrays.setAll(rates, pair -> largest == 0 ? 1 : Math.max(rates[pair] / largest, LEAST_RATE));
  }

  /** A pair that may never be served is not allowed to set the prices for the others. */
  private void addLoad(PathOption option, double share) {
    double flow = rates[option.path.pair] * share * (option.isHopeless() ? option.timelyShare : 1);
    for (int hop = 0; hop < option.path.hops; hop++) {
      loads[option.path.linkQueue(hop)] += flow * option.load(hop);
    }
  }

  /** Keeps the paths that carry enough, each with the option that does best with all its flow. */
  private List<PathOption> oneForEachPath(Map<PathOption, Double> own) {
    Map<NodePath, List<PathOption>> byPath = new LinkedHashMap<>();
    own.keySet()
        .forEach(
            option -> byPath.computeIfAbsent(option.path, path -> new ArrayList<>()).add(option));
    List<PathOption> kept = new ArrayList<>();
    for (List<PathOption> options : byPath.values()) {
      double share = options.stream().mapToDouble(option -> own.getOrDefault(option, 0.0)).sum();
      if (share >= LEAST_SHARE) {
        options.forEach(option -> addLoad(option, -own.getOrDefault(option, 0.0)));
        PathOption best =
            Collections.min(options, Comparator.comparingDouble(option -> strain(option, share)));
        addLoad(best, share);
        kept.add(best);
      }
    }
    return kept;
  }

  /**
   * Paths that share a link lose some of its ebits to each other. So a pair gives up each further
   * path that shares one, unless its busiest link would be clearly busier without that path.
   */
  private List<PathOption> withoutNeedlessOverlap(int pair, List<PathOption> options) {
    Map<PathOption, Double> own = shares.get(pair);
    List<PathOption> smallestFirst = new ArrayList<>(options);
    smallestFirst.sort(Comparator.comparingDouble(option -> own.getOrDefault(option, 0.0)));
    List<PathOption> kept = new ArrayList<>(options);
    for (int place = 0; place < options.size() - 1; place++) {
      PathOption detour = smallestFirst.get(place);
      PathOption main = smallestFirst.get(options.size() - 1);
      double share = own.getOrDefault(detour, 0.0);
      double busiest = busiestLoad(kept);
      addLoad(detour, -share);
      boolean sharesALink =
          kept.stream()
              .anyMatch(other -> !other.equals(detour) && other.path.sharesALinkWith(detour.path));
      addLoad(main, share);
      if (sharesALink && busiestLoad(kept) < CLEAR_RELIEF * busiest) {
        kept.remove(detour);
        own.merge(main, share, Double::sum);
      } else {
        addLoad(main, -share);
        addLoad(detour, share);
      }
    }
    return kept;
  }

  private double busiestLoad(List<PathOption> options) {
    return options.stream()
        .flatMapToInt(option -> option.path.linkQueues())
        .mapToDouble(queue -> loads[queue])
        .max()
        .orElseThrow();
  }

  /** The sum over a path's links whose slope is their price, if the option were added. */
  private double strain(PathOption option, double share) {
    double strain = 0;
    for (int hop = 0; hop < option.path.hops; hop++) {
      double added = rates[option.path.pair] * share * option.load(hop);
      strain +=
          StrictMath.pow(Math.max(0, loads[option.path.linkQueue(hop)]) + added, PRICE_POWER + 1);
    }
    return strain;
  }

  /** Adds paths that join parts of different routes, where those are the cheapest. */
  private void addCheapestPaths() {
    double[] ebitPrices = new double[graph.queueCount()];
    for (int queue = 0; queue < ebitPrices.length; queue++) {
      if (graph.queue(queue).physical()) {
        ebitPrices[queue] = prices[queue] * LinkSupply.of(model, queue).busySteps();
      }
    }
    PathFinder finder = new PathFinder(model, ebitPrices, new BitSet());
    for (int pair = 0; pair < graph.pairCount(); pair++) {
      List<Integer> nodes = new ArrayList<>(finder.cheapest(graph.queueOfPair(pair)));
      if (!nodes.isEmpty() && nodes.stream().distinct().count() == nodes.size()) {
        if (!nodes.get(0).equals(model.routes(pair).get(0).get(0))) {
          Collections.reverse(nodes);
        }
        addPath(pair, nodes);
      }
    }
  }

  private void addPath(int pair, List<Integer> nodes) {
    if (!paths.get(pair).containsKey(nodes)) {
      NodePath path = new NodePath(model, pair, nodes);
      if (IntStream.range(0, path.hops).allMatch(hop -> model.ebitRate(path.linkQueue(hop)) > 0)) {
        paths.get(pair).put(nodes, new PathOptions(path));
      }
    }
  }
}
