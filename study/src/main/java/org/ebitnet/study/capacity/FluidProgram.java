package org.ebitnet.study.capacity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ebitnet.model.Link;
import org.ebitnet.model.LinkYield;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.model.SwapGraph;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;
import org.ojalgo.structure.Access1D;

/**
 * The linear program behind the fluid bound: the largest λ such that the links, if they lose
 * nothing in memory, can serve the load {@code fixed + λ·direction}.
 *
 * <p>Written over transitions it has tens of thousands of columns. Here a column is a whole tree of
 * swaps and a row is a link or a pair, and trees are added while the links' dual prices y show a
 * cheaper one. For any y ≥ 0, a load x that can be served has Σ cost(pair)·x(pair) ≤ Σ y·α. Each
 * answer is such an inequality, worked out from the network itself, so it holds whatever the
 * solver's rounding.
 *
 * <p>In a large network few links are near full. The program then has rows only for the fullest,
 * and gains one for each other link that a solution overloads.
 */
@SuppressWarnings("ArrayRecordComponent") // These records are never compared or hashed.
final class FluidProgram {
  /** The relative gap between the trees found and the inequality at which a search stops. */
  private static final double TOLERANCE = 1e-8;

  /** Added to every price, so that a short tree is preferred among links that cost nothing. */
  private static final double LEAST_PRICE = 1e-12;

  /** A smaller share of the highest price is the solver's noise. */
  private static final double NOTABLE_PRICE = 1e-6;

  private static final int MOST_ROUNDS = 1_000;

  /** With no more links than this, each has a row from the start. */
  private static final int FEW_LINKS = 300;

  /** The fewest overloaded links that gain a row at once, if there are so many. */
  private static final int NEW_ROWS = 16;

  static {
    // ojAlgo otherwise prints a note about unknown hardware on standard output.
    System.setProperty("shut.up.ojAlgo", "true");
  }

  /**
   * Every load x that can be served has {@code costs · x ≤ budget}.
   *
   * @param pricedLinks the network's links that the inequality rests on, each of which is full
   *     whenever a load meets it
   */
  record Cut(double[] costs, double budget, List<Integer> pricedLinks) {
    double costOf(double[] load) {
      return IntStream.range(0, load.length)
          .filter(pair -> load[pair] > 0)
          .mapToDouble(pair -> costs[pair] * load[pair])
          .sum();
    }

    double reach(double[] fixed, double[] direction) {
      return (budget - costOf(fixed)) / costOf(direction);
    }
  }

  /**
   * A way to serve a pair.
   *
   * @param links those that it takes ebits from, in rising order
   * @param linkUse for each of them, the share of its ebits that one demand a step takes
   * @param capacity the demands a step at which its busiest link is full
   */
  private record ServiceTree(int pair, int[] links, double[] linkUse, double capacity) {
    double cost(double[] prices) {
      double sum = 0;
      for (int entry = 0; entry < links.length; entry++) {
        sum += prices[links[entry]] * linkUse[entry];
      }
      return sum;
    }

    void addUse(double demands, double[] used) {
      for (int entry = 0; entry < links.length; entry++) {
        used[links[entry]] += demands * linkUse[entry];
      }
    }

    int busiestLink() {
      return links[
          IntStream.range(0, links.length)
              .boxed()
              .max(Comparator.comparingDouble(entry -> linkUse[entry]))
              .orElseThrow()];
    }
  }

  /**
   * The best that the trees found so far can do, within the links that have rows.
   *
   * @param reached its λ
   * @param prices of each link, and 0 without a row
   * @param used the share of each link's ebits that it takes
   */
  private record Solution(double reached, double[] prices, double[] used) {}

  private final SwapGraph graph;
  private final double swapSuccess;
  private final int[] linkQueues;
  private final double[] supply;

  private final List<ServiceTree> trees = new ArrayList<>();

  /** The links that have a row. */
  private final BitSet limiting = new BitSet();

  /** For each pair, roughly the most that it can be served alone; 0 if no route makes ebits. */
  private final double[] scales;

  FluidProgram(NetworkModel model) {
    this(model, link -> 1);
  }

