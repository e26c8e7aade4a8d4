package org.ebitnet.policy.solver.program;

import java.util.Arrays;
import org.apiguardian.api.API;

/**
 * A list of ints that keeps its memory from one solve to the next.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class IntList {
  private int[] items = new int[16];
  private int size;

  public int size() {
    return size;
  }

  public int get(int index) {
    return items[index];
  }

  public void set(int index, int item) {
    items[index] = item;
  }

  public void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size++] = item;
  }

  public void addAll(int[] more) {
    if (size + more.length > items.length) {
      items = Arrays.copyOf(items, 2 * (size + more.length));
    }
    System.arraycopy(more, 0, items, size, more.length);
    size += more.length;
  }

  /** Replaces the items by those of another list. */
  public void copy(IntList other) {
    if (items.length < other.size) {
      items = new int[other.items.length];
    }
    System.arraycopy(other.items, 0, items, 0, other.size);
    size = other.size;
  }

  public int[] toArray() {
    return toArray(0, size);
  }

  public int[] toArray(int from, int to) {
    return Arrays.copyOfRange(items, from, to);
  }

  public int removeLast() {
    return items[--size];
  }

  public void truncate(int newSize) {
    size = newSize;
  }

  public void clear() {
    size = 0;
  }
}
