package org.ebitnet.model;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** For each key, the items that have it, in rising order and in one flat array. Immutable. */
final class Groups {
  private final int[] starts;
  private final int[] items;

  /** Each function gives one key of every item. */
  Groups(int keys, int itemCount, IntUnaryOperator... keysOfItem) {
    starts = new int[keys + 1];
    items = new int[itemCount * keysOfItem.length];
    for (IntUnaryOperator keyOf : keysOfItem) {
      for (int item = 0; item < itemCount; item++) {
        starts[keyOf.applyAsInt(item)]++;
      }
    }
    for (int key = 0; key < keys; key++) {
      starts[key + 1] += starts[key];
    }
    for (int item = itemCount - 1; item >= 0; item--) {
      for (IntUnaryOperator keyOf : keysOfItem) {
        items[--starts[keyOf.applyAsInt(item)]] = item;
      }
    }
  }

  int size(int key) {
    return starts[key + 1] - starts[key];
  }

  int get(int key, int index) {
    return items[starts[key] + index];
  }

  int[] copy(int key) {
    return Arrays.copyOfRange(items, starts[key], starts[key + 1]);
  }
}