  /** Takes a factor for the rate of each of the network's links. */
  FluidProgram(NetworkModel model, IntToDoubleFunction rateFactors) {
    graph = model.graph();
    swapSuccess = model.network().hardware().swapSuccess();
    IntToDoubleFunction factor = queue -> rateFactors.applyAsDouble(graph.queue(queue).link());
    linkQueues =
        IntStream.range(0, graph.queueCount())
            .filter(
                queue ->
                    model.ebitRate(queue) > 0
                        && supply(model, queue) > 0
                        && factor.applyAsDouble(queue) > 0)
            .toArray();
    supply =
        Arrays.stream(linkQueues)
            .mapToDouble(queue -> supply(model, queue) * factor.applyAsDouble(queue))
            .toArray();
    if (supply.length <= FEW_LINKS) {
      limiting.set(0, supply.length);
    }
    SwapTrees widest = cheapest(Arrays.stream(supply).map(unused -> 1).toArray());
    scales = new double[graph.pairCount()];
    for (int pair = 0; pair < scales.length; pair++) {
      if (Double.isFinite(widest.cost(pair))) {
        scales[pair] = add(widest, pair).capacity;
      }
    }
  }

  /** The most live ebits that join a link's queue in a step, after the link's purification. */
  private static double supply(NetworkModel model, int queue) {
    Link link = model.network().links().get(model.graph().queue(queue).link());
    return model.ebitRate(queue)
        * LinkYield.usableShare(model.network(), link, model.stepSeconds())
        / PurificationCosts.ofLink(link, model.network().hardware().purification());
  }

  /** The multiple of a load that can be served with one tree for each pair: a lower bound. */
  double reachOfFirstTrees(double[] load) {
    return 1 / Arrays.stream(useOfFirstTrees(load)).max().orElse(0);
  }

  private double[] useOfFirstTrees(double[] load) {
    double[] used = new double[supply.length];
    long connectedPairs = Arrays.stream(scales).filter(scale -> scale > 0).count();
    trees.subList(0, (int) connectedPairs).forEach(tree -> tree.addUse(load[tree.pair], used));
    return used;
  }

  /** Whether every pair with a load has a route that makes ebits. */
  boolean connects(double[] load) {
    return IntStream.range(0, load.length).allMatch(pair -> load[pair] == 0 || scales[pair] > 0);
  }

