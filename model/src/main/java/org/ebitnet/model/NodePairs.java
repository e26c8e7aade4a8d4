package org.ebitnet.model;

import java.util.Arrays;

/** A set of unordered pairs of nodes, numbered in rising order of their ends. Immutable. */
final class NodePairs {
  /** The pairs whose lower end is a node run from its entry until the next. */
  private final int[] starts;

  private final int[] seconds;

  /** Takes {@linkplain #key keys} in any order, with repeats, and sorts them in place. */
  NodePairs(int nodeCount, long[] keys) {
    Arrays.sort(keys);
    starts = new int[nodeCount + 1];
    int[] distinct = new int[keys.length];
    int count = 0;
    for (int i = 0; i < keys.length; i++) {
      if (i == 0 || keys[i] != keys[i - 1]) {
        starts[(int) (keys[i] >> 32) + 1]++;
        distinct[count++] = (int) keys[i];
      }
    }
    seconds = Arrays.copyOf(distinct, count);
    for (int node = 0; node < nodeCount; node++) {
      starts[node + 1] += starts[node];
    }
  }

  static long key(int a, int b) {
    return (long) Math.min(a, b) << 32 | Math.max(a, b);
  }

  int count() {
    return seconds.length;
  }

  int nodeCount() {
    return starts.length - 1;
  }

  /** The number of pairs whose lower end is below a node, which may be the node count. */
  int start(int node) {
    return starts[node];
  }

  int second(int index) {
    return seconds[index];
  }

  /** The pair of two nodes, in either order, or -1. */
  int indexOf(int a, int b) {
    int first = Math.min(a, b);
    return first < 0
        ? -1
        : Math.max(
            -1, Arrays.binarySearch(seconds, starts[first], starts[first + 1], Math.max(a, b)));
  }
}
