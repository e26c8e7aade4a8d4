package org.ebitnet.model;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A small cache for hot loops, whose keys are lists of numbers. A key's hash picks one slot, and a
 * new entry replaces whatever that slot held. Keys are compared in full, so a hit is always right.
 *
 * <p>Spell a key out with {@link #startKey} and {@link #addToKey}, then call {@link #get}, and
 * {@link #put} on a miss. A look-up allocates nothing. A cache belongs to one thread.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class SlotCache<V> {
  /** 2⁶⁴ divided by the golden ratio. Multiplying by it mixes every bit into the highest ones. */
  private static final long HASH_MULTIPLIER = 0x9E3779B97F4A7C15L;

  private final long[] @Nullable [] keys;
  private final @Nullable Object[] values;
  private long[] key = new long[16];
  private int keyLength;
  private long hash;

  /** Makes an empty cache with the given number of slots, which is at least 1. */
  public SlotCache(int slots) {
    keys = new long[slots][];
    values = new Object[slots];
  }

  public void startKey() {
    keyLength = 0;
    hash = 0;
  }

  public void addToKey(long number) {
    if (keyLength == key.length) {
      key = Arrays.copyOf(key, 2 * keyLength);
    }
    key[keyLength++] = number;
    hash = (Long.rotateLeft(hash, 23) + number + 1) * HASH_MULTIPLIER;
  }

  /** The value of the key that was just spelled out, or null if it is not cached. */
  public @Nullable V get() {
    int slot = slot();
    return isCurrentKey(keys[slot]) ? valueIn(slot) : null;
  }

  /** Empties the key's slot and returns what it held, so that the caller can reuse its memory. */
  public @Nullable V evict() {
    int slot = slot();
    V evicted = valueIn(slot);
    values[slot] = null;
    return evicted;
  }

  public void put(V value) {
    int slot = slot();
    long[] stored = keys[slot];
    if (stored == null || stored.length != keyLength) {
      stored = new long[keyLength];
      keys[slot] = stored;
    }
    System.arraycopy(key, 0, stored, 0, keyLength);
    values[slot] = value;
  }

  /** Scales the hash's upper 32 bits, which are the best mixed, to the number of slots. */
  private int slot() {
    return (int) (((hash >>> 32) * values.length) >>> 32);
  }

  private boolean isCurrentKey(long @Nullable [] stored) {
    if (stored == null || stored.length != keyLength) {
      return false;
    }
    for (int i = 0; i < stored.length; i++) {
      if (stored[i] != key[i]) {
        return false;
      }
    }
    return true;
  }

  @SuppressWarnings("unchecked") // Only put stores values, and it takes a V.
  private @Nullable V valueIn(int slot) {
    return (V) values[slot];
  }
}
