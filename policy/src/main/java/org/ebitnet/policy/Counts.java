package org.ebitnet.policy;

import java.util.Arrays;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** An immutable sparse vector of positive counts, with its entries in rising order of key. */
public final class Counts {
  public static final Counts EMPTY = new Counts(new int[0], new long[0], 0);

  private final int[] keys;
  private final long[] counts;
  private final int size;

  private Counts(int[] keys, long[] counts, int size) {
    this.keys = keys;
    this.counts = counts;
    this.size = size;
  }

  public int size() {
    return size;
  }

  public int keyAt(int entry) {
    return keys[entry];
  }

  public long countAt(int entry) {
    return counts[entry];
  }

  /** The count of a key; 0 if it has no entry. */
  public long get(int key) {
    int entry = Arrays.binarySearch(keys, 0, size, key);
    return entry < 0 ? 0 : counts[entry];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (this == other) {
      return true;
    }
    return other instanceof Counts that
        && Arrays.equals(keys, 0, size, that.keys, 0, that.size)
        && Arrays.equals(counts, 0, size, that.counts, 0, that.size);
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (int entry = 0; entry < size; entry++) {
      hash = (hash * 31 + keys[entry]) * 31 + Long.hashCode(counts[entry]);
    }
    return hash;
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (int entry = 0; entry < size; entry++) {
      text.add(keys[entry] + "=" + counts[entry]);
    }
    return text.toString();
  }

  /** Adds up counts by key, stopping at {@link Long#MAX_VALUE}. Fastest when keys rise. */
  public static final class Builder {
    private int[] keys = EMPTY.keys;
    private long[] counts = EMPTY.counts;
    private int size;

    /** Whether a built vector holds the arrays, which must then be copied before a change. */
    private boolean shared;

    public void add(int key, long count) {
      if (count < 0) {
        throw new IllegalArgumentException("a count cannot be negative: " + count);
      }
      if (count == 0) {
        return;
      }
      if (shared || size == keys.length) {
        keys = Arrays.copyOf(keys, Math.max(8, 2 * size));
        counts = Arrays.copyOf(counts, keys.length);
        shared = false;
      }
      int found =
          size == 0 || keys[size - 1] < key ? -size - 1 : Arrays.binarySearch(keys, 0, size, key);
      if (found >= 0) {
        counts[found] += Math.min(count, Long.MAX_VALUE - counts[found]);
        return;
      }
      int entry = -found - 1;
      if (entry < size) {
        System.arraycopy(keys, entry, keys, entry + 1, size - entry);
        System.arraycopy(counts, entry, counts, entry + 1, size - entry);
      }
      keys[entry] = key;
      counts[entry] = count;
      size++;
    }

    public Counts build() {
      shared = true;
      return size == 0 ? EMPTY : new Counts(keys, counts, size);
    }
  }
}
