package org.ebitnet.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A table of all transitions, for quick look-ups where there are few enough. */
final class StoredTransitions implements Transitions {
  private final Queues queues;

  /** By transition. */
  private final int[] vias;

  private final int[] leftParents;
  private final int[] rightParents;
  private final int[] children;

  /** Each is made when first asked for. Threads may overwrite each other's, which are equal. */
  private final @Nullable Transition[] records;

  private final Groups byVia;
  private final Groups byChild;

  StoredTransitions(RouteClosure closure, Queues queues, ComputedTransitions computed) {
    this.queues = queues;
    vias = new int[computed.count()];
    leftParents = new int[vias.length];
    rightParents = new int[vias.length];
    children = new int[vias.length];
    records = new Transition[vias.length];
    fill(closure, computed.firstOfEachRank());
    byVia = new Groups(queues.ends.nodeCount(), vias.length, transition -> vias[transition]);
    byChild = new Groups(queues.all.length, vias.length, transition -> children[transition]);
  }

  @Override
  public int count() {
    return vias.length;
  }

  @Override
  public Transition get(int transition) {
    Transition swap = records[transition];
    if (swap == null) {
      swap = queues.swap(leftParents[transition], rightParents[transition], children[transition]);
      records[transition] = swap;
    }
    return swap;
  }

  @Override
  public int into(int child, int via) {
    for (int feeder = 0; feeder < byChild.size(child); feeder++) {
      if (vias[byChild.get(child, feeder)] == via) {
        return byChild.get(child, feeder);
      }
    }
    return -1;
  }

  @Override
  public int[] at(int node) {
    return byVia.copy(node);
  }

  @Override
  public int[] feeders(int queue) {
    return byChild.copy(queue);
  }

  @Override
  public void forEach(SwapGraph.SwapVisitor visitor) {
    for (int swap = 0; swap < vias.length; swap++) {
      visitor.visit(vias[swap], leftParents[swap], rightParents[swap], children[swap]);
    }
  }

  private void fill(RouteClosure closure, int[] nextOfRank) {
    Feeders feeders = new Feeders(closure);
    long[] inOrder = new long[feeders.vias.length];
    for (int place = 0; place < closure.queueCount(); place++) {
      int count = feeders.load(place);
      for (int feeder = 0; feeder < count; feeder++) {
        inOrder[feeder] = (long) feeders.vias[feeder] << 32 | feeder;
      }
      Arrays.sort(inOrder, 0, count);
      for (int i = 0; i < count; i++) {
        int feeder = (int) inOrder[i];
        int leftParent = queues.numbers[feeders.leftParents[feeder]];
        int rightParent = queues.numbers[feeders.rightParents[feeder]];
        int transition = nextOfRank[queues.rankOfSwap(leftParent, rightParent)]++;
        vias[transition] = feeders.vias[feeder];
        leftParents[transition] = leftParent;
        rightParents[transition] = rightParent;
        children[transition] = queues.numbers[place];
      }
    }
  }
}
