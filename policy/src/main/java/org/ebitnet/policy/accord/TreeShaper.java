package org.ebitnet.policy.accord;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.path.NodePath;

/**
 * Chooses the swap tree of one path, by dynamic programming over its stretches. Costs are in shares
 * of the price of the path's links. With certain swaps the cheapest tree starts at the busiest
 * links and grows a link at a time; failing swaps make a balanced tree cheaper.
 */
final class TreeShaper {
  /** Each further seed must act in step with the first, which news that differs can upset. */
  private static final double SEED_COST = 1;

  /** A pair's or a link's queue is a poor place to wait: others take what they find there. */
  private static final double BUSY_QUEUE_COST = 0.12;

  /** Trees that share a queue pool their ebits, instead of each holding what the other lacks. */
  private static final double POOLING_GAIN = 0.012;

  /** The share of its worth that an ebit loses while it waits for a fully used link. */
  private static final double STALL_COST = 0.5;

  /** The best tree of a stretch; {@code via} is the position of its last swap, or 0 for a link. */
  private record Choice(int queue, int via, int seeds, double price, double cost) {}

  private static final Choice NONE = new Choice(-1, 0, 0, 0, Double.POSITIVE_INFINITY);

  private final SwapGraph graph;
  private final double swapSuccess;
  private final MeanFlow flow;
  private final List<Integer> path;
  private final int hops;

  /** By the positions of a stretch's two ends on the path. */
  private final Choice[][] best;

  private final List<Tree.Draw> links = new ArrayList<>();
  private final List<Tree.Swap> seeds = new ArrayList<>();
  private final List<Tree.Swap> joins = new ArrayList<>();
  private final List<Tree.Stretch> parts = new ArrayList<>();

  private TreeShaper(NetworkModel model, MeanFlow flow, List<Integer> path) {
    graph = model.graph();
    swapSuccess = model.network().hardware().swapSuccess();
    this.flow = flow;
    this.path = path;
    hops = path.size() - 1;
    best = new Choice[hops][hops + 1];
  }

  /** Empty if the path has no tree. {@code pooled} says which queues other pairs' trees pass. */
  static Optional<Tree> shape(
      NetworkModel model, MeanFlow flow, int pair, List<Integer> path, IntPredicate pooled) {
    return new TreeShaper(model, flow, path).shape(pair, pooled);
  }

  private Optional<Tree> shape(int pair, IntPredicate pooled) {
    int[] queues = IntStream.range(0, hops).map(hop -> queueOf(hop, hop + 1)).toArray();
    double total = Arrays.stream(queues).mapToDouble(flow::price).sum();
    if (total == Double.POSITIVE_INFINITY) {
      return Optional.empty();
    }
    for (int hop = 0; hop < hops; hop++) {
      double share = flow.price(queues[hop]) / total;
      best[hop][hop + 1] = new Choice(queues[hop], 0, 0, share, share);
    }
    for (int length = 2; length <= hops; length++) {
      for (int from = 0; from + length <= hops; from++) {
        best[from][from + length] = choose(from, from + length, pooled);
      }
    }
    if (best[0][hops].queue() < 0) {
      return Optional.empty();
    }
    collect(0, hops, 1);
    return Optional.of(
        new Tree(
            pair, List.copyOf(links), List.copyOf(seeds), List.copyOf(joins), List.copyOf(parts)));
  }

  private Choice choose(int from, int until, IntPredicate pooled) {
    int queue = queueOf(from, until);
    boolean inner = until - from < hops;
    if (queue < 0 || (inner && !flow.mayWaitIn(queue))) {
      return NONE;
    }
    double placeCost = 0;
    if (inner && (graph.queue(queue).pair() >= 0 || graph.queue(queue).physical())) {
      placeCost = BUSY_QUEUE_COST;
    } else if (inner && pooled.test(queue)) {
      placeCost = -POOLING_GAIN;
    }
    Choice choice = NONE;
    for (int via : vias(queue, from, until)) {
      if (via > from) {
        Choice near = best[from][via];
        Choice far = best[via][until];
        double waiting =
            until - from == 2 ? seedCost() : stallCost(near, far) + stallCost(far, near);
        double cost = (near.cost() + far.cost()) / swapSuccess + waiting + placeCost;
        if (cost < choice.cost()) {
          choice =
              new Choice(
                  queue,
                  via,
                  Math.max(1, near.seeds() + far.seeds()),
                  near.price() + far.price(),
                  cost);
        }
      }
    }
    return choice;
  }

  /**
   * The positions at which the last swap of a stretch is tried, and {@code from} or less for a
   * transition that leaves it. Where transitions are not stored, the path is a route, and a long
   * stretch is cut only in its middle or beside an end.
   */
  private int[] vias(int queue, int from, int until) {
    if (graph.storesTransitions()) {
      List<Integer> stretch = path.subList(from, until);
      int[] vias = graph.feeders(queue);
      Arrays.setAll(vias, i -> from + stretch.indexOf(graph.transition(vias[i]).via()));
      return vias;
    }
    return until - from > NodePath.MOST_SHORT_HOPS
        ? new int[] {(from + until) / 2, from + 1, until - 1}
        : IntStream.range(from + 1, until).toArray();
  }

  /**
   * Failing swaps put the seeds out of step anyway, so the cost of a further seed falls with the
   * failure rate, and is gone at one failure in ten.
   */
  private double seedCost() {
    return SEED_COST * Math.max(0, 1 - 10 * (1 - swapSuccess));
  }

  /** What {@code held} loses while it waits for {@code awaited}, if that is a link and runs dry. */
  private double stallCost(Choice held, Choice awaited) {
    if (awaited.queue() < 0 || awaited.via() != 0) {
      return 0;
    }
    return STALL_COST
        * StrictMath.pow(Math.min(1, flow.utilisation(awaited.queue())), 4)
        * held.price();
  }

  /** Lists the tree of a stretch, over which one unit needs so many ebits. */
  private void collect(int from, int until, double ebits) {
    Choice choice = best[from][until];
    if (until - from == 1) {
      links.add(new Tree.Draw(choice.queue(), ebits));
      return;
    }
    Tree.Stretch made =
        new Tree.Stretch(
            choice.queue(), from, until, choice.seeds() / (ebits * best[0][hops].seeds()));
    if (until - from < hops) {
      parts.add(made);
    }
    double attempts = ebits / swapSuccess;
    int transition = graph.transitionOf(path.get(from), path.get(choice.via()), path.get(until));
    (until - from == 2 ? seeds : joins).add(new Tree.Swap(transition, attempts, made));
    collect(from, choice.via(), attempts);
    collect(choice.via(), until, attempts);
  }

  private int queueOf(int from, int until) {
    return graph.queueBetween(path.get(from), path.get(until));
  }
}
