package org.ebitnet.policy.solver.program;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.apiguardian.api.API;
import org.ebitnet.model.Adjacency;
import org.ebitnet.model.Queue;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Transition;

/**
 * A swap graph, or a part of one, as flat arrays, shared by the solvers of all threads. Nobody
 * writes to them.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class SwapIndex {
  /** The {@link #leafCost} that stands for one swap. */
  public static final long SWAP_COST = 1 << 18;

  /** What the queue that most transitions draw on costs beyond that. */
  private static final long SHARING_COST = SWAP_COST / 64;

  private static final int SCRAMBLED_BITS = 6;

  /** What can have a part in serving one pair, as sets of {@link BitSets}. */
  static final class Cone {
    /** The pair's queue and all that can feed it. */
    final long[] queues;

    /** The pair's ends, and the switches with a transition into one of those queues. */
    final long[] switches;

    private Cone(SwapIndex index) {
      queues = BitSets.ofSize(index.queueCount);
      switches = BitSets.ofSize(index.nodeCount);
    }
  }

  /** The whole graph, also in the index of a part. */
  public final SwapGraph graph;

  public final int nodeCount;
  public final int queueCount;
  public final int[] pairQueue;

  // By transition.
  public final int[] leftParent;
  public final int[] rightParent;
  public final int[] child;
  public final int[] via;

  // By queue. Feeders are in rising order of rank.
  public final int[] firstEnd;
  public final int[] secondEnd;
  public final boolean[] physical;
  public final int[][] feeders;

  /**
   * What a tree pays for a leaf: one swap, a little more the more transitions draw on the queue,
   * and a tiny fixed amount from a hash of the queue. That puts equally long paths in one order
   * that all deciders share, and leaves the busiest queues to the pairs that have no other way.
   */
  public final long[] leafCost;

  /** The physical queues, as a set of {@link BitSets}. */
  final long[] physicalSet;

  final int[][] queuesAt;

  private final AtomicReferenceArray<Cone> cones;

  public SwapIndex(SwapGraph graph) {
    this.graph = graph;
    nodeCount = graph.nodeCount();
    queueCount = graph.queueCount();
    int transitions = graph.transitionCount();
    pairQueue = new int[graph.pairCount()];
    Arrays.setAll(pairQueue, graph::queueOfPair);
    cones = new AtomicReferenceArray<>(pairQueue.length);
    queuesAt = new int[graph.nodeCount()][];
    Arrays.setAll(queuesAt, graph::queuesAt);
    leftParent = new int[transitions];
    rightParent = new int[transitions];
    child = new int[transitions];
    via = new int[transitions];
    for (int index = 0; index < transitions; index++) {
      Transition transition = graph.transition(index);
      leftParent[index] = transition.leftParent();
      rightParent[index] = transition.rightParent();
      child[index] = transition.child();
      via[index] = transition.via();
    }
    firstEnd = new int[queueCount];
    Arrays.setAll(firstEnd, queue -> graph.queue(queue).first());
    secondEnd = new int[queueCount];
    Arrays.setAll(secondEnd, queue -> graph.queue(queue).second());
    physical = new boolean[queueCount];
    physicalSet = BitSets.ofSize(queueCount);
    for (int queue = 0; queue < queueCount; queue++) {
      physical[queue] = graph.queue(queue).physical();
      if (physical[queue]) {
        BitSets.add(physicalSet, queue);
      }
    }
    feeders = new int[queueCount][];
    Arrays.setAll(feeders, graph::feeders);
    leafCost = leafCosts();
  }

  /** In the part's own numbers. It keeps the whole's order and costs, and so breaks ties alike. */
  public SwapIndex(SwapIndex whole, GraphPart part) {
    graph = whole.graph;
    nodeCount = part.nodes.length;
    queueCount = part.queues.length;
    pairQueue = renumbered(part.pairs, whole.pairQueue, part.queues);
    cones = new AtomicReferenceArray<>(pairQueue.length);
    leftParent = renumbered(part.transitions, whole.leftParent, part.queues);
    rightParent = renumbered(part.transitions, whole.rightParent, part.queues);
    child = renumbered(part.transitions, whole.child, part.queues);
    via = renumbered(part.transitions, whole.via, part.nodes);
    firstEnd = renumbered(part.queues, whole.firstEnd, part.nodes);
    secondEnd = renumbered(part.queues, whole.secondEnd, part.nodes);
    queuesAt =
        Adjacency.group(
            nodeCount, queueCount, queue -> new int[] {firstEnd[queue], secondEnd[queue]});
    feeders = Adjacency.group(queueCount, child.length, swap -> new int[] {child[swap]});
    leafCost = Arrays.stream(part.queues).mapToLong(queue -> whole.leafCost[queue]).toArray();
    physical = new boolean[queueCount];
    physicalSet = BitSets.ofSize(queueCount);
    for (int queue = 0; queue < queueCount; queue++) {
      physical[queue] = whole.physical[part.queues[queue]];
      if (physical[queue]) {
        BitSets.add(physicalSet, queue);
      }
    }
  }

  /** For each of some items, the place of its value among the sorted values that are kept. */
  private static int[] renumbered(int[] items, int[] values, int[] kept) {
    return Arrays.stream(items).map(item -> Arrays.binarySearch(kept, values[item])).toArray();
  }

  private long[] leafCosts() {
    long[] drawers = new long[queueCount];
    for (int transition = 0; transition < child.length; transition++) {
      drawers[leftParent[transition]]++;
      drawers[rightParent[transition]]++;
    }
    long most = Math.max(1, Arrays.stream(drawers).max().orElse(0));
    long[] costs = new long[queueCount];
    Arrays.setAll(
        costs, q -> SWAP_COST + SHARING_COST * drawers[q] / most + scrambled(graph.queue(q)));
    return costs;
  }

  public int otherEnd(int queue, int node) {
    return firstEnd[queue] + secondEnd[queue] - node;
  }

  private static long scrambled(Queue queue) {
    long bits = (((long) queue.first() << 32) + queue.second()) * 0x9E3779B97F4A7C15L;
    bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits >>> (Long.SIZE - SCRAMBLED_BITS);
  }

  /** Whether an ebit of a queue can have a part in serving a pair. */
  public boolean canFeed(int queue, int pair) {
    return BitSets.has(cone(pair).queues, queue);
  }

  /** Found on first use. */
  Cone cone(int pair) {
    Cone cone = cones.get(pair);
    if (cone == null) {
      cone = new Cone(this);
      BitSets.add(cone.switches, firstEnd[pairQueue[pair]]);
      BitSets.add(cone.switches, secondEnd[pairQueue[pair]]);
      IntList open = new IntList();
      open.add(pairQueue[pair]);
      while (open.size() > 0) {
        int queue = open.removeLast();
        if (!BitSets.has(cone.queues, queue)) {
          BitSets.add(cone.queues, queue);
          for (int transition : feeders[queue]) {
            BitSets.add(cone.switches, via[transition]);
            open.add(leftParent[transition]);
            open.add(rightParent[transition]);
          }
        }
      }
      cones.set(pair, cone);
    }
    return cone;
  }
}
