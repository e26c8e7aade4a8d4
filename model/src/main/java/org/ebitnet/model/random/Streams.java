package org.ebitnet.model.random;

import org.apiguardian.api.API;
import org.ebitnet.model.Network;

/**
 * SplitMix64 streams, read at any position. A stream is named by a key that is made from the seed,
 * a purpose and the names of the nodes concerned, so the order of a file's lines does not change
 * it.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Streams {
  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  /** What a stream decides. Each constant's position is part of every result. */
  public enum Purpose {
    GENERATION,
    LOSS,
    DEMAND,
    BURST,
    SWAP,
    PRIORITY,
    STATUS_LOSS,
    JITTER,
    PURIFICATION,
    QUBIT_LOSS,
    LOSS_IN_FLIGHT,
    CHANNEL,
    PICK,
    FAILURE
  }

  private final long seed;
  private final long[] nodeKeys;

  public Streams(long seed, Network network) {
    this.seed = seed;
    nodeKeys =
        network.nodes().stream()
            .mapToLong(node -> node.name().chars().asLongStream().reduce(0, Streams::at))
            .toArray();
  }

  /** The one stream of a purpose that concerns no node. */
  public long key(Purpose purpose) {
    return at(mix(seed), position(purpose));
  }

  /** The stream of a purpose for two nodes, in either order. */
  public long key(Purpose purpose, int a, int b) {
    return mix(key(purpose) ^ identity(a, b));
  }

  /** A stream that differs from {@code key} for each node. */
  public long keyAt(long key, int node) {
    return mix(key ^ nodeKeys[node]);
  }

  /** A hash of two nodes' names, in either order, that the seed does not change. */
  public long identity(int a, int b) {
    return at(Math.min(nodeKeys[a], nodeKeys[b]), Math.max(nodeKeys[a], nodeKeys[b]));
  }

  /** The 64 bits at a position of a stream. Different positions never give the same bits. */
  public static long at(long key, long position) {
    return mix(key + (position + 1) * GOLDEN_GAMMA);
  }

  /** Turns 64 random bits into a number from 0 up to, but not including, 1. */
  public static double uniform(long bits) {
    return (bits >>> 11) * 0x1p-53;
  }

  @SuppressWarnings("EnumOrdinal") // The enum says that its order is fixed.
  private static int position(Purpose purpose) {
    return purpose.ordinal();
  }

  private static long mix(long value) {
    long bits = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }
}