  /**
   * The inequality that stops the load first along a direction.
   *
   * @param fixed a load that the trees found so far can serve
   * @param enough a λ at which to give up tightening, once trees are found that reach it
   */
  Cut tightest(double[] fixed, double[] direction, double enough) {
    double stride =
        IntStream.range(0, scales.length)
            .filter(pair -> direction[pair] > 0)
            .mapToDouble(pair -> scales[pair] / direction[pair])
            .min()
            .orElseThrow();
    Cut best = null;
    addRows(useOfFirstTrees(direction), 0);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Solution solution = solve(fixed, direction, stride);
      if (addRows(solution.used, 1 + TOLERANCE)) {
        continue;
      }
      double reached = solution.reached;
      double[] prices = solution.prices;
      double dearest = Arrays.stream(prices).max().orElseThrow();
      Arrays.setAll(prices, link -> prices[link] + LEAST_PRICE * dearest);
      SwapTrees cheapest = cheapest(prices);
      Cut cut =
          new Cut(
              IntStream.range(0, scales.length).mapToDouble(cheapest::cost).toArray(),
              Arrays.stream(prices).sum(),
              IntStream.range(0, prices.length)
                  .filter(link -> prices[link] > NOTABLE_PRICE * dearest)
                  .mapToObj(link -> graph.queue(linkQueues[link]).link())
                  .toList());
      if (best == null || cut.reach(fixed, direction) < best.reach(fixed, direction)) {
        best = cut;
      }
      if (reached >= enough
          || best.reach(fixed, direction) <= reached * (1 + TOLERANCE)
          || !addCheaper(cheapest, prices, fixed, direction)) {
        return best;
      }
    }
    throw new RunFailedException("the program of the fluid bound did not converge");
  }

  /**
   * Gives rows to the fullest links that have none and are used above a share, if there are any.
   */
  private boolean addRows(double[] used, double share) {
    List<Integer> fullest =
        IntStream.range(0, used.length)
            .filter(link -> !limiting.get(link) && used[link] > share)
            .boxed()
            .sorted(Comparator.comparingDouble(link -> -used[link]))
            .limit(Math.max(NEW_ROWS, limiting.cardinality() / 2))
            .toList();
    fullest.forEach(limiting::set);
    return !fullest.isEmpty();
  }

  private boolean addCheaper(
      SwapTrees cheapest, double[] prices, double[] fixed, double[] direction) {
    double[] known = new double[scales.length];
    Arrays.fill(known, Double.POSITIVE_INFINITY);
    for (ServiceTree tree : trees) {
      known[tree.pair] = Math.min(known[tree.pair], tree.cost(prices));
    }
    int before = trees.size();
    for (int pair = 0; pair < known.length; pair++) {
      if (fixed[pair] + direction[pair] > 0 && cheapest.cost(pair) < known[pair] * (1 - 1e-10)) {
        // A tree that crossed no row would be without limit.
        limiting.set(add(cheapest, pair).busiestLink());
      }
    }
    return trees.size() > before;
  }

  /**
   * Solves the program over the trees found so far. Column 0 is λ divided by {@code stride}, and
   * each other column is a tree. There is a row for each link, and then one for each pair. Every
   * row and column is scaled to be near 1, since fibre losses set link rates many decades apart.
   */
  private Solution solve(double[] fixed, double[] direction, double stride) {
    int[] links = limiting.stream().toArray();
    int[] pairs = pairsWithRows();
    List<ServiceTree> columns =
        trees.stream().filter(tree -> Arrays.binarySearch(pairs, tree.pair) >= 0).toList();
    R064Store rows = R064Store.FACTORY.make(links.length + pairs.length, 1 + columns.size());
    R064Store limits = R064Store.FACTORY.make(links.length + pairs.length, 1);
    for (int row = 0; row < links.length; row++) {
      limits.set(row, 0, 1.0);
    }
    for (int place = 0; place < pairs.length; place++) {
      int pair = pairs[place];
      if (scales[pair] > 0) {
        rows.set(links.length + place, 0, direction[pair] * stride / scales[pair]);
        limits.set(links.length + place, 0, -fixed[pair] / scales[pair]);
      }
    }
    for (int column = 1; column <= columns.size(); column++) {
      ServiceTree tree = columns.get(column - 1);
      for (int entry = 0; entry < tree.links.length; entry++) {
        int row = Arrays.binarySearch(links, tree.links[entry]);
        if (row >= 0) {
          rows.set(row, column, tree.linkUse[entry] * tree.capacity);
        }
      }
      rows.set(
          links.length + Arrays.binarySearch(pairs, tree.pair),
          column,
          -tree.capacity / scales[tree.pair]);
    }
    Optimisation.Result result = maximiseFirstColumn(rows, limits);
    double reached = result.doubleValue(0) * stride;
    Access1D<?> duals = result.getDualSolution().orElseThrow().get();
    double[] prices = new double[supply.length];
    for (int row = 0; row < links.length; row++) {
      prices[links[row]] = Math.abs(duals.doubleValue(row));
    }
    double[] loadOfRest = new double[fixed.length];
    Arrays.setAll(
        loadOfRest,
        pair ->
            Arrays.binarySearch(pairs, pair) >= 0 ? 0 : fixed[pair] + reached * direction[pair]);
    double[] used = useOfFirstTrees(loadOfRest);
    for (int column = 1; column <= columns.size(); column++) {
      ServiceTree tree = columns.get(column - 1);
      tree.addUse(result.doubleValue(column) * tree.capacity, used);
    }
    return new Solution(reached, prices, used);
  }

  /** In rising order. Each other pair has just its first tree, which crosses no link with a row. */
  private int[] pairsWithRows() {
    return limiting.cardinality() == supply.length
        ? IntStream.range(0, scales.length).toArray()
        : trees.stream()
            .filter(tree -> Arrays.stream(tree.links).anyMatch(limiting::get))
            .mapToInt(ServiceTree::pair)
            .distinct()
            .sorted()
            .toArray();
  }

  private static Optimisation.Result maximiseFirstColumn(R064Store rows, R064Store limits) {
    double[] minimised = new double[rows.getColDim()];
    minimised[0] = -1;
    Optimisation.Result solution =
        LinearSolver.newBuilder(minimised).inequalities(rows, limits).lower(0.0).build().solve();
    if (!solution.getState().isOptimal()) {
      throw new RunFailedException(
          "the program of the fluid bound was not solved: " + solution.getState());
    }
    return solution;
  }

  /** The cheapest trees, given for each link the price of all that it makes in a step. */
  private SwapTrees cheapest(double[] linkPrices) {
    double[] prices = new double[graph.queueCount()];
    Arrays.fill(prices, Double.POSITIVE_INFINITY);
    for (int link = 0; link < linkQueues.length; link++) {
      prices[linkQueues[link]] = linkPrices[link] / supply[link];
    }
    return new SwapTrees(graph, swapSuccess, prices);
  }

  private ServiceTree add(SwapTrees cheapest, int pair) {
    SortedMap<Integer, Double> byQueue = cheapest.linkUseByQueue(pair);
    int[] links =
        byQueue.keySet().stream()
            .mapToInt(queue -> Arrays.binarySearch(linkQueues, queue))
            .toArray();
    double[] use = byQueue.values().stream().mapToDouble(ebits -> ebits).toArray();
    Arrays.setAll(use, entry -> use[entry] / supply[links[entry]]);
    ServiceTree tree =
        new ServiceTree(pair, links, use, 1 / Arrays.stream(use).max().orElseThrow());
    trees.add(tree);
    return tree;
  }
}
