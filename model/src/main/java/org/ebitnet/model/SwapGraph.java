package org.ebitnet.model;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * The queues and transitions of a set of routes. Both are numbered in rising order of rank, then of
 * their nodes. Immutable: methods that give an array give a copy.
 *
 * <p>A route of n nodes has n³/6 transitions. Beyond two million they are not stored, but worked
 * out when asked for. A look-up then takes up to a millisecond, and {@link #transitionsAt} seconds.
 */
public final class SwapGraph {
  static final int MOST_STORED = 2_000_000;

  /**
   * Takes the swaps of a graph one by one.
   *
   * @hidden
   */
  @API(status = API.Status.INTERNAL)
  @FunctionalInterface
  public interface SwapVisitor {
    void visit(int via, int leftParent, int rightParent, int child);
  }

  private final Queues queues;
  private final Transitions transitions;
  private final Groups queuesAt;
  private final BitSet swapping = new BitSet();

  public SwapGraph(Network network, List<Demand> demands) {
    this(network, demands, MOST_STORED);
  }

  SwapGraph(Network network, List<Demand> demands, int mostStored) {
    RouteClosure closure = new RouteClosure(network.nodes().size(), demands);
    queues = new Queues(closure, network, demands);
    ComputedTransitions computed = new ComputedTransitions(closure, queues);
    transitions =
        computed.count() > mostStored ? computed : new StoredTransitions(closure, queues, computed);
    Queue[] all = queues.all;
    queuesAt =
        new Groups(network.nodes().size(), all.length, q -> all[q].first(), q -> all[q].second());
    for (int[] route : closure.nodes) {
      for (int inner = 1; inner < route.length - 1; inner++) {
        swapping.set(route[inner]);
      }
    }
  }

  public int nodeCount() {
    return queues.ends.nodeCount();
  }

  public int queueCount() {
    return queues.all.length;
  }

  public int transitionCount() {
    return transitions.count();
  }

  public int pairCount() {
    return queues.ofPairs.length;
  }

  public Queue queue(int queue) {
    return queues.all[queue];
  }

  public Transition transition(int transition) {
    return transitions.get(transition);
  }

  /** The queue that the users of a pair consume from. */
  public int queueOfPair(int pair) {
    return queues.ofPairs[pair];
  }

  /** Whether some queue can be made, through swaps, from itself. */
  public boolean cyclic() {
    return queues.cyclic();
  }

  /** The nodes that lie on a route. The others hold no queue and take no part in a run. */
  public int[] switches() {
    return IntStream.range(0, nodeCount()).filter(node -> queuesAt.size(node) > 0).toArray();
  }

  /** The queues with an end at a node, in rising order. */
  public int[] queuesAt(int node) {
    return queuesAt.copy(node);
  }

  /** The transitions done at a node, in rising order. */
  public int[] transitionsAt(int node) {
    return transitions.at(node);
  }

  /** The transitions whose child is this queue, in rising order. */
  public int[] feeders(int queue) {
    return transitions.feeders(queue);
  }

  /** The queue of two nodes, in either order, or -1. */
  public int queueBetween(int a, int b) {
    return queues.between(a, b);
  }

  /** The transition a[via]b, in either direction, or -1. */
  public int transitionOf(int a, int via, int b) {
    int child = queueBetween(a, b);
    return child < 0 ? -1 : transitions.into(child, via);
  }

  /**
   * Whether any transition is done at a node.
   *
   * @hidden
   */
  @API(status = API.Status.INTERNAL)
  public boolean swapsAt(int node) {
    return swapping.get(node);
  }

  /**
   * Visits all swaps: in the order of their numbers where they are stored, and otherwise in that of
   * their children. Without cycles, each comes after those that make its parents.
   *
   * @hidden
   */
  @API(status = API.Status.INTERNAL)
  public void forEachSwap(SwapVisitor visitor) {
    transitions.forEach(visitor);
  }

  /** Whether {@link #forEachSwap} may have visited a swap that draws on this one's child. */
  boolean feedsEarlierSwap(int leftParent, int rightParent, int child) {
    return cyclic()
        && (!storesTransitions()
            || queues.rankOfSwap(leftParent, rightParent) > queue(child).rank());
  }

  /**
   * Whether the transitions are few enough to be listed.
   *
   * @hidden
   */
  @API(status = API.Status.INTERNAL)
  public boolean storesTransitions() {
    return transitions instanceof StoredTransitions;
  }

  /**
   * Refuses a graph that is too large for something that needs a list of its transitions.
   *
   * @hidden
   */
  @API(status = API.Status.INTERNAL)
  public void requireStoredTransitions(String user, String otherCure) {
    if (!storesTransitions()) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s needs a list of all transitions, but the routes have %,d and the limit is %,d; use shorter or fewer routes, or %s",
              user,
              transitionCount(),
              MOST_STORED,
              otherCure));
    }
  }
}
