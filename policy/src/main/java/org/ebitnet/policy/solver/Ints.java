package org.ebitnet.policy.solver;

import java.util.Arrays;

/** A list of ints that keeps its memory from one solve to the next. */
final class Ints {
  private int[] items = new int[16];
  private int size;

  int size() {
    return size;
  }

  int get(int index) {
    return items[index];
  }

  void set(int index, int item) {
    items[index] = item;
  }

  void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size++] = item;
  }

  /** Replaces the items by those of another list. */
  void copy(Ints other) {
    if (items.length < other.size) {
      items = new int[other.items.length];
    }
    System.arraycopy(other.items, 0, items, 0, other.size);
    size = other.size;
  }

  int[] toArray() {
    return Arrays.copyOf(items, size);
  }

  int removeLast() {
    return items[--size];
  }

  void truncate(int newSize) {
    size = newSize;
  }

  void clear() {
    size = 0;
  }
}
