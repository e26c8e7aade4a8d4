package org.ebitnet.model;

/**
 * The swaps into one queue at a time, in no particular order. Queues have the numbers of the {@link
 * RouteClosure}. For one thread.
 */
final class Feeders {
  final int[] leftParents;
  final int[] rightParents;
  final int[] vias;

  private final RouteClosure closure;

  /** By node: whether it is among the vias so far. */
  private final boolean[] listed;

  Feeders(RouteClosure closure) {
    this.closure = closure;
    int nodes = closure.ends.nodeCount();
    leftParents = new int[nodes];
    rightParents = new int[nodes];
    vias = new int[nodes];
    listed = new boolean[nodes];
  }

  /** Lists a queue's swaps at the start of the arrays, and gives their number. */
  int load(int queue) {
    int first = closure.firstStretches[queue];
    int end = closure.firstStretches[queue + 1];
    int count = 0;
    for (int stretch = first; stretch < end; stretch++) {
      int route = closure.routes[stretch];
      int[] nodes = closure.nodes[route];
      int[] lefts = closure.between[route][closure.firstPositions[stretch]];
      int[] rights = closure.between[route][closure.secondPositions[stretch]];
      int from = Math.min(closure.firstPositions[stretch], closure.secondPositions[stretch]) + 1;
      int inner = closure.hops(stretch) - 1;
      if (end == first + 1) {
        System.arraycopy(nodes, from, vias, 0, inner);
        System.arraycopy(lefts, from, leftParents, 0, inner);
        System.arraycopy(rights, from, rightParents, 0, inner);
        return inner;
      }
      for (int position = from; position < from + inner; position++) {
        if (!listed[nodes[position]]) {
          listed[nodes[position]] = true;
          vias[count] = nodes[position];
          leftParents[count] = lefts[position];
          rightParents[count++] = rights[position];
        }
      }
    }
    for (int feeder = 0; feeder < count; feeder++) {
      listed[vias[feeder]] = false;
    }
    return count;
  }
}
