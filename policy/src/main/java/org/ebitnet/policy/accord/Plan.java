package org.ebitnet.policy.accord;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.ebitnet.model.Hardware.Shortfall;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Transition;
import org.ebitnet.policy.accord.Role.Fork;
import org.ebitnet.policy.accord.Role.Task;

/**
 * The agreed trees and each switch's role in them: a pure function of the model. Immutable.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Plan {
  /** A place where an ebit may wait in one tree. */
  public record Stop(int tree, Tree.Stretch stretch) {}

  private final SwapGraph graph;
  private final List<Tree> trees;
  private final int[] firstTrees;
  private final List<Integer> seeders;
  private final List<List<Stop>> stopsByQueue = new ArrayList<>();
  private final List<Role> roles = new ArrayList<>();

  public Plan(NetworkModel model) {
    graph = model.graph();
    trees = List.copyOf(TreeSelection.of(model));
    firstTrees = new int[graph.pairCount() + 1];
    trees.forEach(tree -> firstTrees[tree.pair() + 1]++);
    for (int pair = 0; pair < graph.pairCount(); pair++) {
      firstTrees[pair + 1] += firstTrees[pair];
    }
    Map<Integer, List<Stop>> stops = new HashMap<>();
    Map<Integer, List<Task>> seeds = new HashMap<>();
    Map<Integer, List<Task>> joins = new TreeMap<>();
    for (int index = 0; index < trees.size(); index++) {
      Tree tree = trees.get(index);
      for (Tree.Stretch part : tree.parts()) {
        stops.computeIfAbsent(part.queue(), unused -> new ArrayList<>()).add(new Stop(index, part));
      }
      for (Tree.Swap seed : tree.seeds()) {
        seeds
            .computeIfAbsent(graph.transition(seed.transition()).via(), unused -> new ArrayList<>())
            .add(new Task(index, seed));
      }
      for (Tree.Swap join : tree.joins()) {
        joins
            .computeIfAbsent(join.transition(), unused -> new ArrayList<>())
            .add(new Task(index, join));
      }
    }
    for (int queue = 0; queue < graph.queueCount(); queue++) {
      stopsByQueue.add(List.copyOf(stops.getOrDefault(queue, List.of())));
    }
    seeders = seeds.keySet().stream().sorted().toList();
    Set<Integer> forking =
        forkingQueues(joins.keySet(), model.network().hardware().shortfall() == Shortfall.BURN);
    Map<Integer, Map<Integer, List<Task>>> joinsByNode = new HashMap<>();
    joins.forEach(
        (transition, tasks) ->
            joinsByNode
                .computeIfAbsent(graph.transition(transition).via(), unused -> new TreeMap<>())
                .put(transition, tasks));
    for (int node = 0; node < graph.nodeCount(); node++) {
      roles.add(
          roleAt(
              node,
              seeds.getOrDefault(node, List.of()),
              joinsByNode.getOrDefault(node, Map.of()),
              forking));
    }
  }

  /** In order of pair. */
  public List<Tree> trees() {
    return trees;
  }

  /** A pair's trees run from this index until that of the next pair, or of the pair count. */
  int firstTree(int pair) {
    return firstTrees[pair];
  }

  /** The switches that have a seed, in rising order. */
  public List<Integer> seeders() {
    return seeders;
  }

  /** The trees in which an ebit of this queue is on its way to some pair. */
  public List<Stop> stops(int queue) {
    return stopsByQueue.get(queue);
  }

  public Role role(int node) {
    return roles.get(node);
  }

  private Role roleAt(
      int node, List<Task> seeds, Map<Integer, List<Task>> joins, Set<Integer> forking) {
    List<Fork> forks = new ArrayList<>();
    List<Integer> carries = new ArrayList<>();
    joins.forEach(
        (transition, tasks) -> {
          if (parents(transition).anyMatch(forking::contains)) {
            forks.add(new Fork(transition, List.copyOf(tasks)));
          } else {
            carries.add(transition);
          }
        });
    List<Integer> pairs =
        Arrays.stream(graph.queuesAt(node))
            .mapToObj(queue -> graph.queue(queue).pair())
            .filter(pair -> pair >= 0)
            .toList();
    return new Role(List.copyOf(seeds), List.copyOf(forks), List.copyOf(carries), pairs);
  }

  /**
   * The queues whose outgoing swaps must be ordered by number, and not without limit: those that
   * serve several pairs and can be left in several ways, those that have traffic of their own, and
   * all where an order without limit would burn ebits.
   */
  private Set<Integer> forkingQueues(Set<Integer> joins, boolean burns) {
    Map<Integer, Integer> exits = new HashMap<>();
    joins.forEach(join -> parents(join).forEach(queue -> exits.merge(queue, 1, Integer::sum)));
    Set<Integer> forking = new HashSet<>();
    exits.forEach(
        (queue, count) -> {
          long pairs =
              stops(queue).stream().map(stop -> trees.get(stop.tree()).pair()).distinct().count();
          boolean busy = graph.queue(queue).pair() >= 0 || graph.queue(queue).physical();
          if (pairs > 0 && (burns || busy || (pairs > 1 && count > 1))) {
            forking.add(queue);
          }
        });
    return forking;
  }

  private IntStream parents(int transition) {
    Transition swap = graph.transition(transition);
    return IntStream.of(swap.leftParent(), swap.rightParent());
  }
}
