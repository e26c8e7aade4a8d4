package org.ebitnet.policy.solver;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.ebitnet.model.Queue;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Transition;

/** A swap graph as flat arrays, shared by the solvers of all threads. Nobody writes to them. */
final class SwapIndex {
  /** The {@link #leafCost} that stands for one swap. */
  static final long SWAP_COST = 1 << 18;

  /** The tie-break adds under 1/64 of a swap to a leaf. */
  private static final int TIE_BITS = 12;

  final SwapGraph graph;
  final int queueCount;
  final int[] pairQueue;
  final int[] leftParent;
  final int[] rightParent;
  final int[] child;

  /**
   * A queue's feeders lie from its {@code feederStart} to the next queue's, in rising order of
   * rank. Those before its {@code lateStart} have parents with lower numbers than the queue.
   */
  final int[] feederStart;

  final int[] lateStart;
  final int[] feeder;
  final int[] feederLeft;
  final int[] feederRight;

  /** The transitions that draw on a queue lie from its {@code drawerStart} to the next queue's. */
  final int[] drawerStart;

  final int[] drawer;
  final int[] drawerSibling;
  final int[] drawerChild;

  /**
   * What a tree pays for a leaf: one swap, plus a fixed scrambled fraction. The fractions put
   * equally long paths in one order that all deciders share.
   */
  final long[] leafCost;

  final int[][] queuesAt;
  final int[][] transitionsAt;

  private final AtomicReferenceArray<long[]> cones;

  SwapIndex(SwapGraph graph) {
    this.graph = graph;
    queueCount = graph.queueCount();
    int transitions = graph.transitionCount();
    pairQueue = new int[graph.pairCount()];
    Arrays.setAll(pairQueue, graph::queueOfPair);
    cones = new AtomicReferenceArray<>(pairQueue.length);
    leafCost = new long[queueCount];
    Arrays.setAll(leafCost, queue -> SWAP_COST + tieBreak(graph.queue(queue)));
    queuesAt = new int[graph.nodeCount()][];
    Arrays.setAll(queuesAt, graph::queuesAt);
    transitionsAt = new int[graph.nodeCount()][];
    Arrays.setAll(transitionsAt, graph::transitionsAt);
    leftParent = new int[transitions];
    rightParent = new int[transitions];
    child = new int[transitions];
    feederStart = new int[queueCount + 1];
    lateStart = new int[queueCount];
    feeder = new int[transitions];
    feederLeft = new int[transitions];
    feederRight = new int[transitions];
    drawerStart = new int[queueCount + 1];
    drawer = new int[2 * transitions];
    drawerSibling = new int[2 * transitions];
    drawerChild = new int[2 * transitions];
    indexFeeders();
    indexDrawers();
  }

  private void indexFeeders() {
    int entry = 0;
    for (int queue = 0; queue < queueCount; queue++) {
      lateStart[queue] = entry;
      for (int index : graph.feeders(queue)) {
        Transition transition = graph.transition(index);
        leftParent[index] = transition.leftParent();
        rightParent[index] = transition.rightParent();
        child[index] = queue;
        feeder[entry] = index;
        feederLeft[entry] = transition.leftParent();
        feederRight[entry++] = transition.rightParent();
        if (!transition.late()) {
          lateStart[queue] = entry;
        }
      }
      feederStart[queue + 1] = entry;
    }
  }

  private void indexDrawers() {
    for (int transition = 0; transition < child.length; transition++) {
      drawerStart[leftParent[transition] + 1]++;
      drawerStart[rightParent[transition] + 1]++;
    }
    for (int queue = 0; queue < queueCount; queue++) {
      drawerStart[queue + 1] += drawerStart[queue];
    }
    int[] next = drawerStart.clone();
    for (int transition = 0; transition < child.length; transition++) {
      setDrawer(next[leftParent[transition]]++, transition, rightParent[transition]);
      setDrawer(next[rightParent[transition]]++, transition, leftParent[transition]);
    }
  }

  private void setDrawer(int entry, int transition, int sibling) {
    drawer[entry] = transition;
    drawerSibling[entry] = sibling;
    drawerChild[entry] = child[transition];
  }

  private static long tieBreak(Queue queue) {
    long bits = (((long) queue.first() << 32) + queue.second()) * 0x9E3779B97F4A7C15L;
    bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits >>> (Long.SIZE - TIE_BITS);
  }

  /** A pair's queue and all that can feed it, as a set of {@link Bits}. Found on first use. */
  long[] cone(int pair) {
    long[] cone = cones.get(pair);
    if (cone == null) {
      cone = Bits.ofSize(queueCount);
      Ints open = new Ints();
      open.add(pairQueue[pair]);
      while (open.size() > 0) {
        int queue = open.removeLast();
        if (!Bits.has(cone, queue)) {
          Bits.add(cone, queue);
          for (int entry = feederStart[queue]; entry < feederStart[queue + 1]; entry++) {
            open.add(feederLeft[entry]);
            open.add(feederRight[entry]);
          }
        }
      }
      cones.set(pair, cone);
    }
    return cone;
  }
}
