package org.ebitnet.policy.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.ebitnet.policy.path.FidelityLimit;
import org.ebitnet.policy.path.FidelityLimits;
import org.ebitnet.policy.path.NodePath;
import org.ebitnet.policy.path.PathOption;
import org.ebitnet.policy.path.SwapGroup;

/**
 * One route of a pair, and the swaps that a baseline allows on it. Nodes are named by position.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class DealtRoute {
  /** Keeps the need of a link that makes no ebits finite. */
  private static final double MOST_NEED = 1e6;

  public final int index;
  public final int pair;

  final PathOption option;

  /** The deliveries a step that the plan asks of it. Above 0. */
  final double flow;

  /**
   * Whether it takes turns only in place of another route of its pair, whose links have failed or
   * faded.
   */
  final boolean standby;

  private final NodePath path;
  private final FidelityLimits limits;

  /** By position: the far ends, and itself, between which it swaps. None at the route's ends. */
  private final int[][] bounds;

  DealtRoute(int index, PathOption option, double flow, double giveUp, boolean standby) {
    this.standby = standby;
    this.index = index;
    this.option = option;
    this.flow = flow;
    path = option.path;
    pair = path.pair;
    limits = Double.isNaN(giveUp) ? new FidelityLimits(option) : new FidelityLimits(option, giveUp);
    bounds = option.order.boundsByPosition();
  }

  public int hops() {
    return path.hops;
  }

  public int node(int position) {
    return path.node(position);
  }

  /** The position of a node, or -1 if the route does not pass it. */
  public int positionOf(int node) {
    for (int position = 0; position <= path.hops; position++) {
      if (path.node(position) == node) {
        return position;
      }
    }
    return -1;
  }

  /** Whether the switch at {@code via} may swap an ebit that leads to {@code farEnd}. */
  public boolean maySwap(int via, int farEnd) {
    return Arrays.binarySearch(bounds[via], farEnd) >= 0;
  }

  /** Whether the switch at one position swaps or consumes its ebits with another. */
  public boolean acts(int here, int farEnd) {
    return Math.abs(farEnd - here) == path.hops || maySwap(here, farEnd);
  }

  /**
   * The transitions by which a switch may swap two ebits once their far ends are there or beyond.
   */
  public List<Integer> transitions(int left, int via, int right) {
    List<Integer> transitions = new ArrayList<>();
    for (int from : bounds[via]) {
      for (int to : bounds[via]) {
        if (from <= left && to >= right) {
          transitions.add(path.model.graph().transitionOf(node(from), node(via), node(to)));
        }
      }
    }
    return transitions;
  }

  /** What an ebit between two positions must meet for {@code via} to keep or make it. */
  public FidelityLimit limit(int from, int to, int via) {
    return limits.of(Math.min(from, to), Math.max(from, to), via);
  }

  /** Whether its pair asks for a fidelity. */
  public boolean limitsFidelity() {
    return option.leastParameter > 0;
  }

  /** As {@link NodePath#fastestDecayPerStep}. */
  public double fastestDecayPerStep(int position) {
    return path.fastestDecayPerStep(position);
  }

  /** The steps that news takes from end to end, and that a switch takes to act on it. */
  public int delaySteps() {
    return (int) path.delay(0, path.hops) + path.decisionSteps;
  }

  /** The share of a link's time that its flow takes. */
  double need(int hop) {
    return Math.min(MOST_NEED, flow * option.load(hop));
  }

  /** The link of a hop. */
  int link(int hop) {
    return path.model.graph().queue(path.linkQueue(hop)).link();
  }

  /** The queue of each of its links. */
  public IntStream linkQueues() {
    return path.linkQueues();
  }

  /**
   * The ebits that its slowest link makes in a step, given the factor of each link by its queue.
   */
  double speed(IntToDoubleFunction factors) {
    return linkQueues()
        .mapToDouble(queue -> path.model.ebitRate(queue, factors.applyAsDouble(queue)))
        .min()
        .orElseThrow();
  }

  /** The same at the links' mean factors. */
  double meanSpeed() {
    return speed(path.model::meanFactor);
  }

  /** The queue of every two of its nodes. */
  IntStream queues() {
    return IntStream.range(0, hops())
        .flatMap(from -> IntStream.rangeClosed(from + 1, hops()).map(to -> path.queue(from, to)));
  }

  /**
   * Whether the route has an inner switch that may swap ebits with several far ends on one side.
   */
  boolean swapsAtOnce() {
    return option.order.groups().anyMatch(group -> group.parts().size() > 2);
  }

  /** Whether its switches must name their qubits, since they cannot order every allowed swap. */
  boolean hasTooManySwapsToList() {
    return path.isLong()
        && option.order.groups().anyMatch(group -> group.parts().size() > SwapGroup.BLOCK_PARTS);
  }

  boolean pairPurifies() {
    return path.model.purifyRounds(pair) > 0;
  }
}
