package org.ebitnet.model;

import java.util.function.IntFunction;
import org.apiguardian.api.API;

/**
 * Inverts a relation between small integers.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Adjacency {
  private Adjacency() {}

  /** For each of {@code keys} keys, the items that name it, in rising order. */
  public static int[][] group(int keys, int items, IntFunction<int[]> keysOfItem) {
    int[] sizes = new int[keys];
    for (int item = 0; item < items; item++) {
      for (int key : keysOfItem.apply(item)) {
        sizes[key]++;
      }
    }
    int[][] groups = new int[keys][];
    for (int key = 0; key < keys; key++) {
      groups[key] = new int[sizes[key]];
    }
    for (int item = items - 1; item >= 0; item--) {
      for (int key : keysOfItem.apply(item)) {
        groups[key][--sizes[key]] = item;
      }
    }
    return groups;
  }
}
