package org.ebitnet.policy.path;

import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.ebitnet.model.Correlations;
import org.ebitnet.model.Link;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Node;
import org.ebitnet.model.Purification;
import org.ebitnet.model.SwapGraph;

/**
 * A path between the two users of a pair. Its nodes are named by their positions, from 0, and hop n
 * joins the positions n and n + 1.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class NodePath {
  /** Work that grows with the cube of a path's length is affordable up to so many hops. */
  public static final int MOST_SHORT_HOPS = 100;

  public final NetworkModel model;
  public final int pair;
  public final int hops;

  /** The longest time that one of its switches takes to decide. */
  public final int decisionSteps;

  private final int[] nodes;
  private final int[] linkQueues;

  /** Whether it is one of the pair's routes, on which any three nodes make a transition. */
  private final boolean isRoute;

  /** The steps that news takes from position 0 to each position. */
  private final double[] delays;

  public NodePath(NetworkModel model, int pair, List<Integer> nodes) {
    this.model = model;
    this.pair = pair;
    this.nodes = nodes.stream().mapToInt(Integer::intValue).toArray();
    hops = nodes.size() - 1;
    decisionSteps = nodes.stream().mapToInt(model::decisionSteps).max().orElseThrow();
    isRoute = model.routes(pair).contains(nodes);
    linkQueues = IntStream.range(0, hops).map(hop -> queue(hop, hop + 1)).toArray();
    delays = new double[hops + 1];
    for (int hop = 0; hop < hops; hop++) {
      delays[hop + 1] = delays[hop] + link(hop).heraldingSteps();
    }
  }

  /** Whether a policy must keep to a few of the path's transitions, since it has too many. */
  public boolean isLong() {
    return hops > MOST_SHORT_HOPS && !model.graph().storesTransitions();
  }

  public int node(int position) {
    return nodes[position];
  }

  public Node switchAt(int position) {
    return model.network().nodes().get(nodes[position]);
  }

  public int queue(int from, int to) {
    return model.graph().queueBetween(nodes[from], nodes[to]);
  }

  public int linkQueue(int hop) {
    return linkQueues[hop];
  }

  /** The queue of each hop. */
  public IntStream linkQueues() {
    return IntStream.of(linkQueues);
  }

  public boolean sharesALinkWith(NodePath other) {
    return linkQueues().anyMatch(queue -> other.linkQueues().anyMatch(its -> its == queue));
  }

  public Link link(int hop) {
    return model.network().links().get(model.graph().queue(linkQueues[hop]).link());
  }

  /** The steps that news takes between two positions, in either order. */
  public double delay(int from, int to) {
    return Math.abs(delays[to] - delays[from]);
  }

  /** How fast storing one qubit at a position lowers the logarithm of all three correlations. */
  public double decayPerStep(int position) {
    return model.stepSeconds() / switchAt(position).coherenceSeconds();
  }

  /** How fast it lowers those of the X and Y correlations besides. */
  public double dephasingPerStep(int position) {
    return model.stepSeconds() / switchAt(position).dephasingSeconds();
  }

  /** No correlation falls faster than this. */
  public double fastestDecayPerStep(int position) {
    return decayPerStep(position) + dephasingPerStep(position);
  }

  /** The factors by which the ebit of a hop decays in some steps. */
  public Correlations storage(int hop, double steps) {
    double dephasing = dephasingPerStep(hop) + dephasingPerStep(hop + 1);
    // The wait for a link that makes no ebits is infinite.
    return Correlations.ofStorageFor(
        (decayPerStep(hop) + decayPerStep(hop + 1)) * steps,
        dephasing == 0 ? 0 : dephasing * steps);
  }

  public Purification purification() {
    return model.network().hardware().purification();
  }

  public boolean canSwap(int from, int via, int to) {
    SwapGraph graph = model.graph();
    return isRoute || graph.transitionOf(nodes[from], nodes[via], nodes[to]) >= 0;
  }

  /** By their two ends, the stretches within which swaps can be made in any order. */
  public boolean[][] freelySwappable() {
    boolean[][] free = new boolean[hops + 1][hops + 1];
    for (int span = 1; span <= hops; span++) {
      for (int from = 0, to = span; to <= hops; from++, to++) {
        free[from][to] = span == 1 || (free[from + 1][to] && free[from][to - 1]);
        for (int via = from + 1; via < to && free[from][to]; via++) {
          free[from][to] = canSwap(from, via, to);
        }
      }
    }
    return free;
  }
}
