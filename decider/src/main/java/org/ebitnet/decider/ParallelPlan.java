package org.ebitnet.decider;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Transition;
import org.ebitnet.policy.Counts;
import org.ebitnet.policy.Decision;
import org.ebitnet.protocol.wire.ParallelSwap;
import org.jspecify.annotations.Nullable;

/**
 * Turns the trees of a plan into swaps of qubits that their switches already hold. Swaps commute,
 * so a tree is the same as a swap at each inner node of its path, and all can be done in one step.
 *
 * <p>Several paths may cross one queue. Each is given places of its own in that queue, so that the
 * two switches at its ends use the same ebit for the same path.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class ParallelPlan {
  /** A larger order is taken to have no limit, since each swap of a plan is given a place. */
  private static final long MOST_SWAPS = 1_000_000;

  /** One switch's swaps for one path. */
  record Part(int via, ParallelSwap swap) {}

  /**
   * So many ebits, each joined from a stocked ebit between every two nodes that follow each other.
   */
  private static final class Path {
    final List<Integer> nodes;
    long count;

    Path(List<Integer> nodes, long count) {
      this.nodes = nodes;
      this.count = count;
    }
  }

  final List<Part> parts = new ArrayList<>();

  /** The swaps that must wait until their switch has heard of both parents. */
  final Counts.Builder ranked = new Counts.Builder();

  private final SwapGraph graph;
  private final Counts planned;
  private final BitSet joined = new BitSet();

  /** By queue: the paths that planned swaps make, and that no further swap has taken. */
  private final Map<Integer, Deque<Path>> made = new TreeMap<>();

  /** The paths whose ebits are left for a ranked swap. */
  private final List<Path> leftOver = new ArrayList<>();

  ParallelPlan(SwapGraph graph, Decision decision) {
    this.graph = graph;
    planned = decision.swaps();
    for (int entry = 0; entry < planned.size(); entry++) {
      join(entry);
    }
    Map<Integer, Long> nextPlaces = placesConsumed(decision.consumptions());
    List<Path> paths = new ArrayList<>();
    made.values().forEach(paths::addAll);
    paths.addAll(leftOver);
    paths.removeIf(path -> path.nodes.size() == 2);
    place(paths, nextPlaces);
  }

  /** Whether a decision plans swaps. An order without limit belongs to no tree. */
  public static boolean appliesTo(Decision decision) {
    Counts swaps = decision.swaps();
    for (int entry = 0; entry < swaps.size(); entry++) {
      if (swaps.countAt(entry) > MOST_SWAPS) {
        return false;
      }
    }
    return swaps.size() > 0;
  }

  /** Joins the paths of an entry's swaps, after those of the swaps that feed its parents. */
  private void join(int entry) {
    if (joined.get(entry)) {
      return;
    }
    joined.set(entry);
    Transition swap = graph.transition(planned.keyAt(entry));
    for (int other = 0; other < planned.size(); other++) {
      int child = graph.transition(planned.keyAt(other)).child();
      if (child == swap.leftParent() || child == swap.rightParent()) {
        join(other);
      }
    }
    for (long left = planned.countAt(entry); left > 0; ) {
      long count = Math.min(left, Math.min(alike(swap.leftParent()), alike(swap.rightParent())));
      List<Integer> first = take(swap.leftParent(), swap.left(), count);
      List<Integer> second = take(swap.rightParent(), swap.via(), count);
      List<Integer> nodes = new ArrayList<>(first);
      nodes.addAll(second.subList(1, second.size()));
      if (endsCanFollow(nodes)) {
        made.computeIfAbsent(swap.child(), unused -> new ArrayDeque<>())
            .add(new Path(nodes, count));
      } else {
        leftOver.add(new Path(first, count));
        leftOver.add(new Path(second, count));
        ranked.add(planned.keyAt(entry), count);
      }
      left -= count;
    }
  }

  /** How many of a queue's next ebits have the same path. What no swap makes comes from stock. */
  private long alike(int queue) {
    Path next = nextMade(queue);
    return next == null ? Long.MAX_VALUE : next.count;
  }

  /** Takes a queue's next ebits, and gives their path from the given end. */
  private List<Integer> take(int queue, int from, long count) {
    Path next = nextMade(queue);
    if (next == null) {
      return List.of(from, graph.queue(queue).otherEnd(from));
    }
    next.count -= count;
    if (next.count == 0) {
      Objects.requireNonNull(made.get(queue)).remove();
    }
    List<Integer> nodes = new ArrayList<>(next.nodes);
    if (nodes.get(0) != from) {
      Collections.reverse(nodes);
    }
    return nodes;
  }

  private @Nullable Path nextMade(int queue) {
    Deque<Path> paths = made.get(queue);
    return paths == null ? null : paths.peek();
  }

  /**
   * An end hears of the swaps one after another, and takes each node of the path in turn for its
   * far end. It would discard its qubit as a stray if it had no queue with one of them, which can
   * happen on a path that mixes routes.
   */
  private boolean endsCanFollow(List<Integer> nodes) {
    int last = nodes.size() - 1;
    for (int inner = 1; inner < last; inner++) {
      if (graph.queueBetween(nodes.get(0), nodes.get(inner)) < 0
          || graph.queueBetween(nodes.get(last), nodes.get(inner)) < 0) {
        return false;
      }
    }
    return new HashSet<>(nodes).size() == nodes.size();
  }

  /** By queue. The first places are left to the consumptions that the plan serves from stock. */
  private Map<Integer, Long> placesConsumed(Counts consumptions) {
    Map<Integer, Long> places = new HashMap<>();
    for (int entry = 0; entry < consumptions.size(); entry++) {
      int queue = graph.queueOfPair(consumptions.keyAt(entry));
      long fromStock = consumptions.countAt(entry);
      for (Path path : made.getOrDefault(queue, new ArrayDeque<>())) {
        fromStock -= path.count;
      }
      places.put(queue, fromStock > MOST_SWAPS ? 0 : Math.max(0, fromStock));
    }
    return places;
  }

  /**
   * Deals the places of each queue to its paths in turn. Where an estimate was too high, the places
   * that prove empty are then shared among them.
   */
  private void place(List<Path> paths, Map<Integer, Long> nextPlaces) {
    List<List<List<Integer>>> places = new ArrayList<>();
    for (Path path : paths) {
      places.add(
          Stream.<List<Integer>>generate(ArrayList::new).limit(path.nodes.size() - 1).toList());
    }
    long longest = paths.stream().mapToLong(path -> path.count).max().orElse(0);
    for (int turn = 0; turn < longest; turn++) {
      for (int index = 0; index < paths.size(); index++) {
        List<Integer> nodes = paths.get(index).nodes;
        for (int hop = 0; turn < paths.get(index).count && hop < nodes.size() - 1; hop++) {
          int queue = graph.queueBetween(nodes.get(hop), nodes.get(hop + 1));
          places.get(index).get(hop).add((int) (nextPlaces.merge(queue, 1L, Long::sum) - 1));
        }
      }
    }
    for (int index = 0; index < paths.size(); index++) {
      addParts(paths.get(index).nodes, places.get(index));
    }
  }

  private void addParts(List<Integer> nodes, List<List<Integer>> placesByHop) {
    for (int via = 1; via < nodes.size() - 1; via++) {
      List<Integer> beyondLeft = new ArrayList<>(nodes.subList(0, via - 1));
      Collections.reverse(beyondLeft);
      parts.add(
          new Part(
              nodes.get(via),
              ParallelSwap.newBuilder()
                  .setLeft(nodes.get(via - 1))
                  .setRight(nodes.get(via + 1))
                  .addAllLeftPlaces(placesByHop.get(via - 1))
                  .addAllRightPlaces(placesByHop.get(via))
                  .addAllBeyondLeft(beyondLeft)
                  .addAllBeyondRight(nodes.subList(via + 2, nodes.size()))
                  .build()));
    }
  }
}
