package org.ebitnet.scenarios.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.apiguardian.api.API;
import org.ebitnet.scenarios.text.Limits;

/**
 * Picks pairs of connected nodes, never the same pair twice.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class PairPicker {
  private final HopGraph graph;
  private final Set<Pair> taken = new HashSet<>();
  private final BitSet users = new BitSet();

  /**
   * For each node, an upper bound on its hops to any other. The search for the farthest pair skips
   * a node whose bound cannot beat the best pair so far.
   */
  private final int[] reach;

  public PairPicker(HopGraph graph) {
    this.graph = graph;
    reach = new int[graph.nodes()];
    Arrays.fill(reach, Integer.MAX_VALUE);
  }

  /** Reserves a connected pair. False if it was taken already. */
  public boolean take(Pair pair) {
    users.set(pair.low());
    users.set(pair.high());
    return taken.add(pair);
  }

  /**
   * Takes the pair that is most hops apart among the nodes that are in no pair yet, or failing that
   * among all nodes. Ties go to the earliest nodes.
   */
  public Optional<Pair> farthest() {
    Optional<Pair> pair = farthestWithout(users).or(() -> farthestWithout(new BitSet()));
    pair.ifPresent(this::take);
    return pair;
  }

  /** How many connected, unlinked pairs are not taken. */
  public long unlinkedLeft() {
    long takenUnlinked = taken.stream().filter(it -> graph.link(it.low(), it.high()) < 0).count();
    return orderedPairs() / 2 - graph.links() - takenUnlinked;
  }

  /**
   * Takes up to {@link #unlinkedLeft} pairs, uniformly. A larger count gives the same pairs and
   * then more.
   */
  public List<Pair> randomUnlinked(int count, long seed) {
    Random random = Seeds.random(Seeds.Purpose.BACKGROUND, seed);
    List<int[]> components = graph.components().stream().filter(it -> it.length > 2).toList();
    long[] ends = components.stream().mapToLong(PairPicker::orderedPairs).toArray();
    Arrays.parallelPrefix(ends, Long::sum);
    List<Pair> drawn = new ArrayList<>();
    while (drawn.size() < count) {
      int found = Arrays.binarySearch(ends, below(ends[ends.length - 1], random) + 1);
      int[] members = components.get(found < 0 ? -found - 1 : found);
      int a = random.nextInt(members.length);
      int b = (a + 1 + random.nextInt(members.length - 1)) % members.length;
      Pair pair = Pair.of(members[a], members[b]);
      if (graph.link(pair.low(), pair.high()) < 0 && take(pair)) {
        drawn.add(pair);
      }
    }
    return drawn;
  }

  private Optional<Pair> farthestWithout(BitSet excluded) {
    Pair best = null;
    int most = 0;
    // A pair that is too far apart will be refused, whether or not it is the farthest.
    for (int low = 0; low < graph.nodes() && most <= Limits.ROUTE_HOPS; low++) {
      if (excluded.get(low) || reach[low] <= most) {
        continue;
      }
      int[] hops = graph.hopsFrom(low);
      int farthest = Arrays.stream(hops).max().orElse(0);
      for (int node = 0; node < hops.length; node++) {
        reach[node] = hops[node] < 0 ? reach[node] : Math.min(reach[node], hops[node] + farthest);
      }
      for (int high = low + 1; high < hops.length; high++) {
        if (hops[high] > most && !excluded.get(high) && !taken.contains(new Pair(low, high))) {
          most = hops[high];
          best = new Pair(low, high);
        }
      }
    }
    return Optional.ofNullable(best);
  }

  private long orderedPairs() {
    return graph.components().stream().mapToLong(PairPicker::orderedPairs).sum();
  }

  private static long orderedPairs(int[] members) {
    return members.length * (members.length - 1L);
  }

  private static long below(long bound, Random random) {
    return bound <= Integer.MAX_VALUE
        ? random.nextInt((int) bound)
        : (long) (random.nextDouble() * bound);
  }
}
